package volxl.market.carry;

import java.util.Arrays;
import java.util.function.BiPredicate;
import volxl.american.Dividend;
import volxl.american.Stock;
import volxl.core.Table;
import volxl.market.AmericanChains;
import volxl.numerics.Black;
import volxl.numerics.OptionType;

/**
 * A stock at 100 whose local vol is vol * (S / 100)^-skew. Its options are priced by explicit
 * finite differences in the stock itself, which shares nothing with the product's solvers.
 */
record CevStock(Stock stock, double vol, double skew) {
  private static final int HIGHEST = 450;
  private static final double SPACING = 2;
  private static final double HALF_SPREAD = 0.02;

  double price(double strike, double t, OptionType type, boolean american) {
    int nodes = (int) (HIGHEST / SPACING) + 1;
    double[] diffusion = new double[nodes];
    Arrays.setAll(diffusion, i -> Math.pow(vol * Math.pow(i * SPACING / 100, -skew) * i, 2) / 2);
    diffusion[0] = 0;
    double[] payoff = new double[nodes];
    Arrays.setAll(payoff, i -> type.intrinsic(i * SPACING, strike));
    int steps = (int) Math.ceil(t * Math.max(2000, 3 * Arrays.stream(diffusion).max().orElse(0)));
    double dt = t / steps;
    double drift = (stock.rate() - stock.yield()) / 2;
    double[] values = payoff.clone();
    double[] next = new double[nodes];
    for (int step = steps - 1; step >= 0; step--) {
      for (Dividend dividend : stock.dividends()) {
        if ((int) (dividend.t() / dt) == step) {
          values = dropped(values, dividend.amount() / SPACING);
        }
      }
      next[0] = values[0] * (1 - stock.rate() * dt);
      for (int i = 1; i < nodes - 1; i++) {
        double bend = diffusion[i] * (values[i + 1] - 2 * values[i] + values[i - 1]);
        double slope = drift * i * (values[i + 1] - values[i - 1]);
        next[i] = values[i] + dt * (bend + slope - stock.rate() * values[i]);
      }
      next[nodes - 1] = 2 * next[nodes - 2] - next[nodes - 3];
      for (int i = 0; i < nodes; i++) {
        values[i] = american && payoff[i] > next[i] ? payoff[i] : next[i];
      }
    }
    return values[(int) (100 / SPACING)];
  }

  /** By the parabola through the three nearest nodes. */
  private static double[] dropped(double[] values, double nodes) {
    double[] before = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      double place = Math.max(0, i - nodes);
      int at = (int) Math.max(1, Math.min(values.length - 2, Math.round(place)));
      double x = place - at;
      before[i] =
          values[at]
              + x * (values[at + 1] - values[at - 1]) / 2
              + x * x * (values[at + 1] - 2 * values[at] + values[at - 1]) / 2;
    }
    return before;
  }

  double europeanVol(double strike, double t) {
    OptionType type = OptionType.outOfTheMoney(stock.forward(t), strike);
    double price = price(strike, t, type, false) / stock.discount(t);
    return Black.impliedVolOrNaN(stock.forward(t), strike, t, price, type);
  }

  /** American quotes at these days from today, of the options that are listed. */
  Table quotes(BiPredicate<Double, OptionType> listed, int... days) {
    Table.Builder table =
        Table.withHeaders("date", "spot", "expiry", "strike", "type", "bid", "ask");
    for (int day : days) {
      double t = day / 365.0;
      for (int step = -6; step <= 5; step++) {
        double strike =
            SPACING * Math.rint(100 / SPACING * Math.exp(step * vol * Math.sqrt(t) / 4));
        for (OptionType type : OptionType.values()) {
          if (listed.test(strike, type)) {
            double price = price(strike, t, type, true);
            table.row(
                AmericanChains.TODAY,
                100,
                AmericanChains.TODAY.plusDays(day),
                strike,
                type,
                price - HALF_SPREAD,
                price + HALF_SPREAD);
          }
        }
      }
    }
    return table.build();
  }
}
