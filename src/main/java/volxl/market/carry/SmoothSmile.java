package volxl.market.carry;

import java.util.List;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import volxl.american.Underlying;
import volxl.market.Expiry;
import volxl.market.Quote;
import volxl.market.Smile;
import volxl.numerics.Black;
import volxl.numerics.OptionType;

/**
 * A smile's level, slope and bend without its noise, fit to take a local vol from. The log of the
 * total variance is a cubic over the quoted strikes, and levels off beyond them.
 *
 * @param deviation the unit of log-moneyness
 * @param lowest the range that is quoted, in that unit
 */
record SmoothSmile(
    double t, double deviation, double lowest, double highest, PolynomialFunction logVariance) {
  private static final int DEGREE = 3;

  /** About the share of its vol by which a cubic misses a true smile, however tight its quotes. */
  private static final double MISFIT = 0.02;

  /** In vols of the stock itself, which cash dividends make lower than Black's. */
  static SmoothSmile of(Smile smile, Underlying stock) {
    List<Quote> quotes = smile.quotes();
    double t = smile.expiry().t();
    double deviation = smile.atTheMoneyVol() * Math.sqrt(t);
    double shift = shift(stock, t);
    int degree = Math.min(DEGREE, quotes.size() / 2);
    double[][] powers = new double[quotes.size()][degree + 1];
    double[] logs = new double[quotes.size()];
    for (int row = 0; row < logs.length; row++) {
      Quote quote = quotes.get(row);
      double weight = 1 / ((quote.ask() - quote.bid()) / quote.mid() + MISFIT);
      double vol = shifted(quote, smile.expiry(), shift);
      logs[row] = weight * Math.log(vol * vol * t);
      for (int power = 0; power <= degree; power++) {
        powers[row][power] = weight * Math.pow(smile.logMoneyness(quote) / deviation, power);
      }
    }
    return new SmoothSmile(
        t,
        deviation,
        smile.logMoneyness(quotes.get(0)) / deviation,
        smile.logMoneyness(quotes.get(quotes.size() - 1)) / deviation,
        new PolynomialFunction(
            new SingularValueDecomposition(new Array2DRowRealMatrix(powers))
                .getSolver()
                .solve(new ArrayRealVector(logs))
                .toArray()));
  }

  /** A dividend acts on the strike, and not on the spot, by the share of the life before it. */
  private static double shift(Underlying stock, double t) {
    return stock.dividends().stream()
        .filter(dividend -> dividend.fallsBy(t))
        .mapToDouble(
            paid -> paid.t() / t * paid.amount() * stock.growth(t) / stock.growth(paid.t()))
        .sum();
  }

  private static double shifted(Quote quote, Expiry expiry, double shift) {
    OptionType type = OptionType.outOfTheMoney(expiry.forward(), quote.strike());
    double price = Black.price(expiry.forward(), quote.strike(), expiry.t(), quote.mid(), type);
    double vol =
        Black.impliedVolOrNaN(
            expiry.forward() + shift, quote.strike() + shift, expiry.t(), price, type);
    return vol > 0 ? vol : quote.mid();
  }

  /** The total variance at a log-moneyness. */
  double variance(double k) {
    double place = k / deviation;
    double quoted = Math.max(lowest, Math.min(highest, place));
    return Math.exp(logVariance.value(quoted + Math.tanh(place - quoted)));
  }
}
