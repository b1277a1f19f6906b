package volxl.surface.fit;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/** Newton's equations when each unknown meets only its near neighbours: solved in linear time. */
@API(status = INTERNAL)
public final class BandedSystem {
  private final int band;
  private final double[][] lower;
  private final double[] gradient;

  /** Unknowns meet when their indices differ by less than the band. */
  public BandedSystem(int size, int band) {
    this.band = band;
    lower = new double[size][band];
    gradient = new double[size];
  }

  /**
   * Adds slope * v to the gradient and curvature * v v' to the matrix, where v starts at an index.
   * Entries of v before index 0 are left out.
   */
  public void add(int first, double slope, double curvature, double... v) {
    int skipped = Math.max(0, -first);
    for (int row = skipped; row < v.length; row++) {
      gradient[first + row] += slope * v[row];
      for (int column = skipped; column <= row; column++) {
        lower[first + row][row - column] += curvature * v[row] * v[column];
      }
    }
  }

  /** The same for a vector with few entries. */
  void add(Stencil v, double slope, double curvature) {
    int[] indices = v.indices;
    double[] values = v.values;
    for (int entry = 0; entry < v.size; entry++) {
      int row = indices[entry];
      double[] line = lower[row];
      double scaled = curvature * values[entry];
      gradient[row] += slope * values[entry];
      for (int other = 0; other <= entry; other++) {
        line[row - indices[other]] += scaled * values[other];
      }
    }
  }

  public void clear() {
    Arrays.fill(gradient, 0);
    for (double[] line : lower) {
      Arrays.fill(line, 0);
    }
  }

  public double slopeAlong(double[] step) {
    return IntStream.range(0, step.length)
        .mapToDouble(index -> gradient[index] * step[index])
        .sum();
  }

  /** The Newton step, by Cholesky's method, which overwrites the matrix. */
  public double[] solve() {
    double[] step = new double[gradient.length];
    int[] reach = new int[step.length]; // a row's leading zeros stay zeros, and cost nothing
    for (int row = 0; row < step.length; row++) {
      double[] line = lower[row];
      reach[row] = Math.min(row, band - 1);
      while (reach[row] > 0 && line[reach[row]] == 0) {
        reach[row]--;
      }
      double right = -gradient[row];
      for (int back = reach[row]; back >= 0; back--) {
        double[] earlier = lower[row - back];
        double sum = line[back];
        for (int inner = Math.min(reach[row] - back, reach[row - back]); inner > 0; inner--) {
          sum -= line[back + inner] * earlier[inner];
        }
        if (back > 0) {
          line[back] = sum / earlier[0];
          right -= line[back] * step[row - back];
        } else {
          line[0] = Math.sqrt(Math.max(sum, 1e-15 * line[0])); // rounding can make it 0
        }
      }
      step[row] = right / line[0];
    }
    for (int row = step.length - 1; row >= 0; row--) {
      for (int later = row + 1; later < Math.min(step.length, row + band); later++) {
        step[row] -= lower[later][later - row] * step[later];
      }
      step[row] /= lower[row][0];
    }
    return step;
  }
}
