package volxl.product;

import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import volxl.surface.ForwardCurve;
import volxl.time.DayCount;

/** A product's rules, the times that are left, and where its past has brought it. */
record Contract(Rules rules, Schedule schedule, Progress progress) {
  private static final double A_SECOND = DayCount.HOUR / 3600;

  Contract {
    if (schedule.fixings() > 0 && !progress.needsFixings(rules)) {
      schedule = schedule.expiryAlone();
    }
  }

  /** The quoted figure, if no spot can change it any more. */
  OptionalDouble settled(ForwardCurve curve) {
    boolean ended = progress.state() == Stepped.ENDED;
    if (ended && rules.isPaid()) {
      return OptionalDouble.of(0);
    }
    double discount = rules.isPaid() ? curve.discount(schedule.expiry()) : 1;
    if (rules instanceof Stepwise steps) {
      return steps.certain(progress.state()).stream().map(amount -> discount * amount).findFirst();
    }
    Accruing sum = (Accruing) rules;
    return schedule.fixings() > 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(sum.quote(discount * sum.amount(progress.accrued())));
  }

  /** What is left of a contract that is not settled. The spot only sizes the Greeks' bumps. */
  Payoff payoff(double spot) {
    if (rules instanceof Vanilla option && !option.isRelative()) {
      return new European(schedule.expiry(), option.strike(), option.type());
    }
    if (rules instanceof Stepwise steps) {
      StepwisePayoff payoff = new StepwisePayoff(steps, schedule, progress.unpaid(), spot);
      return schedule.startsAhead() ? payoff : new SteppedPayoff(payoff);
    }
    AccruingPayoff payoff = new AccruingPayoff((Accruing) rules, schedule, progress.unpaid());
    return rules instanceof Swap swap && swap.isLinear() ? new VariancePayoff(payoff) : payoff;
  }

  /**
   * The contract once so many years have passed, with the cash of those years alone.
   *
   * @param levels the spot at each time within them
   */
  Contract after(double years, DoubleUnaryOperator levels) {
    Progress now = watched(progress.unpaid(), years, levels);
    int passed = 0;
    for (double time : schedule.times()) {
      if (time > years + A_SECOND || years == 0) {
        break;
      }
      double spot = levels.applyAsDouble(Math.min(time, years));
      if (passed < schedule.first()) {
        now = Progress.from(spot);
      }
      if (schedule.isFixing(passed)) {
        now = now.fixedAt(rules, spot);
      }
      if (passed++ == schedule.last()) {
        now = now.expiredAt(rules, spot);
      }
    }
    return new Contract(rules, schedule.after(passed, years), now);
  }

  /** A forward turns only at a dividend, so a look at each day finds a touch. */
  private Progress watched(Progress before, double years, DoubleUnaryOperator levels) {
    if (before.watch(rules).isEmpty()) {
      return before;
    }
    double end = Math.min(years, schedule.expiry());
    Progress now = before.seenAt(rules, levels.applyAsDouble(end));
    for (int day = 0; A_SECOND + day * DayCount.DAY < end; day++) {
      now = now.seenAt(rules, levels.applyAsDouble(A_SECOND + day * DayCount.DAY));
    }
    return now;
  }
}
