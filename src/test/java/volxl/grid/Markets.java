package volxl.grid;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import volxl.american.Dividend;
import volxl.core.Options;
import volxl.core.Workers;
import volxl.engine.Engine;
import volxl.market.Expiry;
import volxl.market.StockTerms;
import volxl.montecarlo.FlatSmiles;
import volxl.product.Payoff;
import volxl.product.Product;
import volxl.product.Valuer.Estimate;
import volxl.product.Valuer.Scenario;
import volxl.product.Valuer.Values;
import volxl.surface.EssviSlices;
import volxl.surface.ForwardCurve;
import volxl.surface.SsviSlice;
import volxl.surface.StepVarianceCurve;
import volxl.surface.VarianceModel;
import volxl.surface.VolSurface;
import volxl.testing.MarketData;
import volxl.testing.Worksheet;

/**
 * Surfaces for the tests of the grid and its local vol. Those that are made up have a spot of 100.
 */
public final class Markets {
  private static final Map<String, VolSurface> FITTED = new ConcurrentHashMap<>();

  private Markets() {}

  public static VolSurface flat(double vol, double rate, double yield) {
    return of(flatSmiles(List.of(), List.of(vol * vol)), rate, yield);
  }

  public static VarianceModel flatSmiles(List<Double> jumps, List<Double> variances) {
    return new FlatSmiles(new StepVarianceCurve(jumps, variances));
  }

  public static VolSurface of(VarianceModel model, double rate, double yield) {
    Expiry last = new Expiry(10, null, 100 * Math.exp(10 * (rate - yield)), Math.exp(-10 * rate));
    return on(model, new ForwardCurve(null, List.of(last), 0, 100.0, null));
  }

  /** An index's skew, at 20% at the money. */
  public static VarianceModel skew() {
    List<Double> times = List.of(0.1, 0.5, 1.0, 2.0);
    return new EssviSlices(
        times, times.stream().map(t -> new SsviSlice(0.04 * t, 0.2 * Math.sqrt(t), -0.7)).toList());
  }

  /** With no rates, and quoted at these times. */
  public static VolSurface paying(VarianceModel model, List<Dividend> dividends, double... quoted) {
    List<Expiry> expiries =
        Arrays.stream(quoted)
            .mapToObj(t -> new Expiry(t, null, 100 - paid(dividends, t), 1))
            .toList();
    return on(
        model, new ForwardCurve(null, expiries, 0, 100.0, new StockTerms(false, dividends, 0)));
  }

  private static double paid(List<Dividend> dividends, double t) {
    return dividends.stream().filter(each -> each.fallsBy(t)).mapToDouble(Dividend::amount).sum();
  }

  private static VolSurface on(VarianceModel model, ForwardCurve forwards) {
    return new VolSurface("made up", model, forwards, null, List.of());
  }

  /**
   * The spline of SPX on 2023-02-15 or 2026-01-30; the calling test is skipped without its file.
   */
  public static VolSurface spx(String day) {
    String name = "spx_" + day + (day.startsWith("2023") ? "_gatheral_ivols.csv" : "_yfinance.csv");
    String file = MarketData.file(name).toString();
    return FITTED.computeIfAbsent(
        day,
        key -> {
          String handle =
              Worksheet.text("VOL_FIT", Worksheet.text("VOL_QUOTES", file, day), "spline");
          return (VolSurface) Engine.shared().resolve("surface", handle);
        });
  }

  public static Payoff payoff(VolSurface market, Product product, String terms) {
    return product.payoff(Options.parse(terms), market.forwards(), market.model());
  }

  public static Values values(VolSurface base, VolSurface market, List<Payoff> payoffs) {
    return new GridValuer(Workers.SERIAL)
        .values(new Scenario(base, payoffs), List.of(new Scenario(market, payoffs)))
        .get(0);
  }

  public static Estimate value(VolSurface market, Product product, String terms) {
    return values(market, market, List.of(payoff(market, product, terms))).estimates().get(0);
  }
}
