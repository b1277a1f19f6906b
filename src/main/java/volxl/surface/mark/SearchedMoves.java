package volxl.surface.mark;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import volxl.surface.Violation;
import volxl.surface.VolSurface;

/**
 * Solved moves, with what the surface's own search finds in them. The solver sees only a grid, and
 * where two smiles all but touch they can cross between its strikes.
 */
record SearchedMoves(List<SmileMove> moves, List<Violation> arbitrage) {
  private static final int MOST_SOLVES = 4;
  private static final double[] PARTS = {0.98, 0.9, 0.75, 0.5, 0.25, 0.1, 0};

  /**
   * Solves again with conditions wherever the search finds arbitrage that the base lacks, and as a
   * last resort scales the moves back.
   *
   * @param free the expiries that may move
   * @param search gives the arbitrage of the surface with these moves
   */
  static SearchedMoves solve(
      VolSurface base,
      List<SmileMove> asked,
      BitSet free,
      Function<List<SmileMove>, List<Violation>> search) {
    Function<List<SmileMove>, SearchedMoves> searched =
        moves -> new SearchedMoves(moves, search.apply(moves));
    List<Violation> found = new ArrayList<>();
    SearchedMoves solved = searched.apply(MarkSolver.solve(base.model(), asked, free, found));
    if (solved.arbitrage.isEmpty() || !base.arbitrage().isEmpty()) {
      return solved;
    }
    for (int solves = 1; solves < MOST_SOLVES && !solved.arbitrage.isEmpty(); solves++) {
      found.addAll(solved.arbitrage);
      solved = searched.apply(MarkSolver.solve(base.model(), asked, free, found));
    }
    return solved.scaledBack(free, searched);
  }

  /** Only the runs of moved expiries that have arbitrage give way. Unchanged if that is no cure. */
  SearchedMoves scaledBack(BitSet free, Function<List<SmileMove>, SearchedMoves> searched) {
    SearchedMoves latest = this;
    for (int turn = 0; turn < PARTS.length && !latest.arbitrage.isEmpty(); turn++) {
      List<SmileMove> less = new ArrayList<>(latest.moves);
      for (int from = free.nextSetBit(0); from >= 0; ) {
        int to = free.nextClearBit(from);
        if (latest.hasArbitrageAround(from, to)) {
          for (int index = from; index < to; index++) {
            less.set(index, moves.get(index).scaled(PARTS[turn]));
          }
        }
        from = free.nextSetBit(to);
      }
      latest = searched.apply(less);
    }
    return latest.arbitrage.isEmpty() ? latest : this;
  }

  private boolean hasArbitrageAround(int from, int to) {
    return arbitrage.stream()
        .mapToInt(violation -> Blend.next(moves, violation.t()))
        .anyMatch(next -> next >= from && next <= to);
  }
}
