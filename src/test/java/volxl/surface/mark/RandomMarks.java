package volxl.surface.mark;

import java.util.List;
import java.util.SplittableRandom;
import volxl.core.Table;
import volxl.market.Expiry;
import volxl.surface.Strikes;
import volxl.surface.VolSurface;

/** Tables of marks, from a trader's nudges to nonsense. */
final class RandomMarks {
  private static final List<String> STRIKES =
      List.of("ATM", "25DP", "25DC", "10DP", "10DC", "40DP", "2DP", "49DC");

  private RandomMarks() {}

  /** Each vol is multiplied by up to e to the size, either way. */
  static Table of(VolSurface surface, double size, SplittableRandom random) {
    List<Expiry> quoted = surface.forwards().expiries();
    Table.Builder table = Table.withHeaders("expiry", "strike", "vol");
    for (int index : random.ints(1 + random.nextInt(3), 0, quoted.size()).distinct().toArray()) {
      double t = quoted.get(index).t() * (random.nextInt(4) > 0 ? 1 : random.nextDouble(0.5, 1.6));
      for (int name : random.ints(1 + random.nextInt(4), 0, STRIKES.size()).distinct().toArray()) {
        double vol = surface.vol(Strikes.level("strike", STRIKES.get(name), surface, t), t);
        table.row(
            t, STRIKES.get(name), Math.min(4.9, vol * Math.exp(random.nextDouble(-size, size))));
      }
    }
    return table.build();
  }
}
