package volxl.market.reader;

import static volxl.core.Warning.Kind.BAD_QUOTES;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import volxl.core.Text;
import volxl.market.Dates;
import volxl.market.Tenor;
import volxl.market.raw.Entry;
import volxl.market.raw.Entry.Levels;
import volxl.market.raw.Entry.Series;
import volxl.market.raw.Findings;
import volxl.market.raw.RawChain;
import volxl.market.raw.RawChain.Axis;
import volxl.market.raw.ReaderOptions;
import volxl.market.raw.ReaderOptions.GridRows;
import volxl.market.raw.ReaderOptions.Values;
import volxl.market.reader.Grid.Edge;
import volxl.market.table.Header;
import volxl.market.table.Role;
import volxl.numerics.OptionType;
import volxl.numerics.Robust;
import volxl.time.DayCount;
import volxl.time.Stamp;

/** Reads a grid of vols: strikes, moneyness or deltas on one edge, and expiries on the other. */
final class GridReader {
  private static final Pattern UNIT = Pattern.compile("\\b(day|dte|week|month)s?\\b");

  /** From one end of a typical smile to the other, vol changes by less than a factor of 4. */
  private static final double STEEPEST_SMILE = Math.log(4);

  /** No vol is this far from a grid's median, unless one is in percent and the other is not. */
  private static final double OTHER_UNIT = Math.log(25);

  private final Grid grid;
  private final ReaderOptions options;
  private final Findings findings;
  private final TitleRows title;
  private final boolean strikesDown;
  private final Edge strikes;
  private final Edge times;

  GridReader(Grid grid, ReaderOptions options, Findings findings) {
    this.grid = grid;
    this.options = options;
    this.findings = findings;
    title = TitleRows.read(grid.table(), grid.headerRow());
    strikesDown = strikesAreDown();
    strikes = strikesDown ? grid.down() : grid.across();
    times = strikesDown ? grid.across() : grid.down();
  }

  RawChain read(boolean dateGiven) {
    double level =
        DoubleStream.of(options.positive("spot"), options.positive("forward"), title.spot())
            .filter(each -> each > 0)
            .findFirst()
            .orElse(Double.NaN);
    GridStrikes meaning = new GridStrikes(grid, strikes, title, level, options, findings);
    SortedMap<Integer, Double> places = places(meaning);
    Axis axis = meaning.axis();
    double spot = axis == Axis.STRIKE || axis == Axis.DELTA ? Double.NaN : spotOfStrikes(places);
    OptionType type = typeOfPrices(places);
    if (!UNIT.matcher(grid.corner()).find()) {
      DateColumns.doubtYears(times.labels().values(), findings);
    }
    findings.note(
        "Read a grid of "
            + (type == null ? "mid vols" : Text.word(type) + " prices")
            + ", with "
            + (axis == Axis.STRIKE ? "strikes" : axis == Axis.DELTA ? "deltas" : "moneyness")
            + (strikesDown ? " down and expiries across." : " across and expiries down."));
    if (spot > 0) {
      findings.note("Strikes are those written beside the moneyness.");
      places.replaceAll((index, moneyness) -> moneyness * spot);
    } else if (type == null) {
      meaning.doubtGuess(smiles(places), number(Role.FORWARD, times.labels().firstKey()));
    }
    findings.ifUndated(() -> UnreadDates.inTitle(grid.table(), grid.headerRow()));
    Optional<Stamp> stamp = title.stamp(options.dateOrder(), !dateGiven);
    Dates.Order order =
        Dates.settle(
            "source: an expiry",
            times.labels().keySet().stream().flatMap(this::timeCells).toList(),
            options.dateOrder());
    double typical = type == null ? typicalVol(places) : Double.NaN;
    List<Entry> entries = new ArrayList<>();
    for (int time : times.labels().keySet()) {
      Series series = series(time, order, dateGiven || stamp.isPresent());
      Levels levels =
          new Levels(
              number(Role.FORWARD, time),
              number(Role.SPOT, time),
              number(Role.RATE, time),
              number(Role.DISCOUNT, time),
              number(Role.DIVIDEND, time));
      places.forEach(
          (index, place) -> {
            int row = strikesDown ? index : time;
            Object cell = cell(index, time);
            if (cell instanceof Double vol
                && vol > 0
                && Math.abs(Math.log(vol / typical)) > OTHER_UNIT) {
              badCell(index, time, "is not in the units of the other vols");
            } else if (cell instanceof Double vol && vol != 0) {
              entries.add(new Entry(row, series, place, type, vol, vol, Double.NaN, levels));
            } else if (cell == null || cell.equals(0.0)) {
              findings.setAside(row, "no quote");
            } else {
              badCell(index, time, "is not a number");
            }
          });
    }
    return new RawChain(
        entries,
        type == null ? Values.VOLS : Values.AUTO,
        spot > 0 ? Axis.STRIKE : axis,
        false,
        RawChain.Symbols.NONE,
        spot > 0 ? spot : title.spot(),
        TitleName.in(TitleRows.text(grid.table(), grid.headerRow() + 1)).orElse(null),
        new RawChain.Stamps(stamp.orElse(null), Map.of(), List.of()));
  }

  private @Nullable Object cell(int strike, int time) {
    return strikesDown ? grid.table().get(strike, time) : grid.table().get(time, strike);
  }

  private @Nullable Object line(Role role, int time) {
    Integer index = strikes.lines().get(role);
    return index == null ? null : cell(index, time);
  }

  private double number(Role role, int time) {
    return line(role, time) instanceof Double number ? number : Double.NaN;
  }

  /** Where each line of vols is; a line with a bad label is left out, and named. */
  private SortedMap<Integer, Double> places(GridStrikes meaning) {
    SortedMap<Integer, Double> places = new TreeMap<>();
    List<Integer> bad = new ArrayList<>(strikes.strays());
    strikes
        .labels()
        .forEach(
            (index, label) -> {
              double place = meaning.place(label);
              if (place > 0) {
                places.put(index, place);
              } else {
                bad.add(index);
              }
            });
    for (int index : bad) {
      boolean repeatsHeader =
          times.labels().entrySet().stream()
              .allMatch(time -> time.getValue().equals(cell(index, time.getKey())));
      if (!repeatsHeader
          && times.labels().keySet().stream()
              .anyMatch(time -> cell(index, time) instanceof Double)) {
        badLabel(index, strikesDown, "a strike, a moneyness or a delta");
      }
    }
    for (int time : times.strays()) {
      if (places.keySet().stream().anyMatch(index -> cell(index, time) instanceof Double)) {
        badLabel(time, !strikesDown, "a date, a tenor or years");
      }
    }
    return places;
  }

  /** Each expiry's positive cells, by place. */
  private List<NavigableMap<Double, Double>> smiles(SortedMap<Integer, Double> places) {
    List<NavigableMap<Double, Double>> smiles = new ArrayList<>();
    for (int time : times.labels().keySet()) {
      NavigableMap<Double, Double> smile = new TreeMap<>();
      places.forEach(
          (index, place) -> {
            if (cell(index, time) instanceof Double value && value > 0) {
              smile.put(place, value);
            }
          });
      smiles.add(smile);
    }
    return smiles;
  }

  /**
   * Call or put, if the cells are prices: on every expiry they then run one way with the strike,
   * and by far more than a smile does. Null for vols.
   */
  private @Nullable OptionType typeOfPrices(SortedMap<Integer, Double> places) {
    Values given = options.given().choice("values", Values.AUTO);
    List<double[]> smiles =
        smiles(places).stream()
            .map(smile -> smile.values().stream().mapToDouble(x -> x).toArray())
            .filter(smile -> smile.length > 2)
            .toList();
    double growth =
        Robust.median(smiles.stream().mapToDouble(each -> each[each.length - 1] / each[0]));
    boolean oneWay =
        smiles.stream()
            .allMatch(
                smile ->
                    IntStream.range(1, smile.length)
                        .allMatch(at -> (smile[at] - smile[at - 1]) * (growth - 1) >= 0));
    boolean prices =
        given == Values.AUTO
            ? oneWay && Math.abs(Math.log(growth)) > STEEPEST_SMILE
            : given == Values.PRICES;
    return !prices ? null : growth > 1 ? OptionType.PUT : OptionType.CALL;
  }

  private double typicalVol(SortedMap<Integer, Double> places) {
    List<Double> vols =
        smiles(places).stream().flatMap(smile -> smile.values().stream()).sorted().toList();
    return vols.isEmpty() ? Double.NaN : vols.get(vols.size() / 2);
  }

  private void badCell(int strike, int time, String fault) {
    int row = strikesDown ? strike : time;
    String vol = "vol " + Text.show(cell(strike, time));
    findings.drop(row, "the " + vol + " " + fault);
    findings.warnOnce(
        fault,
        BAD_QUOTES,
        "The "
            + vol
            + " in cell "
            + Grid.address(row, strikesDown ? time : strike)
            + " "
            + fault
            + ", so it is left out; correct it. The view \"dropped\" lists every such cell.");
  }

  private void badLabel(int index, boolean down, String wanted) {
    int row = down ? index : grid.headerRow();
    int column = down ? grid.labelColumn() : index;
    String fault =
        Text.show(grid.table().get(row, column))
            + " in cell "
            + Grid.address(row, column)
            + " is not "
            + wanted;
    findings.drop(row, "the label " + fault);
    findings.warnOnce(
        wanted,
        BAD_QUOTES,
        "The label "
            + fault
            + ", so its vols are left out; correct it. The view \"dropped\" lists every such label.");
  }

  /**
   * The spot that a line of strikes beside the moneyness shows, as Bloomberg's grids have one; NaN
   * if there is none.
   */
  private double spotOfStrikes(SortedMap<Integer, Double> places) {
    int first = times.labels().firstKey();
    return IntStream.range((strikesDown ? grid.labelColumn() : grid.headerRow()) + 1, first)
        .filter(line -> !times.strays().contains(line))
        .mapToDouble(line -> spotOfStrikes(places, line))
        .filter(spot -> spot > 0)
        .findFirst()
        .orElse(Double.NaN);
  }

  private double spotOfStrikes(SortedMap<Integer, Double> places, int line) {
    double[] ratios =
        places.entrySet().stream()
            .mapToDouble(
                place ->
                    cell(place.getKey(), line) instanceof Double strike
                        ? strike / place.getValue()
                        : Double.NaN)
            .toArray();
    double spot = Robust.median(DoubleStream.of(ratios));
    return DoubleStream.of(ratios).allMatch(ratio -> Math.abs(ratio / spot - 1) < 0.002)
        ? spot
        : Double.NaN;
  }

  /** An expiry's label, and a second one beside it. */
  private Stream<Object> timeCells(int time) {
    return Stream.of(times.labels().get(time), line(Role.EXPIRY, time), line(Role.DATE, time))
        .filter(Objects::nonNull);
  }

  /** A bare number counts years, unless the corner names days, weeks or months. */
  private double inYears(double count) {
    Matcher unit = UNIT.matcher(grid.corner());
    return unit.find() ? count * Tenor.years("1" + unit.group(1).charAt(0)).orElseThrow() : count;
  }

  /** A date is more direct than a tenor, if the day of the quotes is known. */
  private Series series(int time, Dates.Order order, boolean valued) {
    Optional<Stamp> date =
        timeCells(time)
            .flatMap(
                cell -> DateColumns.expiry(cell, Dates.readStamp(cell, order), findings).stream())
            .findFirst();
    double tenor =
        timeCells(time)
            .flatMapToDouble(cell -> Tenor.years(cell.toString()).stream())
            .findFirst()
            .orElse(Double.NaN);
    double years =
        times.labels().get(time) instanceof Double label && !Dates.isDate(label)
            ? inYears(label)
            : number(Role.T, time);
    double days = number(Role.DAYS, time);
    if (date.isEmpty() || (!valued && tenor > 0)) {
      double t =
          DoubleStream.of(years, days / DayCount.DAYS_A_YEAR, tenor)
              .filter(Double::isFinite)
              .findFirst()
              .orElse(0);
      return new Series(null, t, Double.NaN, Double.NaN, "", false);
    }
    return new Series(date.get(), years, days, tenor, "", false);
  }

  private boolean strikesAreDown() {
    GridRows given = options.given().choice("rows", GridRows.AUTO);
    if (given != GridRows.AUTO) {
      return given == GridRows.STRIKES;
    }
    Edge down = grid.down();
    Matcher unit = UNIT.matcher(grid.corner());
    if (unit.find() && !down.hasTimes() && !grid.across().hasTimes()) {
      return grid.corner().substring(0, unit.start()).matches("(?s).*[\\\\/].*");
    }
    Edge across = grid.across();
    boolean downwards = down.couldBeStrikes() && across.couldBeTimes();
    if (downwards != (across.couldBeStrikes() && down.couldBeTimes())) {
      return downwards;
    }
    // Of two edges of tenors, the one with nothing but "25D" and the like has deltas.
    if (down.hasTimes() && across.hasTimes() && onlyDeltas(down) != onlyDeltas(across)) {
      return onlyDeltas(down);
    }
    if (down.hasTimes() != across.hasTimes()) {
      return across.hasTimes();
    }
    Role side = Header.of(grid.corner().split("[\\\\/]", -1)[0].strip()).role();
    boolean namesStrikes = side == Role.STRIKE || side == Role.MONEYNESS || side == Role.DELTA;
    if ((namesStrikes ? across : down).couldBeTimes()
        && (namesStrikes || side == Role.EXPIRY || side == Role.T)) {
      return namesStrikes;
    }
    throw findings.refusal(
        "cannot tell which edge of the grid is the expiry; write expiries as dates or tenors (30D), or give the option rows=strikes or rows=expiries");
  }

  private static boolean onlyDeltas(Edge edge) {
    return !edge.any(label -> !Grid.isDelta(label));
  }
}
