package volxl.surface.bump;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.apiguardian.api.API;
import volxl.surface.Curvature;
import volxl.surface.ForwardCurve;
import volxl.surface.VarianceModel;
import volxl.surface.VolSurface;

/** Smiles on other forwards than their own, where each strike keeps its vol. */
@API(status = INTERNAL)
public record RestruckModel(VarianceModel base, ForwardCurve from, ForwardCurve to)
    implements DerivedModel {
  /** The share of the time to expiry over which the forwards' carry is measured. */
  private static final double MOMENT = 1e-6;

  public static VolSurface onto(ForwardCurve forwards, VolSurface surface) {
    VarianceModel smiles =
        new RestruckModel(surface.model().smileModel(), surface.forwards(), forwards);
    return new VolSurface(
        surface.name(), surface.model().withSmileModel(smiles), forwards, null, List.of());
  }

  private double offset(double t) {
    return Math.log(to.forward(t) / from.forward(t));
  }

  @Override
  public DoubleFunction<Curvature> smile(double t) {
    double offset = offset(t);
    DoubleFunction<Curvature> smile = base.smile(t);
    return k -> {
      Curvature point = smile.apply(k + offset);
      return new Curvature(k, point.w(), point.slope(), point.bend());
    };
  }

  @Override
  public DoubleUnaryOperator growth(double t) {
    double offset = offset(t);
    double drift = (offset - offset(t * (1 - MOMENT))) / (t * MOMENT);
    DoubleFunction<Curvature> smile = base.smile(t);
    DoubleUnaryOperator growth = base.growth(t);
    return k -> growth.applyAsDouble(k + offset) + drift * smile.apply(k + offset).slope();
  }
}
