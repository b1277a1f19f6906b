package volxl.product;

import java.util.Optional;
import volxl.core.Require;
import volxl.product.Stepped.Outcome;
import volxl.product.Stepwise.Gate;

/**
 * All that a trade needs to know of its past.
 *
 * @param initial the level at its start; 1 if its rules do not refer to that, or it has not started
 * @param last the latest fixing, or the initial level
 * @param fixed how many fixings have passed
 * @param state under {@link Stepwise} rules; {@link Stepped#ENDED} under any, once all is paid
 * @param accrued the sum, under {@link Accruing} rules
 * @param paid the cash so far
 */
record Progress(double initial, double last, int fixed, int state, double accrued, double paid) {
  static final Progress NONE = from(1);

  static Progress from(double initial) {
    return new Progress(Require.positive("initial", initial), initial, 0, 0, 0, 0);
  }

  boolean needsFixings(Rules rules) {
    return rules instanceof Stepwise steps ? steps.needsFixings(state) : state != Stepped.ENDED;
  }

  Progress fixedAt(Rules rules, double spot) {
    if (!needsFixings(rules)) {
      return this;
    }
    if (rules instanceof Stepwise steps) {
      Outcome outcome = steps.fix(fixed, state, Gate.passed(steps.gates(fixed), spot / initial));
      return new Progress(initial, spot, fixed + 1, outcome.next(), 0, paid + outcome.cash());
    }
    double accrual = ((Accruing) rules).accrual(Math.log(spot / last), Math.log(spot));
    return new Progress(initial, spot, fixed + 1, state, accrued + accrual, paid);
  }

  Optional<Stepped.Watch> watch(Rules rules) {
    return rules instanceof Stepwise steps ? steps.watch(state) : Optional.empty();
  }

  /** After the spot has been at a level between fixings. */
  Progress seenAt(Rules rules, double spot) {
    return watch(rules)
        .filter(watch -> watch.side() * (spot - watch.level()) >= 0)
        .map(watch -> new Progress(initial, last, fixed, watch.next(), accrued, paid))
        .orElse(this);
  }

  Progress expiredAt(Rules rules, double spot) {
    if (state == Stepped.ENDED) {
      return this;
    }
    double level = spot / initial;
    double amount =
        rules instanceof Stepwise steps
            ? steps.atExpiry(state, Gate.passed(steps.gatesAtExpiry(), level), level)
            : ((Accruing) rules).amount(accrued);
    return new Progress(
        initial, last, fixed, Stepped.ENDED, accrued, paid + (rules.isPaid() ? amount : 0));
  }

  /** The same past, whose cash is forgotten. */
  Progress unpaid() {
    return new Progress(initial, last, fixed, state, accrued, 0);
  }
}
