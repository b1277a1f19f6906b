package volxl.product.book;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import volxl.core.Warning;
import volxl.core.Warning.Kind;
import volxl.market.OptionChain;
import volxl.market.Smile;
import volxl.surface.VolSurface;
import volxl.surface.bump.Bump;
import volxl.time.DayCount;

/** Positions whose marks cannot be trusted. */
@API(status = API.Status.INTERNAL)
public final class PositionWarnings {
  private static final int MOST_ROWS_NAMED = 8;

  /** A strike this many times off the forward was most likely meant as something else. */
  private static final double FAR_RATIO = 20;

  private static final String LATE =
      "the expiry is after the last quoted one, so its forward and vol are extrapolated."
          + " Check them against another source.";

  private final List<Position> positions;
  private final List<Warning> warnings = new ArrayList<>();

  private PositionWarnings(List<Position> positions) {
    this.positions = positions;
  }

  static List<Warning> of(VolSurface surface, List<Position> positions) {
    PositionWarnings found = new PositionWarnings(positions);
    Map<Double, Double> forwards = new HashMap<>();
    ToDoubleFunction<Position> k =
        each ->
            Math.log(
                each.strike() / forwards.computeIfAbsent(each.t(), surface.forwards()::forward));
    Predicate<Position> far =
        each ->
            each.kind() != Position.Kind.STOCK
                && Math.abs(k.applyAsDouble(each)) > Math.log(FAR_RATIO);
    found.warn(
        Kind.CONTRADICTION,
        far,
        "the strike is nowhere near the forward. Excel turns a typed 90% into the number 0.9:"
            + " format the cell as text, or type '90%. Otherwise check the underlying.");
    found.warn(
        Kind.MISSING_INPUT,
        Position::hasExpired,
        "the contract has expired. It is valued at its payoff at today's level, not at its"
            + " settlement price, and has no Greeks. Remove it, or check its date.");
    OptionChain quotes = surface.quotes();
    if (quotes != null) {
      List<Smile> smiles = quotes.smiles();
      Predicate<Position> late =
          each -> each.t() > smiles.get(smiles.size() - 1).expiry().t() + DayCount.DAY;
      found.warn(Kind.EXTRAPOLATION, late, LATE);
      Map<Double, DoublePredicate> spans = new HashMap<>();
      Predicate<Position> quoted =
          each ->
              spans.computeIfAbsent(each.t(), t -> quoted(smiles, t)).test(k.applyAsDouble(each));
      found.warn(
          Kind.EXTRAPOLATION,
          each -> each.hasVol() && !quoted.test(each) && !far.test(each) && !late.test(each),
          "the strike is beyond those quoted for the expiries around it, so its vol is"
              + " extrapolated. Check it against another source.");
    }
    return found.warnings;
  }

  /** For rows that expire after the last quotes. */
  public static Warning ofLate(List<Integer> rows) {
    return new Warning(Kind.EXTRAPOLATION, inRows(rows) + LATE);
  }

  /** For exotics whose initial level is each market's own spot. */
  public static String ofUnstruck(List<Integer> rows) {
    return inRows(rows)
        + "the exotic has neither start nor initial, so it is a new trade, struck afresh at each"
        + " spot. For a trade that is held, give it one of these terms.";
  }

  /** A warning with the rows that it concerns. */
  public static Warning about(List<Integer> rows, Warning warning) {
    String message = warning.message();
    return new Warning(
        warning.kind(),
        inRows(rows) + Character.toLowerCase(message.charAt(0)) + message.substring(1));
  }

  static List<Warning> ofMovingStrikes(VolSurface surface, List<PositionRow> rows) {
    boolean bumped = Bump.made(surface);
    if (!bumped && !surface.forwards().isLive()) {
      return List.of();
    }
    List<Integer> named =
        rows.stream().filter(PositionRow::hasNamedStrike).map(PositionRow::number).toList();
    if (named.isEmpty()) {
      return List.of();
    }
    return List.of(
        new Warning(
            Kind.CONTRADICTION,
            inRows(named)
                + (bumped
                    ? "the strike is found on the bumped surface, so it is not the contract that the"
                        + " row names on the market's. For the profit in a scenario, use VOL_PROFIT."
                    : "the strike is found afresh at each tick, so the row is another contract each"
                        + " time. For one that is held, give the strike as a number.")));
  }

  /** The log-moneyness that a smile's quotes span. */
  private record Span(double lowest, double highest) {
    static Span of(Smile smile) {
      double rounding = 1e-9;
      return new Span(
          smile.logMoneyness(smile.quotes().get(0)) - rounding,
          smile.logMoneyness(smile.quotes().get(smile.quotes().size() - 1)) + rounding);
    }

    boolean covers(double k) {
      return k >= lowest && k <= highest;
    }
  }

  /** Whether a log-moneyness is quoted at this expiry, or at one of those around it. */
  private static DoublePredicate quoted(List<Smile> smiles, double t) {
    int next = 0;
    while (next < smiles.size() - 1 && smiles.get(next).expiry().t() < t) {
      next++;
    }
    boolean alone = next == 0 || smiles.get(next).expiry().t() == t;
    Span after = Span.of(smiles.get(next));
    Span before = alone ? after : Span.of(smiles.get(next - 1));
    return k -> after.covers(k) || before.covers(k);
  }

  private void warn(Kind kind, Predicate<Position> affected, String what) {
    List<Integer> rows = positions.stream().filter(affected).map(Position::row).toList();
    if (!rows.isEmpty()) {
      warnings.add(new Warning(kind, inRows(rows) + what));
    }
  }

  /** Such as "In rows 2, 5 of the positions, ". */
  static String inRows(List<Integer> rows) {
    String named =
        rows.stream().limit(MOST_ROWS_NAMED).map(String::valueOf).collect(Collectors.joining(", "));
    String more =
        rows.size() > MOST_ROWS_NAMED ? " and " + (rows.size() - MOST_ROWS_NAMED) + " more" : "";
    return (rows.size() == 1 ? "In row " : "In rows ") + named + more + " of the positions, ";
  }
}
