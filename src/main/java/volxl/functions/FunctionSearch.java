package volxl.functions;

import static java.util.stream.Collectors.joining;
import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.functions.WorksheetFunction.Parameter;

/** Finds functions by the words of their names and their help. */
@API(status = INTERNAL)
public final class FunctionSearch {
  private static final String NO_MATCH = "is not one of VolXL's functions, or in their help";
  private static final int MOST_CHARACTERS = 200;

  /** A word that only begins like the one typed must be this long: "div", but not "iv". */
  private static final int SHORTEST_BEGINNING = 3;

  private static final double BEGINNING_WORTH = 0.4;
  private static final double SYNONYM_WORTH = 0.8;
  private static final double DAILY_WORTH = 1.5;

  private static final Set<String> IDLE =
      Set.copyOf(
          words("a an and are can do for from how i in is it me my of on the to what which with"));

  /** What a trader may say, and the help's words for it. */
  private static final Map<String, String> SYNONYMS =
      Map.ofEntries(
          Map.entry("hedge", "delta"),
          Map.entry("hedging", "hedge delta"),
          Map.entry("greek", "delta"),
          Map.entry("sensitivity", "greek"),
          Map.entry("risk", "book greek"),
          Map.entry("pnl", "profit"),
          Map.entry("pl", "profit"),
          Map.entry("loss", "profit"),
          Map.entry("attribution", "explain"),
          Map.entry("portfolio", "book"),
          Map.entry("stress", "scenario"),
          Map.entry("shock", "scenario"),
          Map.entry("calibrate", "fit"),
          Map.entry("calibration", "fit"),
          Map.entry("volatility", "vol"),
          Map.entry("premium", "price"),
          Map.entry("straddle", "atm"),
          Map.entry("override", "mark"),
          Map.entry("tick", "live"),
          Map.entry("feed", "live"),
          Map.entry("save", "portable"),
          Map.entry("import", "load quote"),
          Map.entry("earning", "event"),
          Map.entry("knock", "barrier"),
          Map.entry("knockout", "barrier"),
          Map.entry("autocallable", "autocall"),
          Map.entry("binary", "digital"),
          Map.entry("schole", "black"),
          Map.entry("realised", "realized"));

  private record Field(List<String> words, double worth) {
    double score(String word) {
      if (words.contains(word)) {
        return worth;
      }
      return word.length() >= SHORTEST_BEGINNING
              && words.stream().anyMatch(each -> each.startsWith(word))
          ? BEGINNING_WORTH * worth
          : 0;
    }

    boolean has(List<String> phrase) {
      return Collections.indexOfSubList(words, phrase) >= 0;
    }
  }

  private record Match(WorksheetFunction function, int wordsFound, double score) {}

  private FunctionSearch() {}

  /**
   * The functions that have the most of these words, the best first; for no words, all of them.
   *
   * @throws InputException under this argument, if none has any, or a name is not a function's
   */
  public static List<WorksheetFunction> find(String argument, String typed) {
    if (typed.length() > MOST_CHARACTERS) {
      throw InputException.outOfRange(
          argument, typed, "is longer than the limit of " + MOST_CHARACTERS + " characters");
    }
    List<WorksheetFunction> all = FunctionIndex.all();
    if (typed.isBlank()) {
      return all;
    }
    List<String> words = asked(typed);
    for (String word : words) {
      if (word.contains("_")
          && all.stream().allMatch(each -> match(each, List.of(word)).wordsFound == 0)) {
        throw InputException.notFound(argument, word.toUpperCase(Locale.ROOT), NO_MATCH);
      }
    }
    List<Match> matches = all.stream().map(function -> match(function, words)).toList();
    int most = matches.stream().mapToInt(Match::wordsFound).max().orElse(0);
    if (most == 0) {
      throw InputException.notFound(argument, typed, NO_MATCH);
    }
    return matches.stream()
        .filter(match -> match.wordsFound == most || words.contains(name(match.function)))
        .sorted(
            Comparator.comparing((Match match) -> !words.contains(name(match.function)))
                .thenComparingDouble(match -> -match.score))
        .map(Match::function)
        .toList();
  }

  private static List<String> asked(String typed) {
    List<String> words =
        words(
            typed
                .replaceAll("(?i)_xll\\.", "")
                .replaceAll("(?i)\\bp ?(&|/|and) ?l\\b|\\bprofit and loss\\b", "pnl")
                .replaceAll("(?i)\\brisk.reversals?\\b", "skew")
                .replaceAll("(?i)\\bforward vol\\w*", "forward variance"));
    List<String> telling = words.stream().filter(word -> !IDLE.contains(word)).toList();
    return telling.isEmpty() ? words : telling;
  }

  private static Match match(WorksheetFunction function, List<String> words) {
    List<Parameter> parameters = function.parameters();
    List<Field> fields =
        List.of(
            field(function.name(), 6),
            field(function.annotation().description(), 4),
            field(parameters.stream().map(Parameter::name).collect(joining(" ")), 2),
            field(parameters.stream().map(Parameter::help).collect(joining(" ")), 1));
    int found = 0;
    double score = 0;
    for (String word : words) {
      double best = score(fields, word);
      for (String synonym : words(SYNONYMS.getOrDefault(word, ""))) {
        best = Math.max(best, SYNONYM_WORTH * score(fields, synonym));
      }
      // Help that has the trader's own word says more than one with its synonym alone.
      score += best + score(fields, word);
      found += best > 0 ? 1 : 0;
    }
    if (words.size() > 1) {
      score += fields.stream().filter(field -> field.has(words)).mapToDouble(Field::worth).sum();
    }
    return new Match(
        function, found, FunctionIndex.isDaily(function) ? DAILY_WORTH * score : score);
  }

  private static double score(List<Field> fields, String word) {
    return fields.stream().mapToDouble(field -> field.score(word)).sum();
  }

  /** A name such as spot_delta is found whole, and by its parts. */
  private static Field field(String text, double worth) {
    List<String> words = new ArrayList<>(words(text.replace('_', ' ')));
    words(text).stream().filter(word -> word.contains("_")).forEach(words::add);
    return new Field(words, worth);
  }

  private static String name(WorksheetFunction function) {
    return function.name().toLowerCase(Locale.ROOT);
  }

  /** In lower case, and in the singular. */
  private static List<String> words(String text) {
    return Stream.of(text.toLowerCase(Locale.ROOT).split("[^\\p{L}\\p{N}_]+", -1))
        .filter(word -> !word.isEmpty())
        .map(FunctionSearch::singular)
        .toList();
  }

  private static String singular(String word) {
    if (word.length() <= SHORTEST_BEGINNING || word.contains("_") || word.endsWith("ss")) {
      return word;
    }
    if (word.endsWith("ies")) {
      return word.substring(0, word.length() - 3) + "y";
    }
    return word.endsWith("s") ? word.substring(0, word.length() - 1) : word;
  }
}
