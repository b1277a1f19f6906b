package volxl.risk;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A sum of money, or a Greek.
 *
 * @param replicates independent estimates of it if it was simulated, and else none
 * @param heavyTailed whether a few paths carry much of some part of it
 */
record Amount(double value, List<Double> replicates, boolean heavyTailed) {
  static final Amount ZERO = exactly(0);

  static Amount exactly(double value) {
    return new Amount(value, List.of(), false);
  }

  static Amount sum(List<Amount> amounts) {
    return amounts.stream().reduce(ZERO, (sum, amount) -> sum.plus(1, amount));
  }

  Amount plus(double weight, Amount other) {
    int count = Math.max(replicates.size(), other.replicates.size());
    return new Amount(
        value + weight * other.value,
        count == 0
            ? List.of()
            : IntStream.range(0, count)
                .mapToObj(index -> replicate(index) + weight * other.replicate(index))
                .toList(),
        heavyTailed || other.heavyTailed);
  }

  private double replicate(int index) {
    return replicates.isEmpty() ? value : replicates.get(index);
  }

  double standardError() {
    int count = replicates.size();
    double mean = replicates.stream().mapToDouble(each -> each).average().orElse(0);
    double squares = replicates.stream().mapToDouble(each -> Math.pow(each - mean, 2)).sum();
    return count < 2 ? 0 : Math.sqrt(squares / count / (count - 1));
  }
}
