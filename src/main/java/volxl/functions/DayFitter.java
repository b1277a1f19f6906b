package volxl.functions;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.core.Table;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.engine.Engine;
import volxl.market.Dates;
import volxl.market.OptionChain;
import volxl.market.reader.ChainReader;
import volxl.market.table.TableSource;
import volxl.rough.bergomi.RoughBergomiFitter;
import volxl.surface.VolSurface;
import volxl.surface.fit.FitSettings;
import volxl.surface.fit.SurfaceModel;
import volxl.surface.history.FittedDay;
import volxl.time.Stamp;

/** Reads and fits one day of a history, under the handles that the single calls give. */
record DayFitter(Options quoteOptions, FitSettings settings) {
  private static final String DATE = "valuation_date";
  private static final Table NONE = Table.of(List.of());

  /** A chain may be saved on the Saturday or the Sunday after its day. */
  private static final int WEEKEND_DAYS = 2;

  /**
   * The handle of the day's figures. Nothing is read or fitted if the engine has them.
   *
   * @param order that of day and month in the table that the chain is part of
   * @param named the day in the file's name
   */
  String day(TableSource chain, Dates.Order order, Optional<LocalDate> named) {
    List<Integer> algorithms =
        List.of(ChainReader.ALGORITHM, SurfaceModel.ALGORITHM, RoughBergomiFitter.ALGORITHM);
    return Engine.shared()
        .handleOf(
            "day",
            FittedDay.ALGORITHM,
            List.of(algorithms, chain.contents(), order, named, quoteOptions, settings),
            () -> fit(surface(chain, order, named), named));
  }

  /** The spline's handle. */
  String surface(TableSource chain, Dates.Order order, Optional<LocalDate> named) {
    String quotes = quotes(chain, order, named);
    return FitFunctions.fit(quotes, resolve(quotes), SurfaceModel.SPLINE, settings);
  }

  /**
   * The chain as VOL_QUOTES reads it alone; if it cannot, with what the rest of the source tells.
   */
  private String quotes(TableSource chain, Dates.Order order, Optional<LocalDate> named) {
    try {
      return dated(chain, null, quoteOptions);
    } catch (InputException refusal) {
      if (order != Dates.Order.AUTO && quoteOptions.text("date_order").isEmpty()) {
        SortedMap<String, String> ordered = new TreeMap<>(quoteOptions.values());
        ordered.put("date_order", Text.word(order));
        return dated(chain, null, new Options(ordered));
      }
      if (named.isPresent()) {
        try {
          return dated(chain, Stamp.of(named.get()), quoteOptions);
        } catch (InputException again) {
          throw refusal.argument().equals(DATE) ? again : refusal;
        }
      }
      if (refusal.argument().equals(DATE)) {
        throw InputException.unreadable(
            "source",
            null,
            "the day "
                + refusal.reason()
                + ". Put it in a column \"date\", or in the file's name, as in SPX_2019-05-03.csv");
      }
      throw refusal;
    }
  }

  private static String dated(TableSource chain, @Nullable Stamp date, Options options) {
    String quotes = new ChainSource(chain, date, options, NONE, NONE).read();
    if (resolve(quotes).valuationDate() == null) {
      throw InputException.unreadable(DATE, null, "is needed: the table has only times to expiry");
    }
    return quotes;
  }

  private static OptionChain resolve(String quotes) {
    return (OptionChain) Engine.shared().resolve("source", quotes);
  }

  /** The rough fit is not stored, since its entry would hold the quotes a third time. */
  private static FittedDay fit(String handle, Optional<LocalDate> named) {
    Engine engine = Engine.shared();
    VolSurface surface = (VolSurface) engine.resolve("source", handle);
    FittedDay day =
        FittedDay.of(
            handle,
            surface,
            engine.warnings("source", List.of(handle)),
            () -> RoughBergomiFitter.fit(surface, Options.NONE, engine.workers()));
    if (named.isEmpty() || agree(named.get(), day.date())) {
      return day;
    }
    return day.warnedOf(
        new Warning(
            Warning.Kind.CONTRADICTION,
            Text.format(
                "The file's name says %s, and its contents %s, which is used. Check that it is the right file.",
                named.get(), day.date())));
  }

  private static boolean agree(LocalDate named, LocalDate quoted) {
    long later = ChronoUnit.DAYS.between(quoted, named);
    return later == 0
        || (quoted.getDayOfWeek() == DayOfWeek.FRIDAY && later > 0 && later <= WEEKEND_DAYS);
  }
}
