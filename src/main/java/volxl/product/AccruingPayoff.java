package volxl.product;

import java.util.List;

/** What is left of a trade under {@link Accruing} rules, on a path. */
record AccruingPayoff(Accruing rules, Schedule schedule, Progress progress) implements Payoff {
  @Override
  public List<Double> times() {
    return schedule.times();
  }

  @Override
  public double value(Path path) {
    int from = schedule.first();
    double firstReturn = path.logReturn(from);
    if (rules.isRelative() && !schedule.startsAhead() && path.start() != progress.last()) {
      firstReturn += Math.log(path.start() / progress.last());
    }
    double future = rules.accrued(path, from, from + schedule.fixings(), firstReturn);
    return value(future, path.discount(schedule.last()));
  }

  double value(double future, double discount) {
    return (rules.isPaid() ? discount : 1) * rules.amount(progress.accrued() + future);
  }

  @Override
  public double quote(double mean) {
    return rules.quote(mean);
  }
}
