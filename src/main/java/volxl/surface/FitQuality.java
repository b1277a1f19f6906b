package volxl.surface;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import volxl.core.Table;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.market.Quote;
import volxl.market.Smile;

/**
 * How a model's vols stand against bid and ask: its shares inside, and whether it is a poor fit.
 */
final class FitQuality {
  /**
   * A miss of less than this, in vol, is too small to trade on; without a spread, more is noise.
   */
  private static final double MATERIAL = 0.0005;

  private static final double MATERIAL_WITHOUT_SPREAD = 0.003;
  private static final double MOST_MISSED = 0.1;
  private static final double WORST_AT_THE_MONEY = 0.005;
  private static final double LARGEST_SCATTER = 0.1;
  private static final double ROUNDING = 1e-9;

  /** A quote with the model's vol. */
  private record Priced(Smile smile, Quote quote, double vol) {
    boolean hasSpread() {
      return quote.ask() > quote.bid();
    }

    /** How far the model is above the ask, or, if negative, below the bid. */
    double excess() {
      return vol - Math.max(quote.bid(), Math.min(quote.ask(), vol));
    }

    boolean isOutside() {
      return Math.abs(excess()) > ROUNDING;
    }

    boolean isMissed() {
      return Math.abs(excess()) > (hasSpread() ? MATERIAL : MATERIAL_WITHOUT_SPREAD);
    }
  }

  private final List<List<Priced>> expiries = new ArrayList<>();

  FitQuality(List<Smile> smiles, List<double[]> vols) {
    for (int index = 0; index < smiles.size(); index++) {
      Smile smile = smiles.get(index);
      List<Priced> priced = new ArrayList<>();
      for (int slot = 0; slot < smile.quotes().size(); slot++) {
        if (!Double.isNaN(vols.get(index)[slot])) {
          priced.add(new Priced(smile, smile.quotes().get(slot), vols.get(index)[slot]));
        }
      }
      expiries.add(priced);
    }
  }

  private Stream<Priced> all() {
    return expiries.stream().flatMap(List::stream);
  }

  Map<String, Double> figures() {
    Map<String, Double> figures = new LinkedHashMap<>();
    double inside = inside(all());
    double core = inside(all().filter(each -> each.smile.isCore(each.quote)));
    figures.put("inside", inside);
    figures.put("inside_core", Double.isNaN(core) ? inside : core);
    figures.put(
        "atm_error",
        IntStream.range(0, expiries.size())
            .mapToDouble(index -> Math.abs(errorAtTheMoney(index)))
            .filter(Double::isFinite)
            .max()
            .orElse(Double.NaN));
    figures.values().removeIf(value -> value.isNaN());
    return figures;
  }

  double inside(int expiry) {
    return inside(expiries.get(expiry).stream());
  }

  private static double inside(Stream<Priced> quotes) {
    return share(quotes.filter(Priced::hasSpread), each -> !each.isOutside());
  }

  private static double share(Stream<Priced> quotes, Predicate<Priced> test) {
    return quotes.mapToInt(each -> test.test(each) ? 1 : 0).average().orElse(Double.NaN);
  }

  double errorAtTheMoney(int expiry) {
    return atTheMoney(expiries.get(expiry), each -> each.vol - each.quote.mid());
  }

  /** Between the quotes around the forward; or else the nearest one's, if it is near the money. */
  private static double atTheMoney(List<Priced> quotes, ToDoubleFunction<Priced> value) {
    if (quotes.isEmpty()) {
      return Double.NaN;
    }
    Smile smile = quotes.get(0).smile;
    int above = (int) quotes.stream().filter(each -> smile.logMoneyness(each.quote) < 0).count();
    Priced low = quotes.get(Math.max(0, above - 1));
    Priced high = quotes.get(Math.min(quotes.size() - 1, above));
    double from = smile.logMoneyness(low.quote);
    double to = smile.logMoneyness(high.quote);
    if (from == to) {
      return smile.isNearTheMoney(low.quote) ? value.applyAsDouble(low) : Double.NaN;
    }
    return (to * value.applyAsDouble(low) - from * value.applyAsDouble(high)) / (to - from);
  }

  Table outside() {
    Table.Builder table =
        Table.withHeaders(
            "expiry", "t", "strike", "k", "bid", "ask", "model", "outside by", "core");
    all()
        .filter(each -> each.hasSpread() ? each.isOutside() : each.isMissed())
        .forEach(
            each ->
                table.row(
                    each.smile.expiry().date(),
                    each.smile.expiry().t(),
                    each.quote.strike(),
                    each.smile.logMoneyness(each.quote),
                    each.quote.bid(),
                    each.quote.ask(),
                    each.vol,
                    each.excess(),
                    each.smile.isCore(each.quote) ? "yes" : "no"));
    return table.build();
  }

  List<Warning> warnings(String fit, String advice) {
    List<String> findings = new ArrayList<>();
    double missed = missedNearTheMoney(all());
    List<String> poor =
        expiries.stream()
            .filter(quotes -> missedNearTheMoney(quotes.stream()) > 0.5)
            .map(quotes -> quotes.get(0).smile.expiry().label())
            .distinct()
            .toList();
    if (missed > MOST_MISSED) {
      findings.add(
          Text.format(
              all().anyMatch(Priced::hasSpread)
                  ? "it is outside bid and ask for %.0f%% of the quotes near the money"
                  : "it is over 0.3 vol point from %.0f%% of the quotes near the money",
              100 * missed));
    } else if (!poor.isEmpty()) {
      findings.add("it misses most quotes near the money of " + Text.some(poor));
    }
    double scatter = relativeErrorNearTheMoney();
    if (findings.isEmpty() && scatter > LARGEST_SCATTER) {
      findings.add(
          Text.format(
              "it is %.0f%% of the at-the-money vol away from the mids on average, though inside quotes so wide that they settle little",
              100 * scatter));
    }
    expiries.stream()
        .filter(quotes -> Math.abs(atTheMoney(quotes, Priced::excess)) > WORST_AT_THE_MONEY)
        .max(Comparator.comparingDouble(quotes -> Math.abs(atTheMoney(quotes, Priced::excess))))
        .ifPresent(
            quotes -> {
              double error = atTheMoney(quotes, each -> each.vol - each.quote.mid());
              findings.add(
                  Text.format(
                      "at the money it is %.1f vol points %s the market for %s",
                      100 * Math.abs(error),
                      error > 0 ? "above" : "below",
                      quotes.get(0).smile.expiry().label()));
            });
    return findings.isEmpty()
        ? List.of()
        : List.of(
            new Warning(
                Warning.Kind.POOR_FIT,
                fit + " is poor: " + String.join("; ", findings) + ". " + advice));
  }

  /** The root mean square error, as a share of each expiry's vol at the money. */
  private double relativeErrorNearTheMoney() {
    return Math.sqrt(
        expiries.stream()
            .flatMapToDouble(
                quotes -> {
                  double level = atTheMoney(quotes, each -> each.quote.mid());
                  return quotes.stream()
                      .filter(each -> each.smile.isNearTheMoney(each.quote))
                      .mapToDouble(each -> Math.pow((each.vol - each.quote.mid()) / level, 2));
                })
            .filter(Double::isFinite)
            .average()
            .orElse(0));
  }

  /** Of all the quotes, if none is near the money. */
  private static double missedNearTheMoney(Stream<Priced> quotes) {
    List<Priced> all = quotes.toList();
    double near =
        share(all.stream().filter(each -> each.smile.isNearTheMoney(each.quote)), Priced::isMissed);
    return Double.isNaN(near) ? share(all.stream(), Priced::isMissed) : near;
  }
}
