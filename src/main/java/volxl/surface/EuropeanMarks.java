package volxl.surface;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.function.DoubleFunction;
import org.apiguardian.api.API;
import volxl.core.Require;
import volxl.numerics.Black;
import volxl.numerics.OptionType;

/** The European options of one expiry, whose forward and smile are found once. */
@API(status = INTERNAL)
public final class EuropeanMarks {
  private final double t;
  private final double forward;
  private final double discount;
  private final DoubleFunction<Curvature> smile;

  public EuropeanMarks(VolSurface surface, double t) {
    discount = surface.forwards().discount(t);
    this.t = Require.positive("t", t);
    forward = surface.forwards().forward(t);
    smile = surface.model().smile(t);
  }

  /** Discounted, of one unit. */
  public double price(double strike, OptionType type) {
    double k = Require.finite("k", Math.log(Require.positive("strike", strike) / forward));
    return discount * Black.price(forward, strike, t, Math.sqrt(smile.apply(k).w() / t), type);
  }
}
