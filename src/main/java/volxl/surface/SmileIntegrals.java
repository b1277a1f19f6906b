package volxl.surface;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.function.DoubleFunction;
import org.apache.commons.math3.util.FastMath;
import org.apiguardian.api.API;
import volxl.market.Smile;
import volxl.numerics.GaussLegendre;
import volxl.numerics.Normal;

/**
 * Gatheral's three integrals over the {@link NormalisedSmile} s(z), against the normal density of
 * z, each split at the lowest and the highest quoted strike.
 *
 * @param swap of s squared: the variance swap's total variance
 * @param spread his I4, of the square of s squared less the swap
 * @param tilt his I3, of z times s cubed
 * @param lowestZ the z of the highest quoted strike
 * @param highestZ the z of the lowest
 */
@API(status = STABLE)
public record SmileIntegrals(
    Split swap, Split spread, Split tilt, double lowestZ, double highestZ) {
  /** The smile beyond the quoted strikes. */
  public enum Wings {
    /** The surface's own. */
    FITTED,
    /** The surface's vol at the last quoted strike on that side. */
    FLAT
  }

  /**
   * An integral's parts among the quoted strikes and beyond them.
   *
   * @param within the part between the lowest and the highest quoted strike
   * @param beyond the part in the two wings outside them
   */
  public record Split(double within, double beyond) {
    /** The whole integral. */
    public double total() {
      return within + beyond;
    }

    /**
     * The part beyond over the whole. Where an integrand changes sign it may lie outside 0 to 1.
     */
    public double share() {
      return beyond / total();
    }
  }

  private static final GaussLegendre PANEL = GaussLegendre.of(6);

  /** In asinh(k / at-the-money deviation), as are the panels. */
  private static final double REACH = 13;

  private static final double PANEL_WIDTH = 0.15;

  /** The integrals of 1, s^2, s^4 and z s^3 over one range. */
  private static final class Moments {
    private double mass;
    private double second;
    private double fourth;
    private double tilted;

    /** Adds a part where s is constant, by its chance and its integral of z. */
    void add(double w, double chance, double ofZ) {
      mass += chance;
      second += chance * w;
      fourth += chance * w * w;
      tilted += ofZ * w * Math.sqrt(w);
    }

    void add(DoubleFunction<Curvature> smile, double scale, double from, double to) {
      int panels = (int) Math.ceil((to - from) / PANEL_WIDTH);
      double width = (to - from) / panels;
      for (int index = 0; index < panels * PANEL.size(); index++) {
        int panel = index / PANEL.size();
        double u = from + width * (panel + PANEL.node(index % PANEL.size()));
        Curvature point = smile.apply(scale * Math.sinh(u));
        double fall =
            (1 - point.slope() * (point.k() / (2 * point.w()) - 0.25)) / Math.sqrt(point.w());
        double step = width * PANEL.weight(index % PANEL.size()) * scale * Math.cosh(u);
        double chance = Normal.density(point.d2()) * fall * step;
        add(point.w(), chance, chance * point.d2());
      }
    }

    double spreadAbout(double swap) {
      return Math.max(0, fourth - swap * (2 * second - swap * mass));
    }
  }

  /** Integrates a model's smile at the expiry of these quotes. */
  public static SmileIntegrals of(VarianceModel model, Smile quoted, Wings wings) {
    DoubleFunction<Curvature> smile = model.smile(quoted.expiry().t());
    double scale = Math.sqrt(smile.apply(0).w());
    Curvature low = smile.apply(quoted.logMoneyness(quoted.quotes().get(0)));
    Curvature high =
        smile.apply(quoted.logMoneyness(quoted.quotes().get(quoted.quotes().size() - 1)));
    double from = FastMath.asinh(low.k() / scale);
    double to = FastMath.asinh(high.k() / scale);
    Moments within = new Moments();
    within.add(smile, scale, from, to);
    Moments beyond = new Moments();
    if (wings == Wings.FLAT) {
      beyond.add(low.w(), Normal.cdf(-low.d2()), Normal.density(low.d2()));
      beyond.add(high.w(), Normal.cdf(high.d2()), -Normal.density(high.d2()));
    } else {
      beyond.add(smile, scale, -REACH, from);
      beyond.add(smile, scale, to, REACH);
    }
    Split swap = new Split(within.second, beyond.second);
    return new SmileIntegrals(
        swap,
        new Split(within.spreadAbout(swap.total()), beyond.spreadAbout(swap.total())),
        new Split(within.tilted, beyond.tilted),
        high.d2(),
        low.d2());
  }

  /** The variance of the log price less the variance swap: a quarter of I4 and two thirds of I3. */
  public Split stochasticity() {
    return new Split(
        spread.within / 4 + 2 * tilt.within / 3, spread.beyond / 4 + 2 * tilt.beyond / 3);
  }
}
