package volxl.risk;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.core.Require;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.core.Workers;
import volxl.montecarlo.ExoticGreeks;
import volxl.montecarlo.PathGreeks;
import volxl.montecarlo.PathModel;
import volxl.montecarlo.PathPricer;
import volxl.montecarlo.PathSettings;
import volxl.montecarlo.PathValuer;
import volxl.montecarlo.Valuation;
import volxl.product.PastCloses;
import volxl.product.Payoff;
import volxl.product.Payoffs;
import volxl.product.Product;
import volxl.product.Trade;
import volxl.product.Unknown;
import volxl.product.Valuer;
import volxl.surface.VarianceModel;

/**
 * Values trades on one model, as EXOTIC_PRICE and EXOTIC_GREEKS do: on a grid where the model is
 * local vol and the product allows it, and otherwise by simulation. A result depends on its
 * arguments alone, not on the workers.
 */
@API(status = STABLE)
public final class TradePricer {
  /** The options: paths, steps, seed, tolerance, and method, which is grid or simulation. */
  public static final List<String> OPTIONS = Engines.OPTIONS;

  /**
   * A trade's quoted figure, and its errors in the same unit.
   *
   * @param value a discounted price; for a swap without a strike, its fair strike as a vol
   * @param standardError of the simulation; 0 on the grid
   * @param bias the correction for the simulation's steps, or the grid's error
   * @param warnings the trade's and the engine's. The model's own are not repeated
   */
  public record Price(double value, double standardError, double bias, List<Warning> warnings) {
    /** Copies the list. */
    public Price {
      warnings = List.copyOf(warnings);
    }
  }

  /**
   * A trade's Greeks.
   *
   * @param values each per unit, not per point or per day
   * @param standardErrors of each; 0 on the grid
   * @param warnings as for a {@link Price}
   */
  public record Greeks(PathGreeks values, PathGreeks standardErrors, List<Warning> warnings) {
    /** Copies the list. */
    public Greeks {
      warnings = List.copyOf(warnings);
    }
  }

  private final PathModel model;
  private final Options options;
  private final Workers workers;
  private final Engines engines;

  /**
   * A pricer with these options. The grid is the default where it applies, unless they give paths,
   * steps or a seed.
   *
   * @throws InputException if an option is unknown or out of its range, or asks for the grid on a
   *     model that is not local vol
   */
  public TradePricer(PathModel model, Options options, Workers workers) {
    this.model = model;
    this.options = options.only(OPTIONS);
    this.workers = workers;
    engines = new Engines(model, options, workers);
  }

  /**
   * The trade that these terms describe, on this model's market; see {@link Trade#read}.
   *
   * @throws InputException as that does
   */
  public Trade read(Product product, Options terms, PastCloses closes) {
    return Trade.read(
        product,
        terms,
        model.forwards(),
        model.curve() instanceof VarianceModel smiles ? smiles : null,
        closes);
  }

  /**
   * The price of a trade that was read on this model's market.
   *
   * @throws InputException if the method cannot value it, or the tolerance cannot be met
   */
  public Price price(Trade trade) {
    Price price = price(trade.payoff());
    return new Price(
        price.value,
        price.standardError,
        price.bias,
        Warning.merged(trade.warnings(), price.warnings));
  }

  /**
   * The price of any payoff, such as one from {@link Payoffs}.
   *
   * @throws InputException if the method cannot value it, or the tolerance cannot be met
   */
  public Price price(Payoff payoff) {
    return simulates(payoff) ? of(simulate(payoff)) : onTheGrid(List.of(payoff)).get(0);
  }

  /** Where the grid falls short of a tolerance, a simulation may still meet it. */
  private boolean simulates(Payoff payoff) {
    if (engines.simulates(payoff)) {
      return true;
    }
    double tolerance = settings(payoff).tolerance();
    double error = Double.isFinite(tolerance) ? onTheGrid(List.of(payoff)).get(0).bias : 0;
    if (error > tolerance && engines.insistsOnTheGrid()) {
      throw InputException.outOfRange(
          Options.nameOf("tolerance"),
          tolerance,
          "cannot be met on the grid, whose error is "
              + Text.number(error, 2)
              + "; leave out the method");
    }
    return error > tolerance;
  }

  private PathSettings settings(Payoff payoff) {
    return PathSettings.from(options, payoff.times().size());
  }

  private Valuation simulate(Payoff payoff) {
    return new PathPricer(workers).value(model, payoff, settings(payoff));
  }

  private static Price of(Valuation found) {
    return new Price(found.value(), found.standardError(), found.stepBias(), found.warnings());
  }

  private List<Price> onTheGrid(List<Payoff> payoffs) {
    Valuer.Scenario today = new Valuer.Scenario(model.market(), payoffs);
    Valuer.Values values = engines.values(today, List.of(today)).get(0);
    return values.estimates().stream()
        .map(estimate -> new Price(estimate.value(), 0, estimate.bias(), values.warnings()))
        .toList();
  }

  boolean hasTolerance() {
    return options.text("tolerance").isPresent();
  }

  /**
   * Prices variants of a payoff by the engine, the paths and the steps that it would get itself, so
   * that the price is one function of the term that varies.
   *
   * @param refined whether those are the ones that meet the tolerance, or the first that it tries
   */
  Function<List<Payoff>, List<Price>> pricesLike(Payoff payoff, boolean refined) {
    if (!(refined ? simulates(payoff) : engines.simulates(payoff))) {
      return this::onTheGrid;
    }
    PathSettings settings = refined ? simulate(payoff).settings() : settings(payoff);
    return payoffs ->
        new PathPricer(workers)
            .values(model, payoffs, settings).stream().map(TradePricer::of).toList();
  }

  /**
   * The Greeks of a trade that was read on this model's market. Its past and its levels stay as the
   * market moves. All are 0 for a trade that is settled.
   *
   * @throws InputException as {@link #price(Trade)} does
   */
  public Greeks greeks(Trade trade) {
    Payoff payoff = trade.payoff();
    ExoticGreeks found =
        ExoticGreeks.of(
            simulates(payoff) ? new PathValuer(model, settings(payoff), workers) : engines,
            model.market(),
            trade);
    return new Greeks(
        found.greeks(), found.errors(), Warning.merged(trade.warnings(), found.warnings()));
  }

  /**
   * The value of one numeric term, such as "coupon", at which a trade has a price. Every trial has
   * the same paths, so the answer is as good as the price.
   *
   * @param terms if they give the unknown too, the solution nearest to that value is taken
   * @throws InputException if the term is not numeric, or no value of it gives that price, or
   *     several do and the terms do not choose; or as {@link #read} and {@link #price(Trade)} do
   */
  public double solve(
      Product product, Options terms, PastCloses closes, String unknown, double price) {
    Unknown term = Unknown.of(product, unknown, model.forwards().forward(0));
    return new TermSolver(
            this, term, value -> read(product, term.at(terms, value), closes).payoff())
        .solve(
            Require.finite("price", price),
            terms.text(term.key()).map(Text::decimal).orElse(OptionalDouble.empty()));
  }
}
