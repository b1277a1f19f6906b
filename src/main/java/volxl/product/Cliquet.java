package volxl.product;

/** The sum of the simple returns between fixings, each within bounds, and the sum too. */
record Cliquet(Bounds local, Bounds global) implements Accruing {
  static Cliquet of(Terms terms) {
    return new Cliquet(bounds(terms, "local", 1), bounds(terms, "global", 5));
  }

  private static Bounds bounds(Terms terms, String scope, double largest) {
    double floor = terms.optionalReturn(scope + "_floor", largest, Double.NEGATIVE_INFINITY);
    double cap = terms.optionalReturn(scope + "_cap", largest, Double.POSITIVE_INFINITY);
    terms.require(floor <= cap, scope + "_floor", "must not be above " + scope + "_cap");
    return new Bounds(floor, cap);
  }

  @Override
  public boolean isRelative() {
    return true;
  }

  @Override
  public double accrual(double logReturn, double logLevel) {
    return local.hold(Math.exp(logReturn) - 1);
  }

  @Override
  public double amount(double sum) {
    return global.hold(sum);
  }
}
