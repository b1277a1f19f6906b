package volxl.surface;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Table;

/**
 * The smiles of options on futures, such as the VIX's. Each expiry has its own underlying, so
 * nothing ties one to the next, and there is no forward variance or local vol to read.
 *
 * @param smiles the model that gives each expiry its smile
 */
@API(status = STABLE)
public record FuturesSmiles(VarianceModel smiles) implements VarianceModel {
  @Override
  public DoubleFunction<Curvature> smile(double t) {
    return smiles.smile(t);
  }

  @Override
  public double integrated(double t) {
    return smiles.integrated(t);
  }

  @Override
  public DoubleUnaryOperator growth(double t) {
    throw refusal("surface");
  }

  @Override
  public double forwardVariance(double t) {
    throw refusal("surface");
  }

  @Override
  public List<Double> jumps() {
    throw refusal("surface");
  }

  @Override
  public boolean isOnFutures() {
    return true;
  }

  @Override
  public VarianceModel smileModel() {
    return smiles;
  }

  static InputException refusal(String argument) {
    return InputException.outOfRange(
        argument,
        null,
        "is of options on futures (underlying=futures, or the VIX): each expiry has its own"
            + " underlying, so it has no forward variance or local vol, and fits no model of one underlying");
  }

  @Override
  public boolean covers(double t) {
    return smiles.covers(t);
  }

  @Override
  public Map<String, Supplier<Table>> views() {
    return smiles.views();
  }

  @Override
  public Map<String, Double> figures() {
    return smiles.figures();
  }

  @Override
  public Table parameters() {
    return smiles.parameters();
  }
}
