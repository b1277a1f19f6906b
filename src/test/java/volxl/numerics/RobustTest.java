package volxl.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RobustTest {
  @Test
  void theMedianIsTheMiddleOfTheSortedValues() {
    Random random = new Random(1);
    double[] odd = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 0.0, -0.0, 1};
    for (int trial = 0; trial < 3000; trial++) {
      int share = trial % 4;
      double[] values =
          IntStream.range(0, 1 + random.nextInt(60))
              .mapToDouble(
                  at ->
                      random.nextInt(3) < share
                          ? odd[random.nextInt(odd.length)]
                          : random.nextGaussian())
              .toArray();
      double median = Robust.median(Arrays.stream(values));
      Arrays.sort(values);
      double middle = (values[(values.length - 1) / 2] + values[values.length / 2]) / 2;
      assertThat(Double.doubleToLongBits(median)).isEqualTo(Double.doubleToLongBits(middle));
    }
  }

  @Test
  void manyValuesInTheShapeOfASmileHaveTheirMedianToo() {
    assertThat(Robust.median(IntStream.rangeClosed(-200_000, 200_000).mapToDouble(Math::abs)))
        .isEqualTo(100_000);
  }
}
