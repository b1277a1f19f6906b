package volxl.product;

/** Rules on realized variance: a multiple of the sum of the squared log returns. */
interface Realized extends Accruing {
  /** Turns that sum into an annual variance. */
  double annualiser();

  double amountAt(double variance);

  @Override
  default double amount(double sum) {
    return amountAt(annualiser() * Math.max(0, sum));
  }

  @Override
  default boolean isRelative() {
    return true;
  }

  @Override
  default double accrual(double logReturn, double logLevel) {
    return logReturn * logReturn;
  }

  @Override
  default double accrued(Path path, int from, int to, double firstReturn) {
    double fromToday = path.logGrowth(0);
    double first = from == 0 ? firstReturn : 0;
    return path.squaredReturns(to) + (first * first - fromToday * fromToday);
  }
}
