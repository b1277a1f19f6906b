package volxl.product.book;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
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
    Predicate<Position> far =
        each ->
            each.kind() != Position.Kind.STOCK
                && Math.abs(surface.logMoneyness(each.strike(), each.t())) > Math.log(FAR_RATIO);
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
      found.warn(
          Kind.EXTRAPOLATION,
          each -> each.hasVol() && !far.or(late).test(each) && !isQuoted(surface, smiles, each),
          "the strike is beyond those quoted for the expiries around it, so its vol is"
              + " extrapolated. Check it against another source.");
    }
    return found.warnings;
  }

  /** For rows that expire after the last quotes. */
  public static Warning ofLate(List<Integer> rows) {
    return new Warning(Kind.EXTRAPOLATION, inRows(rows) + LATE);
  }

  /** A warning with the rows that it concerns. */
  public static Warning about(List<Integer> rows, Warning warning) {
    String message = warning.message();
    return new Warning(
        warning.kind(),
        inRows(rows) + Character.toLowerCase(message.charAt(0)) + message.substring(1));
  }

  static List<Warning> ofMovingStrikes(VolSurface surface, List<PositionRow> rows) {
    List<Integer> named =
        rows.stream().filter(PositionRow::hasNamedStrike).map(PositionRow::number).toList();
    if (!Bump.made(surface) || named.isEmpty()) {
      return List.of();
    }
    return List.of(
        new Warning(
            Kind.CONTRADICTION,
            inRows(named)
                + "the strike is found on the bumped surface, so it is not the contract that the"
                + " row names on the market's. For the profit in a scenario, use VOL_PROFIT."));
  }

  private static boolean isQuoted(VolSurface surface, List<Smile> smiles, Position position) {
    int next = 0;
    while (next < smiles.size() - 1 && smiles.get(next).expiry().t() < position.t()) {
      next++;
    }
    double k = surface.logMoneyness(position.strike(), position.t());
    boolean listed = smiles.get(next).expiry().t() == position.t();
    return covers(smiles.get(next), k) || (!listed && next > 0 && covers(smiles.get(next - 1), k));
  }

  private static boolean covers(Smile smile, double k) {
    double rounding = 1e-9;
    return k >= smile.logMoneyness(smile.quotes().get(0)) - rounding
        && k <= smile.logMoneyness(smile.quotes().get(smile.quotes().size() - 1)) + rounding;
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
