package volxl.released;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import volxl.cli.Examples;
import volxl.functions.CellError;
import volxl.functions.WorksheetFunction;

/**
 * Finds a function's option keys and words by asking it: the refusal of a wrong one lists the right
 * ones. Each argument of its example is made wrong in turn, and then each key that is offered.
 */
public final class OfferedWords {
  private static final String WRONG = "zzz";
  private static final Pattern OFFER =
      Pattern.compile("(?:(?:options|terms) are|must be one of) ([\\w, -]+)");

  private OfferedWords() {}

  /** Rows of a formula and the words that its refusal offers. */
  static Stream<List<String>> of(WorksheetFunction function) {
    return IntStream.range(0, function.parameters().size())
        .boxed()
        .flatMap(index -> ofArgument(function, index));
  }

  private static Stream<List<String>> ofArgument(WorksheetFunction function, int index) {
    String formula = call(function, index, WRONG + "=1");
    List<String> words = offeredBy(formula);
    if (words.isEmpty()) {
      return Stream.empty();
    }
    Stream<String> wrongValues =
        refusalOf(formula).contains("must be one of")
            ? Stream.empty()
            : words.stream().map(key -> call(function, index, key + "=" + WRONG));
    return Stream.concat(Stream.of(formula), wrongValues)
        .map(wrong -> Recorder.row(wrong, offeredBy(wrong)))
        .filter(row -> row.size() > 1);
  }

  /** The reason, or nothing if the formula is accepted. */
  public static String refusalOf(String formula) {
    return Examples.evaluate(formula)[0][0] instanceof CellError error ? error.getMessage() : "";
  }

  private static List<String> offeredBy(String formula) {
    Matcher offer = OFFER.matcher(refusalOf(formula));
    return offer.find() ? List.of(offer.group(1).strip().split(", ", -1)) : List.of();
  }

  /** The function's call in its example, with this text as one argument. */
  private static String call(WorksheetFunction function, int index, String text) {
    List<String> arguments = arguments(function);
    while (arguments.size() <= index) {
      arguments.add("");
    }
    arguments.set(index, '"' + text + '"');
    return function.name() + "(" + String.join(",", arguments) + ")";
  }

  private static List<String> arguments(WorksheetFunction function) {
    String example = function.example();
    List<String> arguments = new ArrayList<>();
    int start = example.indexOf(function.name() + "(") + function.name().length() + 1;
    boolean quoted = false;
    for (int at = start, depth = 0; depth >= 0; at++) {
      char next = example.charAt(at);
      quoted ^= next == '"';
      if (!quoted) {
        depth += "({".indexOf(next) >= 0 ? 1 : ")}".indexOf(next) >= 0 ? -1 : 0;
        if (depth < 0 || (depth == 0 && next == ',')) {
          arguments.add(example.substring(start, at).strip());
          start = at + 1;
        }
      }
    }
    return arguments;
  }
}
