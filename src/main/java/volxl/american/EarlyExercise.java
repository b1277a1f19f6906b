package volxl.american;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.function.DoubleUnaryOperator;
import org.apiguardian.api.API;
import volxl.numerics.Black;
import volxl.numerics.BlackGreeks;
import volxl.numerics.OptionType;

/**
 * Takes prices of one expiry from American to European and back. The two prices of an option are
 * those of one vol of the stock, which differs from Black's where there are cash dividends.
 */
@API(status = INTERNAL)
public final class EarlyExercise {
  /** One option at one vol of the stock. */
  private record Prices(double vol, double american, double european) {
    double premium() {
      return Math.max(american - european, 0);
    }
  }

  private static final Grid QUICK = new Grid(16, 2, true);
  private static final Grid FINE = new Grid(64, 4, false);
  private static final Grid FINEST = new Grid(160, 4, false);

  /** In deviations from the forward. */
  private static final double FURTHEST_READING = 4;

  private static final int MOST_TRIES = 30;
  private static final double HIGHEST_VOL = 20;

  private final double spot;
  private final double t;
  private final double forward;
  private final double discount;
  private final double growth;

  /** Black's vol over the stock's, roughly: dividends leave less stock to bear the same moves. */
  private final double gearing;

  private final boolean paysDividends;
  private final Lattice lattice;
  private final boolean callsMatter;
  private final boolean putsMatter;

  private EarlyExercise(Underlying underlying, double t, Grid grid) {
    this.t = t;
    spot = underlying.spot();
    forward = underlying.forward(t);
    discount = underlying.discount(t);
    growth = underlying.growth(t);
    gearing = Math.sqrt(spot * growth / forward);
    paysDividends = underlying.paysBy(t);
    // A steep carry brings the exercise boundary close to the money, and sharpens it.
    double steepness = Math.abs(Math.log(growth)) / Math.sqrt(t);
    int more = steepness < 0.05 ? 1 : steepness < 0.12 ? 2 : 4;
    lattice =
        new Lattice(underlying, t, grid.withSteps(Math.max(grid.steps(), more * QUICK.steps())));
    callsMatter = lattice.mayBeExercised(OptionType.CALL);
    putsMatter = lattice.mayBeExercised(OptionType.PUT);
  }

  /** For whole chains: out of the money, premiums are good to about 0.02 vol point. */
  public static EarlyExercise quick(Underlying underlying, double t) {
    return new EarlyExercise(underlying, t, QUICK);
  }

  /** For marks: premiums are mostly within 1e-5 of the spot, and 5e-5 near the boundary. */
  public static EarlyExercise fine(Underlying underlying, double t) {
    return new EarlyExercise(underlying, t, FINE);
  }

  public double spot() {
    return spot;
  }

  /** For Greeks, whose differences magnify the error near the exercise boundary. */
  public static EarlyExercise finest(Underlying underlying, double t) {
    return new EarlyExercise(underlying, t, FINEST);
  }

  /** Whether options of this type can be worth more than European ones. */
  private boolean matters(OptionType type) {
    return type == OptionType.CALL ? callsMatter : putsMatter;
  }

  /** Both prices at a vol of the stock. */
  private Prices at(double strike, OptionType type, double vol) {
    double european = lattice.value(strike, type, vol, false).applyAsDouble(spot);
    return new Prices(
        vol,
        matters(type) ? lattice.value(strike, type, vol, true).applyAsDouble(spot) : european,
        european);
  }

  /**
   * The vol of the stock at which the European option has this vol by Black's formula. The ratio of
   * the two is read no further out than the lattice's prices have digits: a call that is far out of
   * the money after a large dividend may be at the money before it.
   */
  private double stockVol(double anyStrike, double blackVol) {
    if (!paysDividends) {
      return blackVol;
    }
    double reach = Math.exp(FURTHEST_READING * blackVol * Math.sqrt(t));
    double strike = Math.max(forward / reach, Math.min(forward * reach, anyStrike));
    OptionType type = OptionType.outOfTheMoney(forward, strike);
    double vol = blackVol / gearing;
    for (int tries = 0; tries < 3; tries++) {
      double ratio =
          blackVol
              / blackVol(strike, type, lattice.value(strike, type, vol, false).applyAsDouble(spot));
      if (!(ratio > 0.5 && ratio < 2)) {
        break;
      }
      vol *= ratio;
      if (Math.abs(ratio - 1) < 0.003) {
        break;
      }
    }
    return vol;
  }

  /** The American price of the option whose European price has this vol by Black's formula. */
  public double american(double strike, OptionType type, double blackVol) {
    double european = discount * Black.price(forward, strike, t, blackVol, type);
    double premium = premiumIfHeld(strike, type, blackVol);
    return Math.max(type.intrinsic(spot, strike), european + (Double.isNaN(premium) ? 0 : premium));
  }

  /** That option's early exercise premium; NaN if it is exercised at once. */
  public double premiumIfHeld(double strike, OptionType type, double blackVol) {
    if (!matters(type)) {
      return 0;
    }
    Prices prices = at(strike, type, stockVol(strike, blackVol));
    return isExercised(prices.american(), type.intrinsic(spot, strike))
        ? Double.NaN
        : prices.premium();
  }

  /** That option's Greeks, to the forward and to Black's vol, in the units of Black's own. */
  public BlackGreeks greeks(double strike, OptionType type, double blackVol) {
    BlackGreeks european = BlackGreeks.of(forward, strike, t, blackVol, type).times(discount);
    if (!matters(type)) {
      return european;
    }
    double vol = stockVol(strike, blackVol);
    Profile middle = premium(strike, type, vol);
    if (middle.exercised().test(spot)) {
      return BlackGreeks.linear((type == OptionType.CALL ? 1 : -1) / growth);
    }
    AmericanGreeks premium = middle.greeks(spot, vol, other -> premium(strike, type, other));
    double ratio = vol / blackVol;
    // Black's vol is held, so the stock's moves with the gearing.
    double volBySpot = vol / 2 * (growth / forward - 1 / spot);
    double delta = european.delta() * growth + premium.delta() + premium.vega() * volBySpot;
    return new BlackGreeks(
        Profile.boundedDelta(delta, type, discount * growth) / growth,
        european.gamma() + (premium.gamma() + 2 * premium.vanna() * volBySpot) / (growth * growth),
        european.vega() + premium.vega() * ratio,
        european.theta() + premium.theta(),
        european.vanna() + premium.vanna() * ratio / growth,
        european.volga() + premium.volga() * ratio * ratio);
  }

  private Profile premium(double strike, OptionType type, double vol) {
    DoubleUnaryOperator american = lattice.value(strike, type, vol, true);
    DoubleUnaryOperator european = lattice.value(strike, type, vol, false);
    return new Profile(
        level -> american.applyAsDouble(level) - european.applyAsDouble(level),
        level -> isExercised(american.applyAsDouble(level), type.intrinsic(level, strike)),
        lattice.step(vol),
        true);
  }

  private boolean isExercised(double american, double intrinsic) {
    return intrinsic > 0 && american <= intrinsic + 1e-10 * spot;
  }

  /** Black's vol of a discounted price; NaN if there is none. */
  public double blackVol(double strike, OptionType type, double price) {
    return Black.impliedVolOrNaN(forward, strike, t, price / discount, type);
  }

  /** Starts to invert the quotes of one option, each of which then helps with the next. */
  public Inverse inverse(double strike, OptionType type) {
    return new Inverse(strike, type);
  }

  /** Finds the premium in one option's American prices. */
  @API(status = INTERNAL)
  public final class Inverse {
    private final double strike;
    private final OptionType type;
    private Prices latest = new Prices(Double.NaN, Double.NaN, Double.NaN);
    private Prices earlier = latest;

    private Inverse(double strike, OptionType type) {
      this.strike = strike;
      this.type = type;
    }

    /**
     * The European price behind an American one; NaN if no vol gives it, or if many do because it
     * is what exercise pays now.
     *
     * @param tolerance how far the premium that is taken out may be off
     */
    public double european(double price, double tolerance) {
      if (!matters(type)) {
        return price;
      }
      double intrinsic = type.intrinsic(spot, strike);
      double target = blackVol(strike, type, price);
      if (!(price > intrinsic + 1e-9 * spot && target > 0)) {
        return Double.NaN;
      }
      if (Double.isNaN(latest.vol())) {
        latest = at(strike, type, target / gearing);
      }
      double low = 0;
      double high = HIGHEST_VOL;
      for (int tries = 0; tries < MOST_TRIES; tries++) {
        double miss = price - latest.american();
        double slope =
            (latest.premium() - earlier.premium()) / (latest.american() - earlier.american());
        if (isExercised(latest.american(), intrinsic)) {
          slope = Double.NaN;
        } else if (doubt(miss, slope, intrinsic) <= tolerance) {
          return price
              - Math.max(0, latest.premium() + (Double.isFinite(slope) ? slope * miss : 0));
        }
        low = miss > 0 ? Math.max(low, latest.vol()) : low;
        high = miss > 0 ? high : Math.min(high, latest.vol());
        double next =
            Double.isFinite(slope)
                ? latest.vol()
                    + miss
                        * (latest.vol() - earlier.vol())
                        / (latest.american() - earlier.american())
                : latest.vol() * target / blackVol(strike, type, latest.american());
        earlier = latest;
        latest =
            at(
                strike,
                type,
                next > low && next < high ? next : Math.min((low + high) / 2, 2 * latest.vol()));
      }
      return Double.NaN;
    }

    /**
     * How far off the premium may be at a price that differs by the miss. It changes on the scale
     * of the time value: in proportion at first order, and by the product of two misses at second.
     */
    private double doubt(double miss, double slope, double intrinsic) {
      double timeValue = latest.american() - intrinsic;
      if (miss == 0 || (latest.premium() == 0 && timeValue <= 0)) {
        return 0;
      }
      double doubt = latest.premium() * Math.abs(miss) / timeValue;
      return Double.isFinite(slope)
          ? doubt * Math.abs(miss + latest.american() - earlier.american()) / timeValue
          : doubt;
    }
  }
}
