package volxl.market;

import static org.apiguardian.api.API.Status.STABLE;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.InputException;
import volxl.core.Reportable;
import volxl.core.Require;
import volxl.core.Table;
import volxl.core.Warning;

/**
 * A cleaned chain: smiles by strictly rising time, what was dropped, and what was assumed.
 *
 * @param valuationDate the day of the quotes; null if the table has only years to expiry
 * @param smiles from 1 to {@link #MAX_EXPIRIES}, each with quotes
 * @param cboeVariances by rising time, for the expiries that Cboe's formula can value
 * @param dropped the rows that gave no quote
 * @param notes what was assumed
 * @param warnings why a number may be wrong
 * @param untilClose the years from the quotes to the close of the valuation date: 0 for end-of-day
 *     quotes, and negative after the expiry hour of a market that never shuts
 * @param spot the underlying's price, or null if neither the table nor the options give it
 * @param terms the dividends and the style of exercise; null for European options with no cash
 *     dividends. A chain with terms has a spot
 * @param underlying what the options are on, such as SPX, or null if nothing says
 * @param timeOfDay the time of the quotes on the market's clock, such as "11:23 America/New_York";
 *     null at New York's usual close, or if it is not known
 */
@API(status = STABLE)
public record OptionChain(
    @Nullable LocalDate valuationDate,
    List<Smile> smiles,
    List<CboeVariance> cboeVariances,
    List<DroppedRow> dropped,
    List<String> notes,
    List<Warning> warnings,
    double untilClose,
    @Nullable Double spot,
    @Nullable StockTerms terms,
    @Nullable String underlying,
    @Nullable String timeOfDay)
    implements Reportable {
  /** The most smiles that a chain may have. */
  public static final int MAX_EXPIRIES = 2000;

  /**
   * Checks the chain.
   *
   * @throws InputException if a smile is empty or out of order, there are none or too many, the
   *     spot is not positive or is missing beside terms, or untilClose is not finite
   */
  public OptionChain {
    Require.finite("untilClose", untilClose);
    if (spot != null) {
      Require.positive("spot", spot);
    } else if (terms != null) {
      throw InputException.outOfRange("spot", null, "is needed with dividends or American terms");
    }
    smiles = List.copyOf(smiles);
    cboeVariances = List.copyOf(cboeVariances);
    dropped = List.copyOf(dropped);
    notes = List.copyOf(notes);
    warnings = warnings == null ? List.of() : List.copyOf(warnings); // older entries lack them
    Require.whole("quotes: expiries", smiles.size(), 1, MAX_EXPIRIES);
    for (int index = 0; index < smiles.size(); index++) {
      double t = smiles.get(index).expiry().t();
      if (smiles.get(index).quotes().isEmpty()
          || (index > 0 && t <= smiles.get(index - 1).expiry().t())) {
        throw InputException.outOfRange(
            "quotes: t", t, "each expiry needs quotes, and a later time than the last");
      }
    }
  }

  /** Quotes with no name for their underlying, and no time of day. */
  public OptionChain(
      @Nullable LocalDate valuationDate,
      List<Smile> smiles,
      List<CboeVariance> cboeVariances,
      List<DroppedRow> dropped,
      List<String> notes,
      List<Warning> warnings,
      double untilClose,
      @Nullable Double spot,
      @Nullable StockTerms terms) {
    this(
        valuationDate,
        smiles,
        cboeVariances,
        dropped,
        notes,
        warnings,
        untilClose,
        spot,
        terms,
        null,
        null);
  }

  /** End-of-day quotes with no spot. */
  public OptionChain(
      @Nullable LocalDate valuationDate,
      List<Smile> smiles,
      List<CboeVariance> cboeVariances,
      List<DroppedRow> dropped,
      List<String> notes,
      List<Warning> warnings) {
    this(valuationDate, smiles, cboeVariances, dropped, notes, warnings, 0, null, null);
  }

  /** End-of-day quotes with no spot and no warnings. */
  public OptionChain(
      @Nullable LocalDate valuationDate,
      List<Smile> smiles,
      List<CboeVariance> cboeVariances,
      List<DroppedRow> dropped,
      List<String> notes) {
    this(valuationDate, smiles, cboeVariances, dropped, notes, List.of());
  }

  /** A chain built in code, with nothing dropped or assumed. */
  public static OptionChain of(@Nullable LocalDate valuationDate, List<Smile> smiles) {
    return new OptionChain(valuationDate, smiles, List.of(), List.of(), List.of());
  }

  /** The same chain with other smiles. */
  public OptionChain withSmiles(List<Smile> others) {
    return new OptionChain(
        valuationDate,
        others,
        cboeVariances,
        dropped,
        notes,
        warnings,
        untilClose,
        spot,
        terms,
        underlying,
        timeOfDay);
  }

  /**
   * The smile whose years to expiry are nearest to t; the earlier of two.
   *
   * @throws InputException if t is negative or not finite
   */
  public Smile nearest(double t) {
    Require.nonNegative("t", t);
    return smiles.stream()
        .min(Comparator.comparingDouble(smile -> Math.abs(smile.expiry().t() - t)))
        .orElseThrow();
  }

  /** The quotes of all smiles: one for each strike and expiry. */
  public int quoteCount() {
    return smiles.stream().mapToInt(smile -> smile.quotes().size()).sum();
  }

  @Override
  public Map<String, Double> figures() {
    Map<String, Double> figures = new LinkedHashMap<>();
    figures.put("expiries", (double) smiles.size());
    figures.put("quotes", (double) quoteCount());
    figures.put("core_quotes", smiles.stream().mapToDouble(Smile::coreCount).sum());
    figures.put("dropped", (double) dropped.size());
    if (spot != null) {
      figures.put("spot", spot);
    }
    return figures;
  }

  /**
   * The texts "underlying" and "valuation": a date for its close, or a date and a time. Each is
   * empty if the quotes did not give it.
   */
  @Override
  public Map<String, String> labels() {
    return Labels.of(underlying, valuationDate, untilClose, timeOfDay);
  }

  @Override
  public Map<String, Supplier<Table>> views() {
    Map<String, Supplier<Table>> views = new LinkedHashMap<>();
    views.put(
        "summary",
        () -> Reportable.summary(figures()).row("valuation date", valuationDate).build());
    views.put("parameters", this::expiryTable);
    views.put("expiries", this::expiryTable);
    views.put("forwards", this::forwardTable);
    views.put("quotes", this::quoteTable);
    views.put("dropped", this::droppedTable);
    views.put("rejected", this::rejectedTable);
    views.put("notes", () -> Reportable.notes(notes));
    return views;
  }

  private Table expiryTable() {
    Table.Builder table = Table.withHeaders("expiry", "t", "forward", "discount", "quotes");
    for (Smile smile : smiles) {
      Expiry expiry = smile.expiry();
      table.row(
          expiry.date(), expiry.t(), expiry.forward(), expiry.discount(), smile.quotes().size());
    }
    return table.build();
  }

  /** By expiry: the forward, the rate, the cash dividends until then, the borrow and the yield. */
  public Table forwardTable() {
    return StockCurve.table(smiles.stream().map(Smile::expiry).toList(), spot, terms);
  }

  private Table quoteTable() {
    Table.Builder table =
        Table.withHeaders("expiry", "t", "strike", "forward", "bid vol", "ask vol");
    for (Smile smile : smiles) {
      Expiry expiry = smile.expiry();
      for (Quote quote : smile.quotes()) {
        table.row(
            expiry.date(), expiry.t(), quote.strike(), expiry.forward(), quote.bid(), quote.ask());
      }
    }
    return table.build();
  }

  /** The view "dropped": a header, and each dropped row's number and reason. */
  public Table droppedTable() {
    return table(dropped);
  }

  /** Those that were faulty, and not merely in the money. */
  private Table rejectedTable() {
    return table(dropped.stream().filter(row -> !row.isInTheMoney()).toList());
  }

  private static Table table(List<DroppedRow> rows) {
    Table.Builder table = Table.withHeaders("row", "reason");
    rows.forEach(row -> table.row(row.row(), row.reason()));
    return table.build();
  }
}
