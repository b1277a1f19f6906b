package volxl.market.reader;

import static volxl.core.Warning.Kind.MISSING_INPUT;

import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import volxl.core.Text;
import volxl.market.raw.Findings;
import volxl.market.raw.RawChain.Axis;
import volxl.market.raw.ReaderOptions;
import volxl.market.table.Role;
import volxl.numerics.OptionType;

/** What the labels along a grid's edge of strikes mean: strikes, moneyness or deltas. */
final class GridStrikes {
  private static final Pattern OF_SPOT =
      Pattern.compile(
          "(%|percent|pct)( of)?( the)? spot|spot (money|%)|(k|strike) ?/ ?(s|spot)\\b");
  private static final Pattern OF_FORWARD =
      Pattern.compile(
          "(%|percent|pct)( of)?( the)? (forward|fwd)|(forward|fwd) (money|%)|(k|strike) ?/ ?(f|fwd|forward)\\b");
  private static final Pattern RELATIVE = Pattern.compile("money|%");

  /** Even an index's steep skew leaves the at-the-money vol within this of the lowest. */
  private static final double HIGHEST_OVER_BOTTOM = 1.5;

  private final Grid.Edge edge;
  private final String corner;
  private final String words;
  private final Findings findings;
  private final Axis axis;
  private final double level;

  /** Whether nothing but the size of the labels says that they are moneyness. */
  private boolean guessed;

  /** The level is the spot or the forward that a title or an option gives, or NaN. */
  GridStrikes(
      Grid grid,
      Grid.Edge edge,
      TitleRows title,
      double level,
      ReaderOptions options,
      Findings findings) {
    this.edge = edge;
    this.findings = findings;
    this.level = level;
    corner = grid.corner();
    words = corner + " " + title.words();
    axis = options.axis().orElseGet(() -> shown());
    if (axis != Axis.DELTA && edge.numbers().getMin() < 0) {
      throw findings.refusal(
          "some of the grid's labels are negative; write moneyness as 90%, 100% and 110%, or give the option moneyness=delta");
    }
    if (axis != Axis.STRIKE && axis != Axis.DELTA && Double.isNaN(unit())) {
      throw findings.refusal("the grid's moneyness must lie around 1 or 100");
    }
  }

  Axis axis() {
    return axis;
  }

  /** A strike, a moneyness around 1 or a call's delta; NaN if the label is none of this kind. */
  double place(Object label) {
    if (Grid.isAtTheMoney(label)) {
      return axis == Axis.DELTA ? 0.5 : 1;
    }
    if (axis != Axis.DELTA) {
      return label instanceof Double number
          ? number / (axis == Axis.STRIKE ? 1 : unit())
          : Double.NaN;
    }
    OptionType type = words.contains("put") && !words.contains("call") ? OptionType.PUT : null;
    return label instanceof Double number
        ? Deltas.ofCall(number, type)
        : Deltas.ofLabel(label.toString(), type);
  }

  /** Moneyness lies on both sides of 1 or 100, and not very far. */
  private double unit() {
    DoubleSummaryStatistics numbers = edge.numbers();
    boolean centred = edge.any(Grid::isAtTheMoney);
    return DoubleStream.of(1, 100)
        .filter(unit -> centred || (numbers.getMin() <= unit && numbers.getMax() >= unit))
        .filter(unit -> numbers.getMin() >= unit / 10 && numbers.getMax() <= unit * 4)
        .findFirst()
        .orElse(Double.NaN);
  }

  private Axis shown() {
    DoubleSummaryStatistics numbers = edge.numbers();
    boolean small = numbers.getMin() > -100 && numbers.getMax() < 100;
    if (edge.any(Grid::isDelta)
        || corner.contains("delta")
        || (small && words.contains("delta") && !corner.contains("strike"))) {
      return Axis.DELTA;
    }
    if (mirrorsAroundHalf() && !corner.contains("strike")) {
      findings.warn(
          MISSING_INPUT,
          "The grid's labels are taken as deltas of calls, since they mirror around 50. Head them \"Strike\", \"Call delta\" or \"Put delta\".");
      return Axis.DELTA;
    }
    Optional<Axis> named =
        named(corner).or(() -> Double.isNaN(unit()) ? Optional.empty() : named(words));
    if (named.isPresent() || RELATIVE.matcher(corner).find() || edge.any(Grid::isAtTheMoney)) {
      return named.orElse(Axis.MONEYNESS);
    }
    // Labels around 100 are strikes if the spot or a forward lies among them.
    boolean placed =
        (level >= numbers.getMin() && level <= numbers.getMax())
            || (corner.contains("strike")
                && (edge.lines().containsKey(Role.FORWARD)
                    || (unit() == 100 && isNearLabels(level))));
    if (!placed && !(level > 0) && unit() == 100 && corner.contains("strike")) {
      findings.warn(
          MISSING_INPUT,
          "The grid's strikes lie around 100 and there is no spot, so they are taken as percent of a forward of 1; give the option spot=.");
      return Axis.MONEYNESS;
    }
    guessed = !placed && !Double.isNaN(unit());
    return guessed ? Axis.MONEYNESS : Axis.STRIKE;
  }

  /**
   * Warns if labels that were guessed to be moneyness look more like strikes: 100 is not among
   * them, or a smile's bottom is far from it.
   *
   * @param smiles each expiry's vols by moneyness
   * @param forward the grid's first forward, or NaN
   */
  void doubtGuess(List<NavigableMap<Double, Double>> smiles, double forward) {
    double known = level > 0 ? level : forward;
    if (!guessed || (known > 0 && !isNearLabels(known))) {
      return;
    }
    boolean lacksCentre = unit() == 100 && !edge.labels().containsValue(100.0);
    if (lacksCentre || smiles.stream().anyMatch(this::isOffCentre)) {
      findings.warn(
          MISSING_INPUT,
          "The grid's labels are taken as moneyness, but may be strikes, since "
              + (lacksCentre
                  ? "100 is not among them"
                  : "the smile's bottom is far from " + Text.show(unit()))
              + ". For strikes, head them \"Strike\" and give the option spot=; for moneyness, give the option moneyness=forward or moneyness=spot.");
    }
  }

  private boolean isNearLabels(double price) {
    DoubleSummaryStatistics numbers = edge.numbers();
    return price > numbers.getMin() / 1.5 && price < 1.5 * numbers.getMax();
  }

  private boolean isOffCentre(NavigableMap<Double, Double> smile) {
    Map.Entry<Double, Double> centre = smile.ceilingEntry(1.0);
    if (centre == null) {
      return false;
    }
    Map.Entry<Double, Double> bottom =
        Collections.min(smile.entrySet(), Map.Entry.comparingByValue());
    // Labels around 1 are mostly percentages, so there a skew that just runs on is no evidence.
    boolean turns = bottom.getKey() > smile.firstKey() && bottom.getKey() < smile.lastKey();
    return (turns || unit() == 100) && centre.getValue() > HIGHEST_OVER_BOTTOM * bottom.getValue();
  }

  private static Optional<Axis> named(String text) {
    return OF_SPOT.matcher(text).find()
        ? Optional.of(Axis.OVER_SPOT)
        : Optional.of(Axis.OVER_FORWARD).filter(axis -> OF_FORWARD.matcher(text).find());
  }

  /** As 90, 75, 50, 25 and 10 do, which as strikes would be absurdly far apart. */
  private boolean mirrorsAroundHalf() {
    List<Double> numbers =
        edge.labels().values().stream()
            .filter(Double.class::isInstance)
            .map(label -> Deltas.ofCall((Double) label, null))
            .sorted()
            .toList();
    for (int index = 0; index < numbers.size(); index++) {
      if (!(Math.abs(numbers.get(index) + numbers.get(numbers.size() - 1 - index) - 1) < 1e-9)) {
        return false;
      }
    }
    return !numbers.isEmpty() && numbers.get(0) <= 0.25;
  }
}
