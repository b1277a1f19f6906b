package volxl.surface.fit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import volxl.core.Text;

class SurfaceModelTest {
  @Test
  void theHelpNamesEveryModel() {
    assertThat(("essvi, spline, " + SurfaceModel.OTHERS).split(", | or ", -1))
        .containsExactlyInAnyOrderElementsOf(
            Arrays.stream(SurfaceModel.values()).map(Text::word).toList());
  }
}
