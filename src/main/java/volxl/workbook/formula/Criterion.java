package volxl.workbook.formula;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import volxl.core.Text;
import volxl.functions.CellError;

/** A condition of COUNTIF and its kin, such as 5, ">=0.2" or "SPX*". */
final class Criterion {
  private static final List<String> RELATIONS = List.of("<>", "<=", ">=", "<", ">", "=", "");

  /** Text that Excel may read as a date, a time or an amount, by regional settings. */
  private static final Pattern REGIONAL =
      Pattern.compile(
          "(?i)(?=.*\\d)(?:[\\d\\s\\p{Sc}/.,:%()+-]|[ap]m|(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*+)++");

  private Criterion() {}

  static Predicate<Object> of(Object criterion) {
    if (!(criterion instanceof String text)) {
      return equalTo(criterion instanceof Blank ? 0.0 : criterion);
    }
    String relation = RELATIONS.stream().filter(text::startsWith).findFirst().orElseThrow();
    String rest = text.substring(relation.length());
    if (rest.isEmpty()) {
      return switch (relation) {
        case "" -> cell -> cell instanceof Blank || cell.equals("");
        case "=" -> cell -> cell instanceof Blank;
        case "<>" -> cell -> !(cell instanceof Blank);
        default ->
            cell -> {
              if (cell instanceof String) {
                throw new NotCalculable(
                    "the criterion " + relation + " compares text with nothing");
              }
              return false;
            };
      };
    }
    Object edge = typed(rest);
    return switch (relation) {
      case "<" -> ordered(edge, order -> order < 0);
      case "<=" -> ordered(edge, order -> order <= 0);
      case ">" -> ordered(edge, order -> order > 0);
      case ">=" -> ordered(edge, order -> order >= 0);
      case "<>" ->
          (edge instanceof Double ? ordered(edge, order -> order == 0) : equalTo(edge)).negate();
      default -> equalTo(edge);
    };
  }

  /** What the text would become if it were typed into a cell. */
  private static Object typed(String text) {
    OptionalDouble number = Text.decimalOrPercent(text);
    if (number.isPresent()) {
      return number.getAsDouble();
    }
    if (REGIONAL.matcher(text).matches()) {
      Values.refuseIfRegional(text);
    }
    if (Values.spellsTruth(text)) {
      return Values.truth(text);
    }
    return text.startsWith("#")
        ? Values.errorCode(text.toUpperCase(Locale.ROOT))
            .<Object>map(code -> new CellError(code, text))
            .orElse(text)
        : text;
  }

  /** Text that spells a number equals that number. */
  private static Predicate<Object> equalTo(Object edge) {
    if (edge instanceof String pattern) {
      Wildcards wildcards = new Wildcards(pattern);
      return cell -> cell instanceof String text && wildcards.matches(text);
    }
    Predicate<Object> equal = ordered(edge, order -> order == 0);
    return cell ->
        equal.test(edge instanceof Double && cell instanceof String text ? typed(text) : cell);
  }

  private static Predicate<Object> ordered(Object edge, IntPredicate relation) {
    return cell ->
        Ordering.rank(cell) == Ordering.rank(edge)
            && relation.test(Ordering.compareAtEdge(cell, edge));
  }
}
