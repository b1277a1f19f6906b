package volxl.released;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import volxl.cli.Examples;
import volxl.functions.CellError;
import volxl.testing.Released;

/** A row of a release's options.tsv: a formula with a ? in it, and what may stand there. */
public record Choice(String formula, String byDefault, List<String> others) {
  private static final String FILE = "options.tsv";
  private static final Pattern PIECE = Pattern.compile("\\$[A-Z_]+");

  /** The release's rows, with each piece written out. */
  public static List<Choice> of(Released release) {
    return of(release, pieces(release, Map.of()));
  }

  public static List<Choice> of(Released release, Map<String, String> pieces) {
    return release.rows(FILE).stream()
        .filter(row -> !row.get(0).startsWith("$") && !row.get(0).startsWith("!"))
        .map(row -> row.stream().map(cell -> expanded(cell, pieces)).toList())
        .map(row -> new Choice(row.get(0), row.get(1), List.of(row.get(2).split("\\|", -1))))
        .toList();
  }

  /** The named pieces of formula. Within each, those that are given stand for the file's own. */
  public static Map<String, String> pieces(Released release, Map<String, String> given) {
    Map<String, String> known = new LinkedHashMap<>(given);
    Map<String, String> pieces = new LinkedHashMap<>();
    for (List<String> row : release.rows(FILE)) {
      if (row.get(0).startsWith("$")) {
        pieces.put(row.get(0), expanded(row.get(1), known));
        known.putIfAbsent(row.get(0), pieces.get(row.get(0)));
      }
    }
    return pieces;
  }

  /** The records and components that the file excuses from being in a stored entry. */
  static List<String> neverStored(Released release) {
    return release.rows(FILE).stream()
        .filter(row -> row.get(0).startsWith("!"))
        .map(row -> row.get(0).substring(1))
        .toList();
  }

  private static String expanded(String cell, Map<String, String> pieces) {
    return PIECE
        .matcher(cell)
        .replaceAll(
            piece ->
                Matcher.quoteReplacement(
                    Objects.requireNonNull(pieces.get(piece.group()), piece.group())));
  }

  public boolean hasDefault() {
    return !byDefault.equals("-");
  }

  public Object[][] with(String word) {
    return calculated(formula.replace("?", word));
  }

  /** The formula's result, which must have no error in it. */
  public static Object[][] calculated(String formula) {
    Object[][] result = Examples.evaluate(formula);
    for (Object cell : Arrays.stream(result).flatMap(Arrays::stream).toList()) {
      if (cell instanceof CellError error) {
        throw new AssertionError(formula + " is refused: " + error.getMessage());
      }
    }
    return result;
  }
}
