package volxl.surface.fit;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import java.util.function.Supplier;
import org.apiguardian.api.API;
import volxl.core.Workers;
import volxl.market.OptionChain;
import volxl.surface.VolSurface;

/** The models that can be fitted to a chain. */
@API(status = STABLE)
public enum SurfaceModel {
  /** An SSVI smile for each expiry. */
  ESSVI,
  /** The bounded shape, with rho a function of theta. */
  ESSVI_CURVE,
  /** The bounded shape, with one rho. */
  SSVI,
  /** The Heston shape, by Jacquier's procedure. */
  SSVI_HESTON,
  /** A raw SVI smile for each expiry. */
  SVI,
  /** A spline for each expiry, inside bid and ask, on a variance clock: the one to mark to. */
  SPLINE;

  /** Raised whenever the same chain would give another surface. */
  public static final int ALGORITHM = 2;

  /** Fits with the default settings, on the calling thread. */
  public VolSurface fit(OptionChain chain, Weights weights) {
    return fit(chain, FitSettings.of(weights), Workers.SERIAL);
  }

  /**
   * Fits a surface, whose warnings say if it is poor. The result does not depend on the workers.
   *
   * @throws InputException if a setting does not apply to this model or to this chain
   */
  public VolSurface fit(OptionChain chain, FitSettings settings, Workers workers) {
    return fit(chain, settings, workers, () -> SPLINE.fit(chain, settings, workers));
  }

  /**
   * The same for a caller that may already have the spline, by which the SVI fit is judged.
   *
   * @param spline gives the spline's fit to this chain with these settings
   */
  @API(status = INTERNAL)
  public VolSurface fit(
      OptionChain chain, FitSettings settings, Workers workers, Supplier<VolSurface> spline) {
    return new SurfaceFit(this, settings, chain).fit(workers, spline);
  }
}
