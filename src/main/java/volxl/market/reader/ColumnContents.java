package volxl.market.reader;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import volxl.core.Table;
import volxl.market.Dates;
import volxl.market.TimesOfDay;
import volxl.market.table.Header;
import volxl.market.table.Role;
import volxl.numerics.Robust;

/** Corrects what the headers suggest by what their columns hold. */
record ColumnContents(Table table, int headerRow) {
  private static final int SAMPLED_ROWS = 30;
  private static final double SMALLEST_CONTRACT = 4;
  private static final Pattern TICKER =
      Pattern.compile(
          "[\\^.$_]?[A-Z][A-Z.]*\\d?[A-Z]?( [A-Z]{2}(?= ))?" + OptionSymbol.SECTOR + "?");

  List<Header> revise(List<Header> headers) {
    List<Header> revised = new ArrayList<>();
    for (int column = 0; column < headers.size(); column++) {
      revised.add(revise(headers.get(column), column));
    }
    // Beside prices, a delta is a Greek and places no strike.
    if (Stream.of(Role.BID, Role.MID, Role.LAST)
        .anyMatch(role -> !columnsOf(role, revised).isEmpty())) {
      columnsOf(Role.DELTA, revised).forEach(column -> revised.set(column, Header.UNKNOWN));
    }
    for (int column : columnsOf(Role.MID, revised)) {
      if (isForAContract(column, revised)) {
        revised.set(column, Header.UNKNOWN);
      }
    }
    settleExpiries(revised);
    settleStamps(revised);
    return revised;
  }

  private Stream<Object> cells(int column, int rows) {
    return IntStream.range(headerRow + 1, (int) Math.min(table.rows(), headerRow + 1L + rows))
        .mapToObj(row -> table.get(row, column))
        .filter(Objects::nonNull);
  }

  private boolean mostly(int column, Predicate<Object> test) {
    List<Object> sample = cells(column, SAMPLED_ROWS).toList();
    return 2 * sample.stream().filter(test).count() > sample.size();
  }

  /** Contents decide which columns hold options' symbols; a column of tickers gives the root. */
  private Header revise(Header header, int column) {
    List<Object> sample = cells(column, SAMPLED_ROWS).toList();
    if (sample.stream().anyMatch(cell -> OptionSymbol.parse(cell).isPresent())) {
      return new Header(Role.SYMBOL, header.side(), 0);
    }
    boolean tickers =
        !sample.isEmpty()
            && sample.stream()
                .allMatch(cell -> cell instanceof String text && TICKER.matcher(text).matches());
    Role role = header.role();
    if (role == Role.SYMBOL || (role == Role.SPOT && tickers)) {
      return tickers ? new Header(Role.ROOT, null, Integer.MAX_VALUE) : Header.UNKNOWN;
    }
    if (role == Role.TYPE
        && !sample.isEmpty()
        && sample.stream().allMatch(cell -> Header.side(cell).isEmpty())) {
      boolean coded =
          cells(column, table.rows()).distinct().limit(3).count() == 2
              && sample.stream().noneMatch(String.class::isInstance);
      return coded ? new Header(Role.TYPE, null, Integer.MAX_VALUE) : Header.UNKNOWN;
    }
    boolean level = role == Role.SPOT || role == Role.FORWARD || role == Role.DIVIDEND;
    return (level && mostly(column, String.class::isInstance))
            || (role == Role.SPOT && isNoSpot(sample))
            || (role == Role.DATE && !sample.isEmpty() && !mostly(column, ColumnContents::isMoment))
        ? Header.UNKNOWN
        : header;
  }

  /** A "Premium" that is many times the other prices is that of a whole contract. */
  private boolean isForAContract(int column, List<Header> headers) {
    return String.valueOf(table.get(headerRow, column)).toLowerCase(Locale.ROOT).contains("premium")
        && Stream.of(Role.LAST, Role.ASK)
                .flatMap(role -> columnsOf(role, headers).stream())
                .filter(other -> headers.get(other).side() == headers.get(column).side())
                .mapToDouble(other -> typicalRatio(column, other))
                .filter(Double::isFinite)
                .min()
                .orElse(1)
            > SMALLEST_CONTRACT;
  }

  private double typicalRatio(int column, int other) {
    return Robust.median(
        IntStream.range(headerRow + 1, table.rows())
            .mapToDouble(
                row ->
                    table.get(row, column) instanceof Double x
                            && table.get(row, other) instanceof Double y
                        ? x / y
                        : Double.NaN)
            .filter(Double::isFinite)
            .limit(SAMPLED_ROWS));
  }

  /** A spot repeats or barely moves, unlike the row numbers under "index". */
  private static boolean isNoSpot(List<Object> sample) {
    double[] values =
        sample.stream()
            .mapToDouble(cell -> cell instanceof Double x ? x : Double.NaN)
            .distinct()
            .sorted()
            .toArray();
    return values.length >= 5
        && values.length == sample.size()
        && (values[values.length - 1] > 1.5 * values[0]
            || DoubleStream.of(values).allMatch(x -> x % 1 == 0));
  }

  private static boolean isMoment(Object cell) {
    return Dates.isDate(cell) || TimesOfDay.read(cell).isPresent();
  }

  private static List<Integer> columnsOf(Role role, List<Header> headers) {
    return IntStream.range(0, headers.size())
        .filter(column -> headers.get(column).role() == role)
        .boxed()
        .sorted(Comparator.comparingInt(column -> headers.get(column).rank()))
        .toList();
  }

  /** Beside a column of expiry dates, "Maturity" is the years or the days to them. */
  private void settleExpiries(List<Header> headers) {
    List<Integer> columns = columnsOf(Role.EXPIRY, headers);
    if (columns.stream().noneMatch(column -> mostly(column, Dates::isDate))) {
      return;
    }
    for (int column : columns) {
      if (!mostly(column, Dates::isDate)) {
        boolean whole = mostly(column, cell -> cell instanceof Double x && x == Math.rint(x));
        headers.set(
            column,
            mostly(column, Double.class::isInstance)
                ? new Header(whole ? Role.DAYS : Role.T, null, Integer.MAX_VALUE)
                : Header.UNKNOWN);
      }
    }
  }

  /** A second column of stamps may have the time that the first lacks. */
  private void settleStamps(List<Header> headers) {
    List<Integer> stamps = columnsOf(Role.DATE, headers);
    Optional<Integer> day = stamps.stream().filter(each -> mostly(each, Dates::isDate)).findFirst();
    for (int column : stamps) {
      if (day.isPresent() && column != day.get() && mostly(column, ColumnContents::hasTime)) {
        headers.set(column, new Header(Role.TIME, null, headers.get(column).rank()));
      } else if (!day.equals(Optional.of(column))) {
        headers.set(column, Header.UNKNOWN);
      }
    }
    // With no column of dates beside it, "Time" is the years to expiry or the last trade's stamp.
    for (int column : day.isEmpty() ? columnsOf(Role.TIME, headers) : List.<Integer>of()) {
      boolean years =
          mostly(column, cell -> cell instanceof Double && !Dates.isDate(cell))
              && Stream.of(Role.EXPIRY, Role.T, Role.DAYS, Role.MINUTES, Role.SYMBOL)
                  .allMatch(role -> columnsOf(role, headers).isEmpty());
      headers.set(
          column, new Header(years ? Role.EXPIRY : Role.LAST_TRADE, null, Integer.MAX_VALUE));
    }
  }

  private static boolean hasTime(Object cell) {
    return TimesOfDay.read(cell).isPresent()
        || Stream.of(Dates.Order.DMY, Dates.Order.MDY)
            .flatMap(order -> Dates.readStamp(cell, order).stream())
            .anyMatch(stamp -> stamp.time() != null);
  }
}
