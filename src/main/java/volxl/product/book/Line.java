package volxl.product.book;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.Table;
import volxl.core.Text;
import volxl.surface.CurveMove;
import volxl.surface.ForwardCurve;
import volxl.surface.SmileGreeks;
import volxl.surface.VolSurface;

/**
 * A row of the view "positions": a holding, its mark, and its Greeks to its own forward. The cash
 * Greeks are to a relative move of the spot, so they add up across forwards and underlyings.
 */
@API(status = INTERNAL)
public record Line(
    Contract contract, double value, SmileGreeks greeks, double cashDelta, double cashGamma) {
  /** The price is of one unit. Whatever a contract lacks is null. */
  public record Contract(
      int row,
      double quantity,
      double multiplier,
      String type,
      @Nullable Double strike,
      @Nullable Double t,
      double forward,
      @Nullable Double vol,
      double price) {}

  public static final List<String> AMOUNTS =
      Stream.of(List.of("value"), SmileGreeks.NAMES, List.of("cash_delta", "cash_gamma"))
          .flatMap(List::stream)
          .toList();

  static final List<String> HEADERS =
      Stream.concat(
              Stream.of(
                  "row",
                  "quantity",
                  "multiplier",
                  "type",
                  "strike",
                  "t",
                  "forward",
                  "vol",
                  "price"),
              AMOUNTS.stream())
          .toList();

  public static Line of(Position position, VolSurface surface) {
    boolean shares = position.kind() == Position.Kind.STOCK;
    double price = position.oneUnit().value(surface);
    SmileGreeks greeks = position.greeks(surface);
    double move = forwardByMove(surface.forwards(), position.t());
    return new Line(
        new Contract(
            position.row(),
            position.quantity(),
            position.multiplier(),
            Text.word(position.kind()),
            shares ? null : position.strike(),
            shares ? null : position.t(),
            surface.forwards().forward(position.t()),
            position.hasVol() ? surface.vol(position.strike(), position.t()) : null,
            price),
        position.units() * price,
        greeks,
        greeks.black().delta() * move,
        greeks.black().gamma() * move * move);
  }

  /**
   * The forward's derivative in a relative move of the spot. It exceeds the forward by the cash
   * dividends, which do not move.
   */
  public static double forwardByMove(ForwardCurve curve, double t) {
    return curve.forward(t) * (new CurveMove(curve, 0, 1, 0).ratio(t) - 1);
  }

  private List<Double> amounts() {
    List<Double> amounts = new ArrayList<>(List.of(value));
    amounts.addAll(greeks.values());
    amounts.add(cashDelta);
    amounts.add(cashGamma);
    return amounts;
  }

  /** The sum of each amount, and then the count "positions". */
  public static Map<String, Double> totals(List<Line> lines) {
    double[] sums = new double[AMOUNTS.size()];
    for (Line line : lines) {
      List<Double> amounts = line.amounts();
      Arrays.setAll(sums, index -> sums[index] + amounts.get(index));
    }
    Map<String, Double> totals = new LinkedHashMap<>();
    AMOUNTS.forEach(name -> totals.put(name, sums[totals.size()]));
    totals.put("positions", (double) lines.size());
    return totals;
  }

  public static Table table(List<Line> lines) {
    Table.Builder table = Table.withHeaders(HEADERS.toArray(String[]::new));
    for (Line line : lines) {
      Contract held = line.contract;
      List<@Nullable Object> cells =
          new ArrayList<>(
              Arrays.asList(
                  held.row,
                  held.quantity,
                  held.multiplier,
                  held.type,
                  held.strike,
                  held.t,
                  held.forward,
                  held.vol,
                  held.price));
      cells.addAll(line.amounts());
      table.row(cells.toArray());
    }
    return table.build();
  }
}
