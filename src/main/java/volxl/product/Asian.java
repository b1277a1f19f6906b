package volxl.product;

import volxl.core.Require;
import volxl.numerics.OptionType;

/** An option on the arithmetic mean of so many fixings. */
record Asian(int fixings, double strike, OptionType type) implements Accruing {
  Asian {
    Require.positive("strike", strike);
  }

  static Asian of(Terms terms) {
    return new Asian(terms.life().fixings().size(), terms.strike(), terms.type());
  }

  @Override
  public boolean isRelative() {
    return false;
  }

  @Override
  public double accrual(double logReturn, double logLevel) {
    return Math.exp(logLevel);
  }

  @Override
  public double accrued(Path path, int from, int to, double firstReturn) {
    return path.sumOfSpots(to); // no start comes before the fixings, since it is not relative
  }

  @Override
  public double amount(double sum) {
    return type.intrinsic(sum / fixings, strike);
  }
}
