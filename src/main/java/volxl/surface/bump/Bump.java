package volxl.surface.bump;

import static org.apiguardian.api.API.Status.STABLE;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Require;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.market.Expiry;
import volxl.market.OptionChain;
import volxl.surface.CurveMove;
import volxl.surface.ForwardCurve;
import volxl.surface.VarianceModel;
import volxl.surface.VolSurface;
import volxl.time.DayCount;

/**
 * A scenario, for options, books and exotics alike. It moves the market and no contract. The days
 * pass, the spot and the rates move, and then the vols are shifted and tilted about the new
 * forward. Whatever expires, fixes or is exercised in those days sees the moved spot.
 *
 * @param spot the relative move of the spot: -0.05 is a fall of 5%. Every forward moves by that
 *     share, or by more where cash dividends, which keep their size, come before it
 * @param vol added to every implied vol: 0.02 is two points
 * @param skew added to the slope of implied vol in ln(strike / forward)
 * @param days calendar days that pass, while each date keeps its forward
 * @param sticky what keeps its vol when the forwards move
 * @param rate added to every rate, which the forwards follow: 0.01 is a percentage point
 */
@API(status = STABLE)
public record Bump(double spot, double vol, double skew, long days, Sticky sticky, double rate) {
  /** What keeps its vol when the spot moves. */
  public enum Sticky {
    /** Each strike keeps its vol. */
    STRIKE,
    /** Each ratio of strike to forward keeps its vol, so the smile moves with the spot. */
    MONEYNESS
  }

  /** The most days that may pass. */
  public static final long MOST_DAYS = 3650;

  private static final double STEEPEST_SKEW = 5;
  private static final double A_SECOND = DayCount.HOUR / 3600;

  /**
   * Checks the sizes.
   *
   * @throws InputException for a spot of -1 or less, a skew beyond 5 either way, a rate beyond 1,
   *     or days that are negative or more than {@link #MOST_DAYS}
   */
  public Bump {
    if (Require.finite("spot", spot) <= -1) {
      throw InputException.outOfRange("spot", spot, "must be above -1, which is a fall to zero");
    }
    Require.finite("vol", vol);
    Require.between("skew", skew, -STEEPEST_SKEW, STEEPEST_SKEW);
    Require.whole("days", (double) days, 0, MOST_DAYS);
    Require.between("rate", rate, -1, 1);
  }

  /** A scenario in which the rates stay. */
  public Bump(double spot, double vol, double skew, long days, Sticky sticky) {
    this(spot, vol, skew, days, sticky, 0);
  }

  /**
   * The surface in this scenario. Its quotes move with it, and it is searched for arbitrage and for
   * vols that would be negative, which become its warnings.
   */
  public VolSurface applyTo(VolSurface base) {
    VolSurface marks = marks(base);
    OptionChain quotes = new BumpedQuotes(base, marks, stickiness()).chain();
    List<Warning> warnings = new ArrayList<>(base.warnings());
    warnings.addAll(BumpWarnings.of(this, base, marks));
    return new VolSurface(
        marks.name(),
        marks.model(),
        marks.forwards(),
        quotes,
        Stream.concat(Stream.of(note(quotes != null)), base.notes().stream()).toList(),
        warnings);
  }

  /** The vols, forwards and discount factors of {@link #applyTo}, quickly and unchecked. */
  public VolSurface marks(VolSurface base) {
    return marks(base, elapsed(base.forwards()));
  }

  /** The surface a part of a day later, for a derivative in time. Its date stays. */
  @API(status = API.Status.INTERNAL)
  public static VolSurface aged(VolSurface base, double years) {
    return over(base, years, 0, 0);
  }

  /** The surface after any time, which spans so many dates, with its spot moved by a share. */
  @API(status = API.Status.INTERNAL)
  public static VolSurface over(VolSurface base, double years, long days, double spot) {
    return new Bump(spot, 0, 0, days, Sticky.STRIKE).marks(base, years);
  }

  /** A scenario's smiles as they would be had each moneyness kept its vol. */
  @API(status = API.Status.INTERNAL)
  public static VarianceModel byMoneyness(VarianceModel smiles) {
    if (smiles instanceof RestruckModel restruck) {
      return byMoneyness(restruck.base());
    }
    if (smiles instanceof ShiftedModel shifted) {
      return new ShiftedModel(
          byMoneyness(shifted.base()),
          0,
          shifted.vol(),
          shifted.skew(),
          List.of(),
          0,
          shifted.byExpiry());
    }
    return smiles instanceof RolledModel rolled
        ? new RolledModel(byMoneyness(rolled.base()), rolled.elapsed(), rolled.evenly())
        : smiles;
  }

  private VolSurface marks(VolSurface base, double years) {
    CurveMove move =
        new CurveMove(base.forwards(), years, spot, rate, false, base.model().isOnFutures());
    return new VolSurface(
        base.name() + ", bumped",
        ShiftedModel.moved(base.model(), move, stickiness(), vol, skew),
        MovedForwards.curve(move, days),
        null,
        List.of());
  }

  private double stickiness() {
    return sticky == Sticky.STRIKE ? 1 : 0;
  }

  /** Whether a surface is the result of a bump. A live one is not, whatever it was made from. */
  public static boolean made(VolSurface surface) {
    ForwardCurve curve = surface.forwards();
    return curve.move() == null
        ? surface.model().smileModel() instanceof ShiftedModel // as release 1.1 stored them
        : curve.before() != null;
  }

  /** The vols and forwards of the surface one bump earlier; itself if no bump made it. */
  @API(status = API.Status.INTERNAL)
  public static VolSurface unbumped(VolSurface surface) {
    ForwardCurve before = surface.forwards().before();
    if (before == null) {
      return surface;
    }
    VarianceModel rolled = unshifted(surface);
    return with(surface, rolled instanceof RolledModel aged ? aged.base() : rolled, before);
  }

  /** The same, but with the last bump's days passed. */
  @API(status = API.Status.INTERNAL)
  public static VolSurface unshocked(VolSurface surface) {
    ForwardCurve now = surface.forwards();
    ForwardCurve before = now.before();
    if (before == null) {
      return surface;
    }
    long days =
        before.valuationDate() == null || now.valuationDate() == null
            ? 0
            : ChronoUnit.DAYS.between(before.valuationDate(), now.valuationDate());
    return with(
        surface,
        unshifted(surface),
        MovedForwards.curve(new CurveMove(before, now.elapsed(), 0, 0), days));
  }

  /** A model may pair a scenario's forwards with smiles that no bump made. */
  private static VarianceModel unshifted(VolSurface surface) {
    VarianceModel smiles = surface.model().smileModel();
    return smiles instanceof ShiftedModel shifted ? shifted.base() : smiles;
  }

  private static VolSurface with(VolSurface like, VarianceModel smiles, ForwardCurve forwards) {
    return new VolSurface(
        like.name(), like.model().withSmileModel(smiles), forwards, null, List.of());
  }

  /** The years then left to an expiry that is t years away on the curve; 0 once it has passed. */
  public double remaining(ForwardCurve curve, double t) {
    return remaining(Require.nonNegative("t", t), elapsed(curve));
  }

  /** The same once so many years have passed. */
  @API(status = API.Status.INTERNAL)
  public static double remaining(double t, double elapsed) {
    return elapsed == 0 || t - elapsed > A_SECOND ? t - elapsed : 0;
  }

  private double elapsed(ForwardCurve curve) {
    return elapsed(curve, days);
  }

  /** The days in years: ACT/365, unless the quotes count time in another way. */
  static double elapsed(ForwardCurve curve, long days) {
    LocalDate today = curve.valuationDate();
    if (days == 0 || today == null || curve.expiries().stream().allMatch(isActual(today))) {
      return days / DayCount.DAYS_A_YEAR;
    }
    return curve.timeOfClose(today.plusDays(days)) - curve.untilClose();
  }

  private static Predicate<Expiry> isActual(LocalDate today) {
    return expiry ->
        expiry.date() == null
            || Math.abs(expiry.t() - DayCount.years(today, expiry.date())) < DayCount.DAY;
  }

  private String note(boolean withQuotes) {
    return Text.format(
            "This is a scenario: spot=%s; vol=%s; skew=%s; days=%d; sticky=%s%s.",
            Text.show(spot),
            Text.show(vol),
            Text.show(skew),
            days,
            Text.word(sticky),
            rate == 0 ? "" : "; rate=" + Text.show(rate))
        + (withQuotes ? " Its quotes are the market's, moved as the surface was." : "");
  }
}
