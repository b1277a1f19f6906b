package volxl.rough.vix;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.Reportable;
import volxl.core.Table;
import volxl.core.Warning;
import volxl.rough.FittedParameters;
import volxl.rough.FittedParameters.Entry;
import volxl.rough.FittedParameters.Status;
import volxl.rough.RoughParameters;

/**
 * Rough Bergomi's H and eta, fitted to VIX futures.
 *
 * @param h the Hurst exponent
 * @param eta Gatheral's volatility of variance
 * @param hError the standard error of h; null where it is not defined
 * @param etaError that of eta, likewise
 * @param futures by rising expiry
 * @param doubts why the futures do not determine the parameters; empty if they do
 * @param notes what was assumed
 * @param warnings why its numbers may be wrong
 */
@API(status = STABLE)
public record VixFit(
    double h,
    double eta,
    @Nullable Double hError,
    @Nullable Double etaError,
    List<Priced> futures,
    List<String> doubts,
    List<String> notes,
    List<Warning> warnings)
    implements Reportable {
  /**
   * A future beside the model's value and bounds, all decimals.
   *
   * @param expiry a date, a tenor or years, as text
   * @param t years to expiry
   * @param market as quoted
   * @param model at the fitted parameters
   * @param lower the model's lower bound at those parameters
   * @param upper the forward variance swap vol, which no parameters can pass
   */
  public record Priced(
      String expiry, double t, double market, double model, double lower, double upper) {
    boolean isAboveUpperBound() {
      return market > upper * (1 + 1e-12);
    }

    private String remark() {
      if (isAboveUpperBound()) {
        return "above the upper bound";
      }
      return market < lower * (1 - 1e-9)
          ? "below the lower bound at this h and eta"
          : "within the bounds";
    }
  }

  public VixFit {
    futures = List.copyOf(futures);
    doubts = List.copyOf(doubts);
    notes = List.copyOf(notes);
    warnings = warnings == null ? List.of() : List.copyOf(warnings); // older entries lack them
  }

  /** A fit with no warnings. */
  public VixFit(
      double h,
      double eta,
      @Nullable Double hError,
      @Nullable Double etaError,
      List<Priced> futures,
      List<String> doubts,
      List<String> notes) {
    this(h, eta, hError, etaError, futures, doubts, notes, List.of());
  }

  /** Jacquier's volatility of volatility. */
  public double nu() {
    return eta / RoughParameters.etaPerNu(h);
  }

  /** The root mean square of model less market, as a decimal: 0.01 is an index point. */
  public double rmse() {
    return Math.sqrt(
        futures.stream().mapToDouble(each -> Math.pow(each.model - each.market, 2)).sum()
            / futures.size());
  }

  @Override
  public Map<String, Double> figures() {
    Map<String, Double> own = new LinkedHashMap<>();
    own.put("nu", nu());
    own.put("rmse", rmse());
    own.put("futures", (double) futures.size());
    own.put("above_upper", (double) futures.stream().filter(Priced::isAboveUpperBound).count());
    own.put("determined", doubts.isEmpty() ? 1.0 : 0.0);
    return new FittedParameters(List.of(entry("h", h, hError), entry("eta", eta, etaError)))
        .figures(own);
  }

  /** Its status is not stored: a bound is among the doubts. */
  private static Entry entry(String name, double value, @Nullable Double error) {
    return new Entry(name, value, error == null ? Double.NaN : error, Status.FITTED);
  }

  @Override
  public Map<String, Supplier<Table>> views() {
    Map<String, Supplier<Table>> views = new LinkedHashMap<>();
    views.put("summary", this::summary);
    views.put("parameters", this::parameters);
    views.put("futures", this::futuresTable);
    views.put("notes", () -> Reportable.notes(notes));
    return views;
  }

  private Table summary() {
    Table.Builder table = Reportable.summary(figures());
    table.row(
        "verdict",
        "The futures "
            + (doubts.isEmpty() ? "determine" : "do not determine")
            + " the parameters.");
    doubts.forEach(doubt -> table.row("why", doubt));
    return table
        .row(
            "VIX smile",
            "Nearly flat in this model, where the market's rises with the strike: it underprices"
                + " high-strike VIX calls relative to those at the money.")
        .build();
  }

  private Table parameters() {
    return Table.withHeaders("parameter", "value", "standard error")
        .row("h", h, hError)
        .row("eta", eta, etaError)
        .row("nu", nu(), null)
        .build();
  }

  private Table futuresTable() {
    Table.Builder table =
        Table.withHeaders("expiry", "t", "market", "model", "lower", "upper", "error", "remark");
    for (Priced each : futures) {
      table.row(
          each.expiry,
          each.t,
          each.market,
          each.model,
          each.lower,
          each.upper,
          each.model - each.market,
          each.remark());
    }
    return table.build();
  }
}
