package volxl.market.history;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.market.Dates;
import volxl.time.Stamp;

/** The days in the names of a folder's files. Together they may show the order of day and month. */
@API(status = INTERNAL)
public final class NameDates {
  private static final String YEAR = "((?:19|20)\\d\\d)";
  private static final String GAP = "[-_. /]";

  /** A time may follow without a gap. */
  private static final Pattern YEAR_FIRST =
      Pattern.compile(
          "(?<!\\d)"
              + YEAR
              + "(?:(\\d\\d)(\\d\\d)(?:\\d{4}|\\d{6})?|%1$s(\\d\\d?)%1$s(\\d\\d?))(?!\\d)"
                  .formatted(GAP));

  private static final Pattern YEAR_LAST =
      Pattern.compile(
          "(?<!\\d)(?:(\\d\\d)(\\d\\d)|(\\d\\d?)%1$s(\\d\\d?)%1$s)".formatted(GAP)
              + YEAR
              + "(?!\\d)");

  /** Six digits may be a date in any of three orders, so the option must say which. */
  private static final Pattern SHORT =
      Pattern.compile("(?<!\\d)(\\d\\d)%1$s?(\\d\\d)%1$s?(\\d\\d)(?!\\d)".formatted(GAP));

  private final Dates.Order given;
  private final Dates.Order order;

  /** The order is that of the option date_order. */
  public NameDates(List<String> names, Dates.Order given) {
    this.given = given;
    Dates.Order shown;
    try {
      shown = Dates.settle("", names.stream().flatMap(name -> in(name).stream()).toList(), given);
    } catch (InputException ambiguous) {
      shown = Dates.Order.AUTO;
    }
    order = shown;
  }

  /** Empty unless the name has just one date, which can mean only one day. */
  public Optional<LocalDate> of(String name) {
    List<Dates.Order> orders =
        order == Dates.Order.AUTO ? List.of(Dates.Order.DMY, Dates.Order.MDY) : List.of(order);
    List<LocalDate> days =
        in(name).stream()
            .flatMap(text -> orders.stream().flatMap(each -> Dates.readStamp(text, each).stream()))
            .map(Stamp::date)
            .distinct()
            .toList();
    return days.size() == 1 ? Optional.of(days.get(0)) : Optional.empty();
  }

  /** Those of the file's own name, or else of its path, as text that {@link Dates} reads. */
  private List<String> in(String path) {
    List<String> own = written(path.substring(path.lastIndexOf('/') + 1));
    return own.isEmpty() ? written(path.replaceAll("(?i)(year|month|day)=", "")) : own;
  }

  private List<String> written(String name) {
    for (Pattern form : List.of(YEAR_FIRST, YEAR_LAST, SHORT)) {
      List<String> dates =
          form.matcher(name).results().map(NameDates::joined).filter(this::isDate).toList();
      if (!dates.isEmpty() && (!form.equals(SHORT) || given != Dates.Order.AUTO)) {
        return dates;
      }
    }
    // What is left has a month's name. The word keeps a bare number from being Excel's date.
    String words = "of " + name.replaceAll("[-_./]", " ");
    return Dates.isDate(words) ? List.of(words) : List.of();
  }

  private boolean isDate(String text) {
    return Dates.isDate(text) || Dates.readStamp(text, given).isPresent();
  }

  private static String joined(MatchResult date) {
    return IntStream.rangeClosed(1, date.groupCount())
        .mapToObj(date::group)
        .filter(Objects::nonNull)
        .collect(Collectors.joining("-"));
  }
}
