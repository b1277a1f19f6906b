package volxl.grid;

import java.util.ArrayList;
import java.util.List;
import volxl.product.Stepped;

/**
 * What a payoff does at one of its times, in one state: a piece below each level, and one above.
 *
 * @param levels rising spots
 */
record Outcomes(List<Double> levels, List<Piece> pieces) {
  /** Discounted cash that is linear in the spot, and the state that follows. */
  record Piece(double constant, double slope, int next) {
    double cash(double spot) {
      return constant + slope * spot;
    }
  }

  /** The spots at which anything changes at a time. Those that differ by rounding alone are one. */
  static List<Double> levels(Stepped payoff, int index) {
    List<Double> sorted = new ArrayList<>(payoff.levels(index));
    sorted.sort(null);
    List<Double> levels = new ArrayList<>();
    double last = 0;
    for (double level : sorted) {
      if (level > last * (1 + 1e-9) && Double.isFinite(level)) {
        levels.add(level);
        last = level;
      }
    }
    return levels;
  }

  static Outcomes of(Stepped payoff, int index, int state, List<Double> levels, double discount) {
    List<Piece> pieces = new ArrayList<>();
    for (int piece = 0; piece <= levels.size(); piece++) {
      double from = piece == 0 ? 0 : levels.get(piece - 1);
      double to = piece == levels.size() ? (piece == 0 ? 4 : 3 * from) : levels.get(piece);
      double lower = from + (to - from) / 4;
      double upper = to - (to - from) / 4;
      Stepped.Outcome first = payoff.at(index, state, lower);
      double slope = (payoff.at(index, state, upper).cash() - first.cash()) / (upper - lower);
      pieces.add(
          new Piece(discount * (first.cash() - slope * lower), discount * slope, first.next()));
    }
    return new Outcomes(levels, pieces);
  }

  /** The least cash of a piece if the sign is -1, and the most if it is 1. It may be infinite. */
  double extreme(int index, int sign) {
    Piece piece = pieces.get(index);
    if (sign * piece.slope() <= 0) {
      return piece.cash(index == 0 ? 0 : levels.get(index - 1));
    }
    return piece.cash(index == levels.size() ? Double.POSITIVE_INFINITY : levels.get(index));
  }
}
