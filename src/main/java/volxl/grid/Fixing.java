package volxl.grid;

import java.util.List;
import java.util.function.IntFunction;
import volxl.grid.Outcomes.Piece;

/**
 * Lays a payoff's outcomes on a mesh. Beside a level, a node takes the mean of both sides under its
 * hat function, so values and their errors change smoothly as the level moves between nodes.
 */
final class Fixing {
  private final Mesh mesh;

  /** The spot over the mesh's level. */
  private final double scale;

  /** Where each level lies, counted in nodes. */
  private final double[] positions;

  Fixing(Mesh mesh, List<Double> levels, double offset) {
    this.mesh = mesh;
    scale = Math.exp(offset);
    positions = new double[levels.size()];
    for (int level = 0; level < positions.length; level++) {
      positions[level] = mesh.position(Math.log(levels.get(level)) - offset);
    }
  }

  /** Writes the values just before the fixing, from those of each state just after it. */
  void apply(List<Piece> pieces, IntFunction<double[]> later, double[] values) {
    int from = 0;
    for (int index = 0; index < pieces.size(); index++) {
      Piece piece = pieces.get(index);
      double[] next = later.apply(piece.next());
      int to = index == positions.length ? values.length : firstAbove(positions[index]);
      double slope = piece.slope() * scale;
      for (int node = from; node < to; node++) {
        values[node] = piece.constant() + slope * mesh.levels[node] + next[node];
      }
      from = to;
    }
    for (int level = 0; level < positions.length; level++) {
      int above = firstAbove(positions[level]);
      for (int node = Math.max(1, above - 1); node <= Math.min(values.length - 2, above); node++) {
        double distance = Math.abs(positions[level] - node);
        int across = node < above ? 1 : -1;
        double share = (1 - distance) * (1 - distance) / 2;
        double lever = share * (1 + 2 * distance) / 3;
        double rise = jump(pieces, level, later, node + 1) - jump(pieces, level, later, node - 1);
        values[node] += across * share * jump(pieces, level, later, node) + lever * rise / 2;
      }
    }
  }

  private int firstAbove(double position) {
    return (int) Math.max(0, Math.min(mesh.size(), Math.ceil(position)));
  }

  /** The piece above a level less the piece below it, both carried on to a node. */
  private double jump(List<Piece> pieces, int level, IntFunction<double[]> later, int node) {
    Piece below = pieces.get(level);
    Piece above = pieces.get(level + 1);
    double spot = scale * mesh.levels[node];
    return above.cash(spot)
        - below.cash(spot)
        + later.apply(above.next())[node]
        - later.apply(below.next())[node];
  }
}
