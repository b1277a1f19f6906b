package volxl.portable;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.InputException;
import volxl.core.Require;
import volxl.core.Table;
import volxl.core.Text;
import volxl.market.Expiry;
import volxl.market.OptionChain;
import volxl.market.Smile;
import volxl.surface.ForwardCurve;
import volxl.surface.Strikes;
import volxl.surface.VolSurface;

/**
 * Vols for a risk system: a row for each surface, expiry and strike.
 *
 * @param strikes as {@link Strikes} reads them; none for the usual ones
 * @param expiries years, dates, tenors or "quoted"; none for the usual ones
 */
@API(status = INTERNAL)
public record VolGrid(List<String> strikes, List<String> expiries) {
  private static final int MAX_ROWS = 200_000;
  private static final String QUOTED = "quoted";
  private static final List<String> USUAL_STRIKES =
      List.of("70%S 80%S 90%S 95%S 97.5%S 100%S 102.5%S 105%S 110%S 120%S 130%S".split(" ", -1));

  /** A future may stand far from the spot, so its strikes go by the forward. */
  private static final List<String> USUAL_ON_FUTURES =
      USUAL_STRIKES.stream().map(strike -> strike.replace("S", "")).toList();

  private static final List<String> USUAL_TENORS =
      List.of("1W", "2W", "1M", "2M", "3M", "6M", "9M", "1Y", "18M", "2Y", "3Y", "5Y");

  /** A time this near a quoted one is that expiry. */
  private static final double SAME_TIME = 1e-9;

  private record Term(String name, double t) {}

  public VolGrid {
    strikes = strikes.stream().map(String::strip).toList();
    expiries = expiries.stream().map(String::strip).toList();
  }

  /**
   * The last column says whether a row lies beyond the quotes. It is blank where there are none.
   *
   * @throws InputException under "strikes" or "expiries", if a row has no vol or there are too many
   */
  public Table of(List<VolSurface> surfaces) {
    Require.whole(
        "strikes: rows of the grid",
        surfaces.stream()
            .mapToDouble(each -> 1.0 * terms(each).size() * strikesOf(each).size())
            .sum(),
        1,
        MAX_ROWS);
    Table.Builder table =
        Table.withHeaders(
            "underlying",
            "valuation",
            "spot",
            "expiry_name",
            "t",
            "forward",
            "discount",
            "strike_name",
            "strike",
            "vol",
            "extrapolated");
    for (VolSurface surface : surfaces) {
      ForwardCurve curve = surface.forwards();
      for (Term term : terms(surface)) {
        for (String name : strikesOf(surface)) {
          double strike = Strikes.level("strikes", name, surface, term.t);
          double vol = surface.vol(strike, term.t);
          if (!Double.isFinite(vol)) {
            throw InputException.outOfRange("strikes", name, "has no vol at " + term.name);
          }
          OptionChain quotes = surface.quotes();
          table.row(
              surface.labels().get("underlying"),
              surface.labels().get("valuation"),
              curve.forward(0),
              term.name,
              term.t,
              curve.forward(term.t),
              curve.discount(term.t),
              name,
              strike,
              vol,
              quotes == null
                  ? null
                  : !isWithin(quotes, surface.logMoneyness(strike, term.t), term.t));
        }
      }
    }
    return table.build();
  }

  private List<String> strikesOf(VolSurface surface) {
    if (!strikes.isEmpty()) {
      return strikes;
    }
    return surface.model().isOnFutures() ? USUAL_ON_FUTURES : USUAL_STRIKES;
  }

  private List<Term> terms(VolSurface surface) {
    if (expiries.isEmpty()) {
      return usualTerms(surface);
    }
    List<Term> terms = new ArrayList<>();
    for (String name : expiries) {
      if (name.equalsIgnoreCase(QUOTED)) {
        if (surface.quotes() == null) {
          throw InputException.notFound("expiries", name, "needs a surface that has quotes");
        }
        terms.addAll(quoted(surface));
      } else {
        terms.add(new Term(name, surface.forwards().years("expiries", name)));
      }
    }
    return terms;
  }

  /** The usual tenors within the quotes; the quoted expiries if there are few, or on futures. */
  private static List<Term> usualTerms(VolSurface surface) {
    List<Term> tenors =
        USUAL_TENORS.stream()
            .map(name -> new Term(name, surface.forwards().years("expiries", name)))
            .toList();
    if (surface.quotes() == null) {
      return tenors;
    }
    List<Term> quoted = quoted(surface);
    List<Term> within =
        tenors.stream()
            .filter(tenor -> tenor.t >= quoted.get(0).t - SAME_TIME)
            .filter(tenor -> tenor.t <= quoted.get(quoted.size() - 1).t + SAME_TIME)
            .toList();
    return within.size() < 2 || surface.model().isOnFutures() ? quoted : within;
  }

  private static List<Term> quoted(VolSurface surface) {
    return surface.forwards().expiries().stream()
        .map(expiry -> new Term(name(expiry), expiry.t()))
        .toList();
  }

  private static String name(Expiry expiry) {
    LocalDate date = expiry.date();
    return date == null ? plain(expiry.t()) : date.toString();
  }

  /** Within the log-moneyness of the quotes, whose ends are joined from one expiry to the next. */
  private static boolean isWithin(OptionChain quotes, double k, double t) {
    Smile before = null;
    for (Smile after : quotes.smiles()) {
      double time = after.expiry().t();
      if (time >= t - SAME_TIME) {
        if (before == null && time > t + SAME_TIME) {
          return false;
        }
        Smile from = Objects.requireNonNullElse(before, after);
        double back = before == null ? 0 : Math.max(0, time - t) / (time - from.expiry().t());
        return k >= back * end(from, false) + (1 - back) * end(after, false) - SAME_TIME
            && k <= back * end(from, true) + (1 - back) * end(after, true) + SAME_TIME;
      }
      before = after;
    }
    return false;
  }

  private static double end(Smile smile, boolean high) {
    double strike = smile.quotes().get(high ? smile.quotes().size() - 1 : 0).strike();
    return Math.log(strike / smile.expiry().forward());
  }

  /** As in RFC 4180. Numbers have a decimal point, no exponent and every digit. */
  public static String csv(Table table) {
    StringBuilder text = new StringBuilder();
    for (int row = 0; row < table.rows(); row++) {
      StringJoiner line = new StringJoiner(",", "", "\r\n");
      for (int column = 0; column < table.columns(); column++) {
        line.add(field(table.get(row, column)));
      }
      text.append(line);
    }
    return text.toString();
  }

  private static String field(@Nullable Object cell) {
    if (cell instanceof Double number) {
      return plain(number);
    }
    if (!(cell instanceof String given)) {
      return Text.show(cell);
    }
    // Quotes alone do not stop a spreadsheet from running such a text as a formula.
    String line = Text.oneLine(given).strip();
    String text = line.matches("(?s)[=+@-].*") ? "'" + line : line;
    return text.matches("(?s).*[,;\"].*") ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }

  private static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }
}
