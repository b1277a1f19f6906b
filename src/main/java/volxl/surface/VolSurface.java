package volxl.surface;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.InputException;
import volxl.core.Reportable;
import volxl.core.Require;
import volxl.core.Table;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.market.Dates;
import volxl.market.Expiry;
import volxl.market.OptionChain;
import volxl.numerics.Normal;
import volxl.numerics.OptionType;

/**
 * An implied volatility surface. Times are in years, and vols are decimals. A strike or a time that
 * is not a positive number is refused with {@link InputException}.
 *
 * @param name the model's name
 * @param model the smiles, against log-moneyness
 * @param forwards the underlying, its spot and the instant, with the forwards and discount factors
 * @param quotes what it was fitted to, if it was fitted
 * @param notes what was assumed
 * @param warnings why its numbers may be wrong
 */
@API(status = STABLE)
public record VolSurface(
    String name,
    VarianceModel model,
    ForwardCurve forwards,
    @Nullable OptionChain quotes,
    List<String> notes,
    List<Warning> warnings)
    implements Reportable {
  private static final double THIRTY_DAYS = 30 / Dates.DAYS_A_YEAR;

  /** Copies the lists. */
  public VolSurface {
    notes = List.copyOf(notes);
    warnings = warnings == null ? List.of() : List.copyOf(warnings); // older entries lack them
  }

  /** A surface with no warnings. */
  public VolSurface(
      String name,
      VarianceModel model,
      ForwardCurve forwards,
      @Nullable OptionChain quotes,
      List<String> notes) {
    this(name, model, forwards, quotes, notes, List.of());
  }

  /** A surface from its parameters, with one forward. Nothing keeps it free of arbitrage. */
  public static VolSurface given(String name, VarianceModel model, double forward) {
    return new VolSurface(name, model, ForwardCurve.flat(forward), null, List.of());
  }

  /** ln(strike / forward). At a time of 0 the forward is the spot. */
  public double logMoneyness(double strike, double t) {
    return Math.log(Require.positive("strike", strike) / forwards.forward(t));
  }

  /** Black's implied vol. Beyond the quotes it is extrapolated. */
  public double vol(double strike, double t) {
    return Math.sqrt(model.totalVariance(logMoneyness(strike, time(t)), t) / t);
  }

  /** The discounted price of a European option on one unit. */
  public double price(double strike, double t, OptionType type) {
    return new EuropeanMarks(this, t).price(strike, type);
  }

  /** The fair strike, as a vol, of a continuously sampled variance swap. */
  public double varianceSwapVol(double t) {
    return Math.sqrt(model.integrated(time(t)) / t);
  }

  /**
   * The forward variance; at a quoted expiry, that just before it. Between the morning and the
   * closing expiry of one date it is the mean over more than those hours, which hold most of a
   * day's variance and so would read several times too high. The time may be 0.
   */
  public double forwardVariance(double t) {
    return aroundSession(Require.nonNegative("t", t))
        .map(span -> (model.integrated(span.to) - model.integrated(span.from)) / span.years())
        .orElseGet(() -> model.forwardVariance(t));
  }

  private record Span(double from, double to) {
    double years() {
      return to - from;
    }
  }

  /** If t is between two expiries of one date: from the curve's last jump before them both. */
  private Optional<Span> aroundSession(double t) {
    List<Expiry> expiries = forwards.expiries();
    for (int index = 1; index < expiries.size() && expiries.get(index - 1).t() < t; index++) {
      Expiry morning = expiries.get(index - 1);
      Expiry close = expiries.get(index);
      if (t <= close.t() && close.date() != null && close.date().equals(morning.date())) {
        List<Double> jumps = model.jumps();
        return jumps.isEmpty()
            ? Optional.empty()
            : Optional.of(
                new Span(Knots.before(jumps, Knots.atOrAfter(jumps, morning.t())), close.t()));
      }
    }
    return Optional.empty();
  }

  /** The derivative of vol in k, at the money. */
  public double skew(double t) {
    Curvature money = model.smile(time(t)).apply(0);
    return money.slope() / (2 * Math.sqrt(money.w() * t));
  }

  /** The variance of the log price less its expected quadratic variation, from the smile. */
  public double stochasticity(double t) {
    double swap = model.integrated(time(t));
    return Spanning.mean(
        model.smile(t),
        point -> Math.pow(point.w() - swap, 2) / 4 + 2 * point.d2() * Math.pow(point.w(), 1.5) / 3);
  }

  /** The risk-neutral density in strike. It is negative where the smile has arbitrage. */
  public double density(double strike, double t) {
    Curvature point = model.smile(time(t)).apply(logMoneyness(strike, t));
    return point.densityFactor() * Normal.density(point.d2()) / (strike * Math.sqrt(point.w()));
  }

  /** Dupire's local vol, from analytic derivatives; refused where the surface has arbitrage. */
  public double localVol(double strike, double t) {
    double k = logMoneyness(strike, time(t));
    double growth =
        aroundSession(t)
            .map(
                span ->
                    (model.totalVariance(k, span.to)
                            - (span.from > 0 ? model.totalVariance(k, span.from) : 0))
                        / span.years())
            .orElseGet(() -> model.growth(t).applyAsDouble(k));
    double densityFactor = model.smile(t).apply(k).densityFactor();
    if (!(growth >= 0 && densityFactor > 0)) {
      throw InputException.outOfRange(
          "strike",
          strike,
          "has no local vol: the surface has "
              + (growth < 0 ? "calendar" : "butterfly")
              + " arbitrage there; see VOL_ARBITRAGE");
    }
    return Math.sqrt(growth / densityFactor);
  }

  private static double time(double t) {
    return Require.positive("t", t);
  }

  /**
   * The quotes behind a fitted surface.
   *
   * @param argument the name under which to refuse a surface that has none
   */
  public OptionChain fittedQuotes(String argument) {
    if (quotes == null) {
      throw InputException.unreadable(argument, null, "has no quotes; give a surface from VOL_FIT");
    }
    return quotes;
  }

  /** The search runs to twice the last expiry, or for ten years if the surface has none. */
  public List<Violation> arbitrage() {
    return ArbitrageSearch.of(
        model, quotes == null ? List.of() : forwards.expiries().stream().map(Expiry::t).toList());
  }

  @Override
  public Map<String, Double> figures() {
    FitErrors errors = quotes == null ? null : FitErrors.of(quotes, model);
    Map<String, Double> figures = ownFigures(errors);
    if (errors != null) {
      figures.putAll(errors.quality());
    }
    figures.put("spot", forwards.forward(0));
    return figures;
  }

  /** The underlying and the instant, as text. */
  @Override
  public Map<String, String> labels() {
    return forwards.labels();
  }

  private Map<String, Double> ownFigures(@Nullable FitErrors errors) {
    Map<String, Double> figures = new LinkedHashMap<>();
    if (quotes != null && errors != null) {
      figures.put("rmse", errors.rmse());
      figures.putAll(quotes.figures());
    }
    if (model.covers(THIRTY_DAYS)) {
      figures.put("varswap_30d", varianceSwapVol(THIRTY_DAYS));
    }
    figures.putAll(model.figures());
    return figures;
  }

  @Override
  public Map<String, Supplier<Table>> views() {
    Map<String, Supplier<Table>> views = new LinkedHashMap<>();
    views.put("summary", this::summary);
    views.put("parameters", model::parameters);
    OptionChain chain = quotes;
    if (chain != null) {
      views.put("expiries", () -> FitErrors.of(chain, model).byExpiry());
      views.put("quotes", () -> FitErrors.of(chain, model).byQuote());
      views.put("quality", () -> FitErrors.of(chain, model).qualityByExpiry());
      views.put("outside", () -> FitErrors.of(chain, model).outside());
      views.put("forwards", chain::forwardTable);
      views.put("dropped", chain::droppedTable);
    }
    views.put("events", () -> EventMove.table(List.of()));
    views.putAll(model.views());
    views.put("arbitrage", () -> Violation.table(arbitrage()));
    views.put("notes", () -> Reportable.notes(allNotes()));
    return views;
  }

  private List<String> allNotes() {
    List<String> all = new ArrayList<>(notes);
    if (quotes != null && forwards.spot() == null) {
      all.add(
          "The quotes have no spot, so it is taken as the forward at time 0, "
              + Text.number(forwards.forward(0), 7)
              + ". To set it, give VOL_QUOTES the option spot.");
    }
    return all;
  }

  /** Sheets read it by row, so later figures go after the earlier rows. */
  private Table summary() {
    FitErrors errors = quotes == null ? null : FitErrors.of(quotes, model);
    Table.Builder table =
        Reportable.summary(ownFigures(errors))
            .row("model", name)
            .row("valuation date", forwards.valuationDate());
    table.row("arbitrage", Violation.describe(arbitrage()));
    if (model instanceof SsviModel ssvi && quotes != null) {
      long met =
          forwards.expiries().stream()
              .filter(expiry -> SsviConditions.meetsSufficientCondition(ssvi.slice(expiry.t())))
              .count();
      table.row("expiries within Gatheral and Jacquier's sufficient bound", met);
    }
    if (errors != null) {
      errors.quality().forEach(table::row);
    }
    return table.row("warnings", warnings.size()).build();
  }
}
