package volxl.product;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;

/**
 * A payoff that remembers its path by one of a few states, so that it can be valued backwards on a
 * grid. Indices count its {@link #times} from 0, and states count from 0.
 */
@API(status = INTERNAL)
public interface Stepped extends Payoff {
  /** The state of a payoff that will pay nothing more. */
  int ENDED = -1;

  /** The cash that is paid at a time, undiscounted, and the state that follows. */
  record Outcome(double cash, int next) {}

  /**
   * A level that is watched at every instant, and the state that touching it leads to.
   *
   * @param side 1 if the level is touched from below, and -1 if from above
   */
  record Watch(double level, int side, int next) {}

  int states();

  /** Where its past has left it. */
  int firstState();

  /** The spots at which an outcome at this time jumps or has a kink. It is linear between them. */
  List<Double> levels(int index);

  Outcome at(int index, int state, double spot);

  default Optional<Watch> watch(int state) {
    return Optional.empty();
  }
}
