package volxl.montecarlo;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What payoffs need of their paths, beyond the spots at their times.
 *
 * @param sides on which one of them watches a level at every instant
 * @param squares whether one is on realized variance, and so gains from the squared noise
 */
record Needs(Set<Integer> sides, boolean squares) {
  static Needs of(List<Query> queries) {
    return new Needs(
        queries.stream()
            .map(query -> query.readings().side())
            .filter(side -> side != 0)
            .collect(Collectors.toSet()),
        queries.stream().anyMatch(query -> query.readings().returns() > 0));
  }
}
