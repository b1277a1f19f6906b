package volxl.market.clean;

import static volxl.core.Warning.Kind.BAD_QUOTES;
import static volxl.numerics.Robust.median;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.core.Text;
import volxl.market.Underlyings;
import volxl.market.raw.Entry;
import volxl.market.raw.Findings;
import volxl.market.raw.ReaderOptions;
import volxl.market.raw.Strip;
import volxl.market.raw.Strips;

/**
 * Keeps the options of one underlying. Others show by their root, or by lying around another price,
 * as do strikes from before a split.
 */
record Products(ReaderOptions options, Findings findings) {
  /** The options of one expiry that lie around one price. */
  private record Group(double t, double level, List<Entry> entries) {}

  /** Levels further apart than this, within an expiry, are of two products. */
  private static final double WITHIN_EXPIRY = Math.log(1.2);

  /** The same from one expiry to the next: under a 3-for-2 split, and over VIX futures' slope. */
  private static final double BETWEEN_EXPIRIES = Math.log(1.4);

  /** How fast one product's forward may move with the term, in a year. */
  private static final double STEEPEST_CARRY = 0.15;

  private static final int FEWEST_PAIRS = 3;

  private static final int LONGEST_NAME = 60;

  /** What a column headed "product" or "instrument" may hold in place of a name. */
  private static final Pattern NO_NAME =
      Pattern.compile("[^A-Z]*|OPT(IONS?|IDX|STK)?|FOP|EQUITY|INDEX|STOCK|CALLS?|PUTS?|N/?A");

  /**
   * Further than this share of the strike, discounting and stale quotes blur the implied forward.
   */
  private static final double NEAR_THE_MONEY = 0.25;

  /** The typical gap, as a log, between one product's implied forwards, discounting left in. */
  private static final double AGREEING = 0.03;

  /** A product with this many times the options of any other is the one that the table is about. */
  private static final int MAJORITY = 2;

  /** Each is compared with each, so a column that is no price at all is refused early. */
  private static final int MOST_PRODUCTS = 100;

  /** Keeps the message to one sentence. */
  private static final int MOST_NAMED = 4;

  /**
   * SPX and SPXW are one underlying; AAPL1 is an adjusted contract; AAPL and MSFT need a choice.
   */
  List<Entry> ofOneRoot(List<Entry> entries) {
    Predicate<String> wanted =
        wantedRoot(
            Strips.seriesOf(entries).stream()
                .map(Entry.Series::root)
                .filter(root -> !root.isEmpty())
                .collect(Collectors.toCollection(TreeSet::new)));
    Map<String, Boolean> verdicts = new TreeMap<>();
    List<Entry> kept = new ArrayList<>();
    for (List<Entry> run : Strips.bySeries(entries)) {
      String root = run.get(0).series().root();
      if (verdicts.computeIfAbsent(root, wanted::test)) {
        kept.addAll(run);
      } else {
        String reason = "another root, " + Text.show(root);
        run.forEach(entry -> findings.drop(entry.row(), reason));
      }
    }
    return kept;
  }

  /** The name that the option gives, or else the kept entries' root, or else the title. */
  @Nullable String name(List<Entry> kept, @Nullable String inTitle) {
    List<String> roots =
        Strips.seriesOf(kept).stream()
            .map(Entry.Series::root)
            .distinct()
            .map(Underlyings::usual)
            .filter(root -> !NO_NAME.matcher(root).matches())
            .sorted()
            .toList();
    String written =
        !roots.isEmpty() && roots.stream().allMatch(family(roots.get(0)).asMatchPredicate())
            ? roots.get(0)
            : inTitle;
    String given = options.given().text("name").map(String::strip).orElse("");
    if (given.length() > LONGEST_NAME) {
      throw InputException.unreadable(
          Options.nameOf("name"), given, "must have at most " + LONGEST_NAME + " characters");
    }
    if (!given.isEmpty() && written != null && !Underlyings.same(given, written)) {
      findings.note(
          "The table calls the underlying " + Text.show(written) + "; the option name is used.");
    }
    return given.isEmpty() ? written : given;
  }

  /** A root and its weekly, quarterly and PM-settled series. */
  private static Pattern family(String root) {
    return Pattern.compile(Pattern.quote(root) + Underlyings.SERIES_SUFFIX);
  }

  private Predicate<String> wantedRoot(SortedSet<String> roots) {
    Optional<String> given = options.given().text("root");
    if (given.isPresent()) {
      List<String> listed = List.of(given.get().toUpperCase(Locale.ROOT).split("\\s*,\\s*", -1));
      if (!roots.containsAll(listed)) {
        throw InputException.notFound(
            Options.nameOf("root"), given.get(), "the table's roots are " + Text.show(roots));
      }
      return listed::contains;
    }
    if (roots.size() <= 1) {
      return root -> true;
    }
    Pattern family = family(roots.first());
    if (!roots.stream()
        .allMatch(
            root ->
                family.matcher(root.replaceFirst("\\d$", "")).matches()
                    || family.matcher(root).matches())) {
      throw findings.refusal(
          "the table holds several underlyings, "
              + Text.show(roots)
              + "; pick with the option root=");
    }
    return root -> root.isEmpty() || family.matcher(root).matches();
  }

  /** By the spot or forward that each row gives. */
  List<Strip> ofOneLevel(List<Strip> strips, ToDoubleFunction<Entry> level, double spot) {
    return separate(
        strips,
        strip -> {
          List<Entry> placed =
              strip.entries().stream().filter(entry -> level.applyAsDouble(entry) > 0).toList();
          return clusters(placed, level).stream()
              .map(some -> new Group(strip.t(), median(some, level), some))
              .toList();
        },
        spot);
  }

  /** By the forward that each strike's call and put imply. */
  List<Strip> ofOneParity(List<Strip> strips, double spot) {
    return separate(strips, Products::byParity, spot);
  }

  private static List<Group> byParity(Strip strip) {
    List<Strip.Pair> near =
        strip.pairs().stream()
            .filter(pair -> Math.abs(pair.difference()) < NEAR_THE_MONEY * pair.strike())
            .toList();
    List<Double> levels =
        clusters(near, Products::implied).stream()
            .filter(Products::agree)
            .map(pairs -> median(pairs, Products::implied))
            .toList();
    Map<Double, List<Entry>> groups = new TreeMap<>();
    for (Strip.Pair pair : levels.isEmpty() ? List.<Strip.Pair>of() : strip.pairs()) {
      double place = implied(pair) > 0 ? implied(pair) : pair.strike();
      Double level = Collections.min(levels, Comparator.comparingDouble(each -> gap(each, place)));
      groups.computeIfAbsent(level, key -> new ArrayList<>()).addAll(pair.entries());
    }
    return groups.entrySet().stream()
        .map(group -> new Group(strip.t(), group.getKey(), group.getValue()))
        .toList();
  }

  private static double implied(Strip.Pair pair) {
    return pair.strike() + pair.difference();
  }

  /** Stale quotes imply forwards too, but each its own. */
  private static boolean agree(List<Strip.Pair> pairs) {
    double level = median(pairs, Products::implied);
    return pairs.size() >= FEWEST_PAIRS
        && median(pairs, pair -> gap(implied(pair), level)) < AGREEING;
  }

  private static <T> List<List<T>> clusters(List<T> items, ToDoubleFunction<T> level) {
    List<List<T>> clusters = new ArrayList<>();
    double last = Double.NaN;
    for (T item : items.stream().sorted(Comparator.comparingDouble(level)).toList()) {
      double next = level.applyAsDouble(item);
      if (next != last && !(gap(next, last) < WITHIN_EXPIRY)) {
        clusters.add(new ArrayList<>());
      }
      clusters.get(clusters.size() - 1).add(item);
      last = next;
    }
    return clusters;
  }

  private static double gap(double level, double other) {
    return Math.abs(Math.log(level / other));
  }

  private List<Strip> separate(
      List<Strip> strips, Function<Strip, List<Group>> groups, double spot) {
    List<List<Group>> products = new ArrayList<>();
    for (Strip strip : strips) {
      groups.apply(strip).stream()
          .sorted(Comparator.comparingInt(group -> -group.entries().size()))
          .forEach(group -> continuing(products, group).add(group));
    }
    if (products.size() <= 1) {
      return strips;
    }
    products.sort(Comparator.comparingInt(product -> -entries(product).size()));
    List<Group> kept = choose(products, spot);
    Set<Entry> others = new HashSet<>();
    products.forEach(product -> others.addAll(entries(product)));
    entries(kept).forEach(others::remove);
    others.forEach(entry -> findings.drop(entry.row(), "of another product, or before a split"));
    findings.warn(
        BAD_QUOTES,
        mixture(products)
            + ". Only those around "
            + level(kept)
            + " are used; the option spot= picks the others.");
    return strips.stream()
        .map(
            strip -> strip.with(strip.entries().stream().filter(e -> !others.contains(e)).toList()))
        .filter(strip -> !strip.entries().isEmpty())
        .toList();
  }

  /** The product whose earlier expiries this group continues, or else a new one. */
  private List<Group> continuing(List<List<Group>> products, Group group) {
    Function<List<Group>, Group> last = product -> product.get(product.size() - 1);
    ToDoubleFunction<List<Group>> jump = product -> gap(last.apply(product).level(), group.level());
    if (products.size() > MOST_PRODUCTS) {
      throw findings.refusal(
          "the rows give more than " + MOST_PRODUCTS + " quite different prices of the underlying");
    }
    return products.stream()
        .filter(
            product -> {
              double since = group.t() - last.apply(product).t();
              return since > 0
                  && jump.applyAsDouble(product) < BETWEEN_EXPIRIES + STEEPEST_CARRY * since;
            })
        .min(Comparator.comparingDouble(jump))
        .orElseGet(
            () -> {
              products.add(new ArrayList<>());
              return products.get(products.size() - 1);
            });
  }

  /** The one around the spot, or else one with twice the options of any other. */
  private List<Group> choose(List<List<Group>> largestFirst, double spot) {
    ToDoubleFunction<List<Group>> distance = product -> gap(product.get(0).level(), spot);
    return largestFirst.stream()
        .filter(product -> distance.applyAsDouble(product) < WITHIN_EXPIRY)
        .findFirst()
        .or(
            () ->
                Optional.of(largestFirst.get(0))
                    .filter(
                        first ->
                            entries(first).size()
                                >= MAJORITY * entries(largestFirst.get(1)).size()))
        .orElseThrow(
            () ->
                findings.refusal(
                    mixture(largestFirst) + "; give the option spot= to keep those around it"));
  }

  private static List<Entry> entries(List<Group> product) {
    return product.stream().flatMap(group -> group.entries().stream()).toList();
  }

  private static String level(List<Group> product) {
    return Text.number(product.get(0).level(), 4);
  }

  private static String mixture(List<List<Group>> products) {
    return "The table mixes two products, or has strikes from before a split: it has "
        + products.stream()
            .limit(MOST_NAMED)
            .map(product -> entries(product).size() + " options around " + level(product))
            .collect(Collectors.joining(" and "));
  }
}
