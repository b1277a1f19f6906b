package volxl.product;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import java.util.OptionalDouble;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Require;
import volxl.numerics.OptionType;

/**
 * Typed factories for the products, as trades with no past. {@link Trade} reads one that has a
 * past.
 *
 * <p>Times are in years from today. A list of fixings must rise, may have up to 2,600, and ends at
 * the expiry. Strikes and barriers are levels of the underlying, unless they are called ratios.
 * Every factory throws {@link InputException} for an argument that is out of its range.
 */
@API(status = STABLE)
public final class Payoffs {
  private Payoffs() {}

  /** A call or a put. */
  public static European european(double expiry, double strike, OptionType type) {
    return new European(expiry, strike, type);
  }

  /** Pays 1 if the spot ends at or above the strike (a call), or below it (a put). */
  public static Payoff digital(double expiry, double strike, OptionType type) {
    return payoff(new Digital(strike, type), schedule(List.of(), expiry), strike);
  }

  /**
   * An option on S(expiry) / S(start).
   *
   * @param start after today, and before the expiry
   * @param strike a ratio, from 0 to below 5
   */
  public static Payoff forwardStart(double start, double expiry, double strike, OptionType type) {
    if (Require.years("start", start) >= Require.years("expiry", expiry)) {
      throw InputException.outOfRange("start", start, "must be before the expiry");
    }
    return new Contract(
            new Vanilla(strike, type, true), Schedule.of(start, List.of(), expiry), Progress.NONE)
        .payoff(1);
  }

  /** An option on the arithmetic mean of the fixings. */
  public static Payoff asian(List<Double> fixings, double strike, OptionType type) {
    return payoff(new Asian(fixings.size(), strike, type), schedule(fixings), strike);
  }

  /**
   * An option that a fixing at or beyond the barrier cancels, or brings to life.
   *
   * @param fixings up to the option's expiry; none for a barrier that is watched at every instant
   * @param spot today's, which must not have crossed the barrier
   * @param rebate paid at expiry in place of an option that is not alive; 0 for none
   */
  public static Payoff barrier(
      European option,
      List<Double> fixings,
      double spot,
      Knock knock,
      double barrier,
      double rebate) {
    Vanilla vanilla = new Vanilla(option.strike(), option.type(), false);
    Barrier rules = new Barrier(vanilla, knock, barrier, rebate, fixings.isEmpty());
    knock.requireClear(barrier, Require.positive("spot", spot), "the spot");
    return payoff(rules, schedule(fixings, option.expiry()), spot);
  }

  /**
   * Pays the sum of the simple returns between fixings.
   *
   * @param initial the level from which the first return runs, usually today's spot
   * @param local bounds each return
   * @param global bounds their sum
   */
  public static Payoff cliquet(List<Double> fixings, double initial, Bounds local, Bounds global) {
    return payoff(new Cliquet(local, global), schedule(fixings), initial);
  }

  /**
   * A note of 1, which the first fixing at or above its trigger repays. Otherwise it repays 1 at
   * expiry, or S(expiry) / initial if that is below the barrier.
   *
   * @param initial the level to which the ratios refer, usually today's spot
   * @param triggers ratios, one for each of the last so many fixings; earlier fixings cannot call
   * @param barrier a ratio, not above the highest trigger
   */
  public static Payoff autocall(
      List<Double> fixings,
      double initial,
      List<Double> triggers,
      Coupons coupons,
      double barrier) {
    Schedule schedule = schedule(fixings);
    return payoff(Autocall.of(fixings.size(), triggers, coupons, barrier), schedule, initial);
  }

  /**
   * A variance swap that is quoted as its fair strike, a vol. Realized variance is the sum of the
   * squared log returns, the first from the initial level, over the years to expiry.
   */
  public static Payoff varianceSwap(List<Double> fixings, double initial) {
    return swap(
        Swap.On.VARIANCE, fixings, initial, OptionalDouble.empty(), Double.POSITIVE_INFINITY);
  }

  /**
   * A variance swap of vega notional 1, which pays 100 (variance − strike²) / (2 strike).
   *
   * @param strike a vol: 0.2 is 20%
   * @param cap realized vol is held to this multiple of the strike, from 1 to 20; or infinite
   */
  public static Payoff varianceSwap(
      List<Double> fixings, double initial, double strike, double cap) {
    return swap(Swap.On.VARIANCE, fixings, initial, OptionalDouble.of(strike), cap);
  }

  /** A volatility swap that is quoted as its fair strike: the mean root of realized variance. */
  public static Payoff volatilitySwap(List<Double> fixings, double initial) {
    return swap(
        Swap.On.VOLATILITY, fixings, initial, OptionalDouble.empty(), Double.POSITIVE_INFINITY);
  }

  /**
   * A volatility swap of vega notional 1, which pays 100 (vol − strike).
   *
   * @param strike a vol: 0.2 is 20%
   * @param cap realized vol is held to this multiple of the strike, from 1 to 20; or infinite
   */
  public static Payoff volatilitySwap(
      List<Double> fixings, double initial, double strike, double cap) {
    return swap(Swap.On.VOLATILITY, fixings, initial, OptionalDouble.of(strike), cap);
  }

  /**
   * An option on realized variance.
   *
   * @param strike a vol, whose square is the option's strike
   */
  public static Payoff varianceOption(
      List<Double> fixings, double initial, double strike, OptionType type) {
    Schedule schedule = schedule(fixings);
    return payoff(new VarianceOption(1 / schedule.expiry(), strike, type), schedule, initial);
  }

  private static Payoff swap(
      Swap.On on, List<Double> fixings, double initial, OptionalDouble strike, double cap) {
    Schedule schedule = schedule(fixings);
    return payoff(new Swap(on, 1 / schedule.expiry(), strike, cap), schedule, initial);
  }

  private static Payoff payoff(Rules rules, Schedule schedule, double level) {
    return new Contract(rules, schedule, rules.isRelative() ? Progress.from(level) : Progress.NONE)
        .payoff(level);
  }

  private static Schedule schedule(List<Double> fixings) {
    if (fixings.isEmpty()) {
      throw InputException.outOfRange("fixings", null, "must have at least one time");
    }
    return schedule(fixings, Require.years("fixings", fixings.get(fixings.size() - 1)));
  }

  private static Schedule schedule(List<Double> fixings, double expiry) {
    Require.years("expiry", expiry);
    Require.whole("fixings: their number", fixings.size(), 0, Payoff.MOST_TIMES - 1);
    double before = 0;
    for (double fixing : fixings) {
      if (!(fixing > before && fixing <= expiry * (1 + Schedule.ROUNDING))) {
        throw InputException.outOfRange(
            "fixings", fixing, "must rise from above 0 up to the expiry");
      }
      before = fixing;
    }
    return Schedule.of(0, fixings, expiry);
  }
}
