package volxl.surface.fit;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import java.util.Arrays;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import volxl.core.Text;
import volxl.core.Workers;
import volxl.market.OptionChain;
import volxl.surface.VarianceModel;
import volxl.surface.VolSurface;

/**
 * The models that can be fitted to a chain. The functions, the command line and the workbooks all
 * take their models from this list.
 */
@API(status = STABLE)
public enum SurfaceModel {
  /** An SSVI smile for each expiry. */
  ESSVI(EssviFit::of, Option.THETA, Option.FUTURES),
  /** The bounded shape, with rho a function of theta. */
  ESSVI_CURVE(ShapedFit::withRhoCurve, Option.THETA),
  /** The bounded shape, with one rho. */
  SSVI(ShapedFit::withOneRho, Option.THETA),
  /** The Heston shape, by Jacquier's procedure. */
  SSVI_HESTON(HestonFit::of, Option.THETA),
  /** A raw SVI smile for each expiry. */
  SVI(SviFit::of, Option.FUTURES),
  /** A spline for each expiry, inside bid and ask, on a variance clock: the one to mark to. */
  SPLINE(SplineFit::of, Option.THETA, Option.FUTURES, Option.CLOCK_AND_SMOOTHNESS);

  /** The models other than essvi and spline, for help in annotations, which needs a constant. */
  @API(status = INTERNAL)
  public static final String OTHERS = "essvi-curve, ssvi, ssvi-heston or svi";

  /** Raised whenever the same chain would give another surface. */
  public static final int ALGORITHM = 3;

  /** The settings that only some models accept. */
  enum Option {
    THETA,
    FUTURES,
    CLOCK_AND_SMOOTHNESS
  }

  @SuppressWarnings("ImmutableEnumChecker") // a reference to a static method
  private final Function<FitJob, VarianceModel> fitter;

  @SuppressWarnings("ImmutableEnumChecker") // from Set.of
  private final Set<Option> options;

  SurfaceModel(Function<FitJob, VarianceModel> fitter, Option... options) {
    this.fitter = fitter;
    this.options = Set.of(options);
  }

  boolean accepts(Option option) {
    return options.contains(option);
  }

  /** The words of the models that accept it, as in "essvi, svi or spline". */
  static String accepting(Option option) {
    return Arrays.stream(values())
        .filter(model -> model.accepts(option))
        .map(Text::word)
        .collect(Collectors.joining(", "))
        .replaceFirst(", ([^,]+)$", " or $1");
  }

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

  VarianceModel fit(FitJob job) {
    return fitter.apply(job);
  }
}
