package volxl.product;

import java.util.Optional;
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
   * @param levels the spot at each of its times within them
   */
  Contract after(double years, DoubleUnaryOperator levels) {
    Progress now = progress.unpaid();
    int passed = 0;
    for (double time : schedule.times()) {
      if (time > years + A_SECOND || years == 0) {
        break;
      }
      if (now.state() == Stepped.ENDED) {
        passed++;
        continue;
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

  /** The level that is watched at every instant, if there is one. */
  Optional<Stepped.Watch> watch() {
    return progress.watch(rules);
  }

  /** After the spot has been at a level between fixings. */
  Contract seenAt(double spot) {
    return new Contract(rules, schedule, progress.seenAt(rules, spot));
  }

  /**
   * The contract in a scenario, in which the spot follows a forward for so many years. A forward
   * turns only at a dividend, so a look at each day finds a touch.
   */
  Contract along(double years, DoubleUnaryOperator levels) {
    Contract watched = this;
    if (watch().isPresent()) {
      double end = Math.min(years, schedule.expiry());
      watched = seenAt(levels.applyAsDouble(end));
      for (int day = 0; A_SECOND + day * DayCount.DAY < end; day++) {
        watched = watched.seenAt(levels.applyAsDouble(A_SECOND + day * DayCount.DAY));
      }
    }
    return watched.after(years, levels);
  }
}
