package volxl.product;

/** Rules that pay, at expiry, a function of a sum to which each fixing adds. */
non-sealed interface Accruing extends Rules {
  /** What a fixing adds, from its log return and the log of its level. */
  double accrual(double logReturn, double logLevel);

  double amount(double sum);

  /** See {@link Payoff#quote}. */
  default double quote(double mean) {
    return mean;
  }

  /**
   * What a path's times add, from the index {@code from} up to {@code to}. A product may override
   * this with one of the path's quick sums.
   *
   * @param firstReturn the log return of the first of them, which may run from a past fixing
   */
  default double accrued(Path path, int from, int to, double firstReturn) {
    double logStart = Math.log(path.start());
    double sum = 0;
    for (int index = from; index < to; index++) {
      double logReturn = index == from ? firstReturn : path.logReturn(index);
      sum += accrual(logReturn, logStart + path.logGrowth(index));
    }
    return sum;
  }
}
