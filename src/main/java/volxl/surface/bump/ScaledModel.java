package volxl.surface.bump;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.apiguardian.api.API;
import volxl.core.Reportable;
import volxl.core.Table;
import volxl.surface.Curvature;
import volxl.surface.VarianceModel;
import volxl.surface.VolSurface;

/** A surface with every implied vol multiplied by a factor. */
@API(status = INTERNAL)
public record ScaledModel(VarianceModel base, double factor) implements DerivedModel {
  /** The scaled surface, on the same forwards. */
  public static VolSurface of(VolSurface surface, double factor) {
    VarianceModel scaled = new ScaledModel(surface.model().smileModel(), factor);
    return new VolSurface(
        surface.name(),
        surface.model().withSmileModel(scaled),
        surface.forwards(),
        null,
        List.of());
  }

  @Override
  public DoubleFunction<Curvature> smile(double t) {
    DoubleFunction<Curvature> smile = base.smile(t);
    return k -> smile.apply(k).times(factor * factor);
  }

  @Override
  public DoubleUnaryOperator growth(double t) {
    DoubleUnaryOperator growth = base.growth(t);
    return k -> factor * factor * growth.applyAsDouble(k);
  }

  @Override
  public Table parameters() {
    return Reportable.summary(Map.of()).row("factor on the vols", factor).build();
  }
}
