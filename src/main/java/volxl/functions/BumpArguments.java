package volxl.functions;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.core.Require;
import volxl.core.Text;
import volxl.surface.ForwardCurve;
import volxl.surface.VolSurface;
import volxl.surface.bump.Bump;
import volxl.surface.bump.Bump.Sticky;

/** Reads a scenario, written as options are or as separate arguments. */
final class BumpArguments {
  private static final String BUMPS = "bumps";
  private static final List<String> KEYS = List.of("spot", "vol", "skew", "days", "sticky", "rate");

  private BumpArguments() {}

  /** From the argument "bumps". The surfaces that it moves are needed only for a refusal. */
  static Bump fromText(Arguments cell, Supplier<List<VolSurface>> moved) {
    try {
      Options bumps = cell.has(BUMPS) ? Options.from(cell.table(BUMPS)).only(KEYS) : Options.NONE;
      return new Bump(
          spot(bumps.text("spot").orElse("0"), moved),
          move("vol", bumps.text("vol").orElse("0")),
          bumps.number("skew").orElse(0),
          bumps.whole("days", 0, 0, Bump.MOST_DAYS),
          bumps.choice("sticky", Sticky.STRIKE),
          move("rate", bumps.text("rate").orElse("0")));
    } catch (InputException refusal) {
      String key = refusal.argument().replaceFirst("^(options|bumps)(: )?", "");
      throw refusal.about(key.isEmpty() ? BUMPS : BUMPS + ": " + key);
    }
  }

  /** From the arguments "spot", "vol", "skew", "days", "sticky" and "rate". */
  static Bump fromCells(Arguments cell, Sticky usual, Supplier<List<VolSurface>> moved) {
    return new Bump(
        cell.has("spot") ? spot(cell.value("spot"), moved) : 0,
        cell.has("vol") ? move("vol", cell.value("vol")) : 0,
        cell.number("skew", 0),
        Require.whole("days", cell.number("days", 0), 0, Bump.MOST_DAYS),
        cell.choice("sticky", usual),
        cell.has("rate") ? move("rate", cell.value("rate")) : 0);
  }

  /** A number within a factor of two of a spot is likely a level, given in place of a move. */
  private static double spot(Object cell, Supplier<List<VolSurface>> moved) {
    double level = Text.decimal(cell.toString()).orElse(0);
    if (level >= 1) {
      moved.get().stream()
          .map(VolSurface::forwards)
          .filter(curve -> distance(level, curve) <= Math.log(2))
          .min(Comparator.comparingDouble(curve -> distance(level, curve)))
          .ifPresent(
              curve -> {
                throw InputException.outOfRange("spot", level, asLevel(level, curve));
              });
    }
    return move("spot", cell);
  }

  private static double distance(double level, ForwardCurve curve) {
    return Math.abs(Math.log(level / curve.forward(0)));
  }

  private static String asLevel(double level, ForwardCurve curve) {
    double spot = curve.forward(0);
    return Text.format(
        "looks like a level of the spot%s, which is %s. A scenario takes the relative move: write"
            + " %s%s. For today's market at that level, use VOL_LIVE",
        curve.underlying() == null ? "" : " of " + Text.oneLine(curve.underlying()),
        Text.number(spot, 7),
        Text.number(level / spot - 1, 6),
        level < 100 ? ", or " + Text.show(level / 100) + " if you mean a percentage" : "");
  }

  /** A decimal, or text such as -5%. A bare 2 is refused: it is far likelier 2% than 200%. */
  private static double move(String name, Object cell) {
    String text = cell.toString().strip();
    boolean percent = text.endsWith("%");
    OptionalDouble number = Text.decimalOrPercent(text);
    if (number.isEmpty()) {
      throw InputException.unreadable(
          name, cell, "must be a number with a decimal point, such as -0.05, or a percent");
    }
    double size = number.getAsDouble();
    if (!percent && Math.abs(size) >= 1) {
      throw InputException.outOfRange(
          name,
          size,
          Math.abs(size) < 100
              ? "looks like a percentage: write "
                  + Text.show(size / 100)
                  + ", or give the size as text with a percent sign"
              : "must be a move as a decimal, such as -0.05, or text with a percent sign"
                  + (name.equals("spot") ? "; for a level of the spot, use VOL_LIVE" : ""));
    }
    return size;
  }
}
