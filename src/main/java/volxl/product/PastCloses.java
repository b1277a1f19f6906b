package volxl.product;

import static org.apiguardian.api.API.Status.STABLE;

import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.core.Table;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.market.Underlyings;
import volxl.market.table.HeadedTable;

/**
 * Daily closes of one underlying or of several, from which a {@link Trade} reads its past.
 *
 * @param series one for each underlying
 */
@API(status = STABLE)
public record PastCloses(List<Series> series) {
  /** No closes, for trades with no past. */
  public static final PastCloses NONE = new PastCloses(List.of());

  /** The most closes in a table, over all its underlyings. */
  public static final int MOST_CLOSES = 100_000;

  /** The options that settle how a table is read: date_order, decimal and sheet. */
  public static final List<String> OPTIONS = HeadedTable.OPTIONS;

  static final String ARGUMENT = "closes";

  /**
   * A day's close.
   *
   * @param date its day on the exchange's clock
   * @param close a level of the underlying
   * @param low the day's lowest level, for a continuous barrier; null if it is not known
   * @param high its highest, likewise
   */
  public record Day(LocalDate date, double close, @Nullable Double low, @Nullable Double high) {
    /**
     * Checks the levels.
     *
     * @throws InputException if one is not positive, or the close is not between the others
     */
    public Day {
      if (!(close > 0 && close < Double.POSITIVE_INFINITY)
          || (low != null && !(low > 0 && low <= close))
          || (high != null && !(high >= close))) {
        throw InputException.outOfRange(
            ARGUMENT + ": " + date, close, "must be positive, and between the day's low and high");
      }
    }
  }

  /**
   * One underlying's closes.
   *
   * @param name the underlying's; empty if the table does not say
   * @param days by rising date
   * @param adjusted whether the table calls them adjusted, so that they may be net of dividends
   */
  public record Series(String name, List<Day> days, boolean adjusted) {
    /**
     * Checks the order.
     *
     * @throws InputException if the dates do not rise
     */
    public Series {
      days = List.copyOf(days);
      for (int index = 1; index < days.size(); index++) {
        if (!days.get(index).date.isAfter(days.get(index - 1).date)) {
          throw InputException.outOfRange(
              ARGUMENT, days.get(index).date, "must be after the date before it");
        }
      }
    }

    Optional<Day> on(LocalDate date) {
      int index =
          Collections.binarySearch(
              days, new Day(date, 1, null, null), Comparator.comparing(Day::date));
      return index < 0 ? Optional.empty() : Optional.of(days.get(index));
    }
  }

  /** Copies the list. */
  public PastCloses {
    series = List.copyOf(series);
  }

  /** As {@link #read(Table, Options)}, with no options. */
  public static PastCloses read(Table table) {
    return read(table, Options.NONE);
  }

  /**
   * Reads a table of dates and closes, in any order and under any titles. Several underlyings have
   * a column each, or a column of names. Of a close and an adjusted close, the close is read. A
   * blank or a 0 is a missing close.
   *
   * @param options any of {@link #OPTIONS}
   * @throws InputException if there are no dates or no closes, a date has two different closes, or
   *     there are more than {@link #MOST_CLOSES}
   */
  public static PastCloses read(Table table, Options options) {
    return new PastCloses(new ClosesReader(table, options).read());
  }

  /**
   * An underlying's close on a day, if the table has it.
   *
   * @throws InputException if the table has several underlyings, and not this one
   */
  @API(status = API.Status.INTERNAL)
  public OptionalDouble closeOn(@Nullable String underlying, LocalDate date, List<Warning> doubts) {
    return of(underlying, doubts).on(date).stream().mapToDouble(Day::close).findFirst();
  }

  /** Whether one series is this underlying's, or nothing says that it is another's. */
  boolean mayBeOf(@Nullable String underlying) {
    return (series.size() == 1 && (underlying == null || series.get(0).name.isEmpty()))
        || (underlying != null
            && series.stream().filter(each -> Underlyings.same(each.name, underlying)).count()
                == 1);
  }

  /** The series of an underlying, or the only one. Any doubt about it is added to the warnings. */
  Series of(@Nullable String underlying, List<Warning> warnings) {
    if (series.isEmpty()) {
      return new Series("", List.of(), false);
    }
    List<Series> named =
        series.stream()
            .filter(each -> underlying != null && Underlyings.same(each.name, underlying))
            .toList();
    if (series.size() > 1 && named.size() != 1) {
      throw InputException.notFound(
          ARGUMENT,
          underlying,
          (underlying == null
                  ? "the surface does not name its underlying, so give VOL_QUOTES the option name, or give one column of closes"
                  : "must head one column")
              + "; the closes are of "
              + Text.some(series.stream().map(Series::name).toList()));
    }
    Series chosen = named.isEmpty() ? series.get(0) : named.get(0);
    if (named.isEmpty() && underlying != null && !chosen.name.isEmpty()) {
      warnings.add(
          new Warning(
              Warning.Kind.CONTRADICTION,
              Text.format(
                  "The closes are of %s, and the surface is of %s. If these are one underlying, head the column close.",
                  Text.show(chosen.name), Text.show(underlying))));
    }
    if (chosen.adjusted) {
      warnings.add(
          new Warning(
              Warning.Kind.MISSING_INPUT,
              "The closes are adjusted ones, which dividends lower, and a trade fixes on the closes as they were. Give a column headed close."));
    }
    return chosen;
  }
}
