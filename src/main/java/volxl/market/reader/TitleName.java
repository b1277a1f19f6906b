package volxl.market.reader;

import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import volxl.market.Underlyings;

/** Finds the underlying in a title. Capitals alone do not make a ticker: IV and EST have them. */
final class TitleName {
  private static final String TICKER = "([\\^.$]?[A-Z][A-Z\\d./]{0,7})";

  private static final List<Pattern> NAMINGS =
      Stream.of(
              "\\b(?i:underlying|ticker|symbol|root|(?:quotes?|chain|options) (?:for|on))[:= \t]+"
                  + TICKER
                  + "(?![\\w&])",
              "(?<![\\w&])" + TICKER + "(?: [A-Z]{2} Equity| Index)\\b",
              "^" + TICKER + " \\([^\t]*\\)\t\\d")
          .map(naming -> Pattern.compile(naming, Pattern.MULTILINE))
          .toList();

  private static final Pattern WORD = Pattern.compile("\\b[A-Z][A-Z\\d]+\\b");

  private TitleName() {}

  /**
   * The one ticker that the title names as such, or else the one well-known index in it.
   *
   * @param title a line for each row, with tabs between its cells
   */
  static Optional<String> in(String title) {
    return only(NAMINGS.stream()
            .flatMap(naming -> naming.matcher(title).results())
            .map(found -> Underlyings.usual(found.group(1))))
        .or(
            () ->
                only(
                    WORD.matcher(title)
                        .results()
                        .map(MatchResult::group)
                        .flatMap(word -> Underlyings.known(word).stream())));
  }

  private static Optional<String> only(Stream<String> names) {
    List<String> distinct = names.distinct().toList();
    return distinct.size() == 1 ? Optional.of(distinct.get(0)) : Optional.empty();
  }
}
