package volxl.product;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import org.apiguardian.api.API;

/** What a product pays on one path of the spot. Any payoff runs on any model. */
@API(status = STABLE)
public interface Payoff {
  /** Enough for ten years of trading days. */
  int MOST_TIMES = 2601;

  /** The times in years, positive and rising, at which it reads the spot. The last is expiry. */
  List<Double> times();

  /** Its value today on one path. Index i of the path is time i of {@link #times}. */
  double value(Path path);

  /**
   * The figure that is quoted, from the mean of the values. It is that mean, but for a variance
   * swap without a strike. The mean is not checked, so NaN gives NaN.
   */
  default double quote(double mean) {
    return mean;
  }

  /**
   * How far, in log terms, the spot must move before an early fixing matters: the distance to a
   * barrier, say. The further that is, the wider are the Greeks' bumps, and the less their noise.
   */
  default double clearance() {
    return 0;
  }
}
