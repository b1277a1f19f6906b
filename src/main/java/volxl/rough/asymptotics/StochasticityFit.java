package volxl.rough.asymptotics;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apiguardian.api.API;
import volxl.core.Reportable;
import volxl.core.Table;
import volxl.core.Warning;
import volxl.market.Expiry;
import volxl.numerics.Robust;
import volxl.rough.FittedParameters;
import volxl.surface.SmileIntegrals;

/**
 * A model whose stochasticities were matched to a surface's, with no option priced.
 *
 * @param parameters the model's
 * @param matches by rising expiry
 * @param notes what was assumed
 * @param warnings its surface's, and its own
 */
@API(status = STABLE)
public record StochasticityFit(
    FittedParameters parameters, List<Match> matches, List<String> notes, List<Warning> warnings)
    implements Reportable {
  /**
   * One expiry.
   *
   * @param expiry as quoted
   * @param market the surface's variance swap and stochasticity there
   * @param swap the model's variance swap, as a total variance
   * @param stochasticity the model's
   */
  public record Match(Expiry expiry, SmileIntegrals market, double swap, double stochasticity) {}

  public StochasticityFit {
    matches = List.copyOf(matches);
    notes = List.copyOf(notes);
    warnings = List.copyOf(warnings);
  }

  /** The size of the misses over that of the market's stochasticities, each over its swap^1.5. */
  static double relativeError(List<Match> matches) {
    double misses = 0;
    double sizes = 0;
    for (Match match : matches) {
      double market = match.market.stochasticity().total();
      double cube = Math.pow(match.market.swap().total(), 3);
      misses += Math.pow(match.stochasticity - market, 2) / cube;
      sizes += market * market / cube;
    }
    return Math.sqrt(misses / sizes);
  }

  /** The median share of the market's stochasticity that lies beyond the quoted strikes. */
  private double beyondQuotes() {
    return Robust.median(
        matches.stream().mapToDouble(match -> Math.abs(match.market.stochasticity().share())));
  }

  @Override
  public Map<String, Double> figures() {
    Map<String, Double> own = new LinkedHashMap<>();
    own.put("relative_error", relativeError(matches));
    own.put("beyond_quotes", beyondQuotes());
    return parameters.figures(own);
  }

  @Override
  public Map<String, Supplier<Table>> views() {
    Map<String, Supplier<Table>> views = new LinkedHashMap<>();
    views.put("summary", () -> parameters.summary(figures()).build());
    views.put("parameters", parameters::table);
    views.put("expiries", this::expiries);
    views.put("notes", () -> Reportable.notes(notes));
    return views;
  }

  private Table expiries() {
    Table.Builder table =
        Table.withHeaders(
            "expiry",
            "t",
            "market stochasticity",
            "model stochasticity",
            "beyond the quotes",
            "market swap vol",
            "model swap vol");
    for (Match match : matches) {
      double t = match.expiry.t();
      table.row(
          match.expiry.date(),
          t,
          match.market.stochasticity().total(),
          match.stochasticity,
          match.market.stochasticity().share(),
          Math.sqrt(match.market.swap().total() / t),
          Math.sqrt(match.swap / t));
    }
    return table.build();
  }
}
