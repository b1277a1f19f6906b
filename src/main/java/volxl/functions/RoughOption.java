package volxl.functions;

import java.util.List;
import java.util.StringJoiner;
import java.util.function.Supplier;
import volxl.core.Require;
import volxl.engine.Engine;
import volxl.numerics.Black;
import volxl.numerics.OptionType;
import volxl.rough.bergomi.Accuracy;
import volxl.rough.bergomi.Estimate;
import volxl.rough.bergomi.Greeks;
import volxl.rough.bergomi.RoughBergomi;
import volxl.rough.bergomi.RoughPricer;
import volxl.rough.bergomi.Scheme;
import volxl.rough.bergomi.Simulation;
import volxl.rough.bergomi.SimulationSettings;
import volxl.surface.Strikes;

/** The option and the model that one cell of a rough Bergomi function asks about. */
record RoughOption(double forward, double strike, OptionType type, double discount, Run run) {
  /** What cells must have in common to share a simulation. */
  record Run(RoughBergomi model, Accuracy accuracy) {}

  record SimulationKey(RoughBergomi model, SimulationSettings settings) {}

  /** With fewer, the coarse grid is too coarse for its distance to bound the bias. */
  private static final int FEWEST_BOUNDED_STEPS = 32;

  static final RoughPricer PRICER =
      new RoughPricer(
          Engine.shared().workers(),
          (model, settings) ->
              Engine.shared()
                  .memo(
                      new SimulationKey(model, settings),
                      Simulation.class,
                      () -> new Simulation(model, settings, Engine.shared().workers()),
                      Simulation::bytes));

  static RoughOption read(Arguments cell, OptionType type, double discount) {
    double forward = Require.positive("forward", cell.number("forward"));
    RoughBergomi model =
        new RoughBergomi(cell.roughParameters(), VarianceCurveArgument.read(cell), cell.years("t"));
    return new RoughOption(
        forward,
        strike(cell, forward, model.t()),
        type,
        discount,
        new Run(model, Accuracy.from(cell.options(Accuracy.OPTIONS))));
  }

  /** Where xi0 is a surface, a text such as 25DP names the moneyness that it has there. */
  private static double strike(Arguments cell, double forward, double t) {
    return VarianceCurveArgument.surface(cell)
        .filter(surface -> !Strikes.isLevel(cell.value("strike")))
        .map(
            surface ->
                forward * (StrikeArgument.read(cell, surface, t) / surface.forwards().forward(t)))
        .orElseGet(() -> Require.positive("strike", cell.number("strike")));
  }

  <R> Supplier<R> in(StrikeBatches<Run, R> batches) {
    return batches.add(run, strike / forward);
  }

  double price(Estimate estimate) {
    boolean promised = Double.isFinite(run.accuracy().tolerance());
    return discount
        * Black.price(
            forward,
            strike,
            estimate.t(),
            promised ? estimate.reliableVol(strike) : estimate.vol(),
            type);
  }

  /**
   * Price, vol, standard error and step bias in price, paths, steps, both errors in vol, a note.
   */
  List<Object> detail(RoughPricer.Detail detail) {
    Estimate estimate = detail.estimate();
    double vol = estimate.reliableVol(strike);
    double vega = discount * Black.vega(forward, strike, estimate.t(), vol);
    return List.of(
        price(estimate),
        vol,
        vega * estimate.standardError(),
        vega * detail.stepBias(),
        estimate.settings().paths(),
        estimate.settings().steps(),
        estimate.standardError(),
        detail.stepBias(),
        warning(estimate));
  }

  /** Why the errors may exceed those shown; empty if there is no reason. */
  private String warning(Estimate estimate) {
    StringJoiner warning = new StringJoiner(" ");
    if (run.model().parameters().rho() > 0) {
      warning.add(RoughBergomi.POSITIVE_RHO_WARNING);
    }
    if (estimate.restsOnFewPaths()) {
      warning.add("Few paths reach this strike: errors can exceed those shown. Raise paths.");
    }
    SimulationSettings settings = estimate.settings();
    if (settings.scheme() == Scheme.PROJECTED
        && settings.steps() < FEWEST_BOUNDED_STEPS
        && estimate.standardError() > 0) {
      warning.add("With under " + FEWEST_BOUNDED_STEPS + " steps the bias can exceed that shown.");
    }
    return warning.toString();
  }

  List<Object> greeks(Greeks greeks) {
    greeks.estimate().reliableVol(strike);
    double scale = discount * forward;
    return List.of(
        discount * greeks.delta(type),
        discount * greeks.gamma() / forward,
        scale * greeks.vega(),
        scale * greeks.theta(),
        scale * greeks.byH(),
        scale * greeks.byEta(),
        scale * greeks.byRho());
  }
}
