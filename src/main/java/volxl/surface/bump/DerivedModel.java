package volxl.surface.bump;

import java.util.List;
import java.util.Map;
import volxl.core.Table;
import volxl.surface.VarianceModel;

/** Another model's smiles, moved. It has that model's times, and no parameters of its own. */
interface DerivedModel extends VarianceModel {
  VarianceModel base();

  @Override
  default boolean covers(double t) {
    return base().covers(t);
  }

  @Override
  default List<Double> jumps() {
    return base().jumps();
  }

  @Override
  default Map<String, Double> figures() {
    return Map.of();
  }

  @Override
  default Table parameters() {
    return base().parameters();
  }
}
