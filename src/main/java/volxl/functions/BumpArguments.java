package volxl.functions;

import java.util.List;
import java.util.OptionalDouble;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.core.Require;
import volxl.core.Text;
import volxl.surface.bump.Bump;
import volxl.surface.bump.Bump.Sticky;

/** Reads a scenario, written as options are or as separate arguments. */
final class BumpArguments {
  private static final String BUMPS = "bumps";
  private static final List<String> KEYS = List.of("spot", "vol", "skew", "days", "sticky", "rate");

  private BumpArguments() {}

  /** From the argument "bumps". */
  static Bump fromText(Arguments cell) {
    try {
      Options bumps = cell.has(BUMPS) ? Options.from(cell.table(BUMPS)).only(KEYS) : Options.NONE;
      return new Bump(
          move("spot", bumps.text("spot").orElse("0")),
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
  static Bump fromCells(Arguments cell, Sticky usual) {
    return new Bump(
        cell.has("spot") ? move("spot", cell.value("spot")) : 0,
        cell.has("vol") ? move("vol", cell.value("vol")) : 0,
        cell.number("skew", 0),
        Require.whole("days", cell.number("days", 0), 0, Bump.MOST_DAYS),
        cell.choice("sticky", usual),
        cell.has("rate") ? move("rate", cell.value("rate")) : 0);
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
          "looks like a percentage: write "
              + Text.show(size / 100)
              + ", or give the size as text with a percent sign");
    }
    return size;
  }
}
