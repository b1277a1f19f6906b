package volxl.market.carry;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.american.Dividend;
import volxl.american.Stock;
import volxl.core.InputException;
import volxl.core.Require;
import volxl.core.Table;
import volxl.market.Closes;
import volxl.market.Dates;
import volxl.market.TermTable;
import volxl.market.TermTable.Row;
import volxl.market.raw.ReaderOptions;
import volxl.time.DayCount;

/** The user's tables of dividends and of rates, whose dates have no times yet. */
@API(status = INTERNAL)
public final class Schedules {
  /** A stock goes ex at the open, which is also when a morning's expiry settles. */
  private static final double SESSION = 6.5 * DayCount.HOUR;

  private final List<Row> dividends;
  private final List<Row> rates;
  private final Dates.Order order;

  /** Either table may be blank. */
  public Schedules(Table dividends, Table rates, ReaderOptions options) {
    this.dividends = TermTable.dividends(dividends);
    this.rates = TermTable.rates(rates);
    order = options.dateOrder();
    if (!this.rates.isEmpty() && !Double.isNaN(options.rate("rate"))) {
      throw InputException.unreadable(
          "rates", null, "is given together with the option rate; leave one of them out");
    }
  }

  /** Those still to come. The closes are null if there is no valuation date. */
  List<Dividend> dividends(@Nullable Closes closes) {
    List<Dividend> coming = new ArrayList<>();
    Dates.Order settled = settle("dividends", dividends);
    for (Row row : dividends) {
      double amount = Require.nonNegative(row.valueName(), row.value());
      double t = years(row, closes, settled, SESSION);
      if (t > 0) {
        coming.add(new Dividend(t, amount));
      }
    }
    return coming;
  }

  Optional<RateCurve> rates(@Nullable Closes closes) {
    NavigableMap<Double, Double> known = new TreeMap<>();
    Dates.Order settled = settle("rates", rates);
    for (Row row : rates) {
      double t = years(row, closes, settled, 0);
      double rate = Stock.requireRate(row.valueName(), row.value());
      if (t > 0 && known.merge(t, rate, (first, second) -> first) != rate) {
        throw InputException.unreadable(
            row.termName(), row.term(), "has another rate in an earlier row");
      }
    }
    if (known.isEmpty() && !rates.isEmpty()) {
      throw InputException.outOfRange("rates", null, "has no expiry after the valuation date");
    }
    return known.isEmpty() ? Optional.empty() : Optional.of(new RateCurve(known));
  }

  private Dates.Order settle(String argument, List<Row> rows) {
    return Dates.settle(
        argument,
        rows.stream().filter(row -> row.years().isEmpty()).map(Row::term).toList(),
        order);
  }

  /** 0 for a date up to the valuation date. */
  private static double years(
      Row row, @Nullable Closes closes, Dates.Order order, double beforeClose) {
    if (row.years().isPresent()) {
      return row.years().getAsDouble();
    }
    if (!Dates.isDate(row.term())) {
      throw InputException.unreadable(
          row.termName(), row.term(), "must be a date, years, or a tenor such as 30D, 3M or 1Y");
    }
    if (closes == null) {
      throw InputException.unreadable(
          row.termName(),
          row.term(),
          "is a date, and there is no valuation date; give one, or years");
    }
    LocalDate day = Dates.date(row.termName(), row.term(), order);
    if (!day.isAfter(closes.valuationDate())) {
      return 0;
    }
    double close = Require.years(row.termName(), closes.timeOf(day));
    return Math.max(close - beforeClose, (closes.timeOf(day.minusDays(1)) + close) / 2);
  }
}
