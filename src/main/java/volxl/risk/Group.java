package volxl.risk;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import volxl.core.Warning;
import volxl.product.book.Line;
import volxl.product.book.Outlook;
import volxl.product.book.VegaBuckets;
import volxl.risk.Difference.Steps;
import volxl.surface.VolSurface;
import volxl.surface.bump.Bump;

/** Positions on one underlying that are revalued together, and whose Greeks take the same steps. */
abstract class Group {
  /** A difference below this share of its terms is their rounding. */
  private static final double ROUNDING = 4 * Math.ulp(1.0);

  final VolSurface surface;
  final Steps steps;

  /** Only the Greeks' few scenarios are kept. */
  private final Map<Bump, List<Amount>> kept = new ConcurrentHashMap<>();

  Group(VolSurface surface, Steps steps) {
    this.surface = surface;
    this.steps = steps;
  }

  /** How a table names a position, and its years to expiry. */
  record Label(int row, String type, double t) {}

  abstract List<Label> labels();

  /**
   * For each market, what a function makes of the positions' worth: their values, with the cash
   * that they paid on the way there.
   */
  abstract <T> List<T> revalue(List<Outlook> markets, Function<List<Amount>, T> reduce);

  /** That cash alone, for each position. */
  abstract List<Double> paid(Outlook market);

  /** The engine's reasons to doubt the values on a market. */
  abstract List<Warning> warnings(Outlook market);

  /** The size of the numbers from which a position's value is calculated. */
  abstract double scale(int position);

  /** How large a position is, in money, however little it is worth. */
  double notional(int position) {
    return scale(position);
  }

  abstract List<Line> lines();

  abstract void addVega(VegaBuckets buckets);

  /** Values at once all the scenarios that these will need. */
  final synchronized void prepare(List<Difference> differences) {
    List<Bump> missing =
        differences.stream()
            .flatMap(each -> each.bumps().stream())
            .distinct()
            .filter(bump -> !kept.containsKey(bump))
            .toList();
    if (!missing.isEmpty()) {
      List<List<Amount>> worths = revalue(markets(missing), Function.identity());
      IntStream.range(0, missing.size()).forEach(at -> kept.put(missing.get(at), worths.get(at)));
    }
  }

  /** For each position. */
  final List<Amount> amounts(Difference difference) {
    prepare(List.of(difference));
    List<List<Amount>> worths = difference.bumps().stream().map(kept::get).toList();
    double weight = difference.weights().stream().mapToDouble(Math::abs).sum();
    List<Amount> amounts = new ArrayList<>();
    for (int position = 0; position < worths.get(0).size(); position++) {
      Amount sum = Amount.ZERO;
      for (int term = 0; term < worths.size(); term++) {
        sum = sum.plus(difference.weights().get(term), worths.get(term).get(position));
      }
      boolean rounding =
          worths.size() > 1 && Math.abs(sum.value()) < ROUNDING * weight * scale(position);
      amounts.add(rounding ? new Amount(0, sum.replicates(), sum.heavyTailed()) : sum);
    }
    return amounts;
  }

  /** The change in the positions' whole worth in each market. */
  final List<Profit> profits(List<Outlook> markets) {
    List<Amount> values = amounts(Difference.VALUE);
    return revalue(markets, worths -> profit(values, worths));
  }

  private Profit profit(List<Amount> values, List<Amount> worths) {
    Profit profit =
        Profit.trusted(
            IntStream.range(0, values.size())
                .mapToDouble(at -> worths.get(at).value() - values.get(at).value())
                .sum());
    for (int at = 0; at < values.size(); at++) {
      Amount value = values.get(at);
      if (value.heavyTailed() || worths.get(at).heavyTailed()) {
        double size = Math.max(Math.abs(value.value()), notional(at));
        profit = profit.plus(new Profit(0, worths.get(at).plus(-1, value), size));
      }
    }
    return profit;
  }

  final List<Outlook> markets(List<Bump> bumps) {
    return bumps.stream().map(bump -> Outlook.of(bump.marks(surface))).toList();
  }
}
