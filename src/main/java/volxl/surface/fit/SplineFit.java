package volxl.surface.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import volxl.core.Require;
import volxl.core.Warning;
import volxl.core.Workers;
import volxl.market.Smile;
import volxl.surface.SplineSmile;
import volxl.surface.SplineSmiles;
import volxl.surface.SplineSurface;
import volxl.surface.SsviSlice;
import volxl.surface.SwapCurve;
import volxl.surface.Violation;
import volxl.time.VarianceClock;

/**
 * Fits the spline surface. The solver keeps it free of arbitrage on a grid at each expiry; a search
 * of the result then looks between the points and between the expiries, and whatever it finds is
 * added to the grid for another solve.
 */
final class SplineFit {
  private static final int MAX_ROUNDS = 6;

  /** Wings that stopped dead would make forward variance drop after the last expiry. */
  private static final double[] WING_ROOMS = {0.4, 0.2, 0.1, 0};

  private final List<Band> bands;
  private final FitSettings settings;
  private final Workers workers;
  private final ClockBuilder clocks;
  private final List<SsviSlice> bases;
  private final List<List<ShapeTerms.Watched>> watched = new ArrayList<>();

  private SplineFit(FitJob job) {
    settings = job.settings();
    workers = job.workers();
    List<Smile> smiles = job.smiles();
    Band[] made = new Band[smiles.size()];
    workers.forEach(made.length, index -> made[index] = new Band(smiles.get(index)));
    bands = List.of(made);
    clocks = new ClockBuilder(bands, job.forwards(), settings, job.remarks());
    bases =
        SplineBase.smiles(
            bands,
            settings.isFutures()
                ? bands.stream().mapToDouble(Band::theta).toArray()
                : SplineBase.evenThetas(bands, clocks.expectedSpans(), clocks.eventful()));
    bands.forEach(band -> watched.add(new ArrayList<>()));
  }

  static SplineSurface of(FitJob job) {
    SplineSurface surface = new SplineFit(job).fit(job.remarks());
    if (job.hasMarketTheta() || job.settings().weights() != Weights.VEGA) {
      job.remarks()
          .notes
          .add(
              "The options weights and theta do not change the spline, which follows each quote by its spread.");
    }
    return surface;
  }

  private SplineSurface fit(Remarks remarks) {
    QuoteTerms[] quotes = new QuoteTerms[bands.size()];
    workers.forEach(
        quotes.length,
        index -> quotes[index] = new QuoteTerms(index, bands.get(index), bases.get(index)));
    LocalVolTerms[] localVols =
        IntStream.range(0, settings.isFutures() ? 0 : bands.size())
            .mapToObj(index -> new LocalVolTerms(index, bases))
            .toArray(LocalVolTerms[]::new);
    SplineSolver solver;
    SplineSmiles smiles;
    List<Violation> found;
    int round = 0;
    do {
      ShapeTerms[] shapes = new ShapeTerms[bands.size()];
      workers.forEach(
          shapes.length,
          index ->
              shapes[index] =
                  new ShapeTerms(index, bases, !settings.isFutures(), watched.get(index)));
      solver = new SplineSolver(bases, quotes, shapes, localVols, workers);
      solver.solve(settings.smoothness());
      smiles = extended(solver.smiles());
      found = new ArrayList<>(smiles.arbitrage(!settings.isFutures(), workers));
      found.addAll(smiles.wingRoom() == 0 ? smiles.arbitrageBeyond() : List.of());
    } while (++round < MAX_ROUNDS && watch(found, smiles.readings()));

    double[] readings = smiles.readings().stream().mapToDouble(each -> each).toArray();
    List<EventSizes.Sized> events = clocks.size(readings, remarks);
    VarianceClock clock = clocks.build(readings, events);
    if (!found.isEmpty()) {
      remarks.warn(
          Warning.Kind.ARBITRAGE,
          "The fit could not remove all arbitrage: see VOL_ARBITRAGE, and leave out the expiries there with the option exclude.");
    }
    return new SplineSurface(
        bands.stream().map(band -> band.t).toList(),
        smiles,
        clock,
        SwapCurve.of(smiles, clock.at(Require.MAX_YEARS), workers),
        clocks.weekend(),
        solver.smoothness(),
        events.stream().map(EventSizes.Sized::move).toList());
  }

  /** On the clock of at-the-money variance, or for futures of time; with wings that can go on. */
  private SplineSmiles extended(List<SplineSmile> smiles) {
    List<Double> readings =
        settings.isFutures()
            ? bands.stream().map(band -> band.t).toList()
            : smiles.stream().map(smile -> smile.curvature(0).w()).toList();
    return Arrays.stream(WING_ROOMS)
        .mapToObj(room -> new SplineSmiles(readings, smiles, room))
        .filter(trial -> trial.wingRoom() == 0 || trial.arbitrageBeyond().isEmpty())
        .findFirst()
        .orElseThrow();
  }

  /** Whether any of these places can be added to the grid. */
  private boolean watch(List<Violation> found, List<Double> readings) {
    boolean added = false;
    for (Violation violation : found) {
      int next = (int) readings.stream().filter(reading -> reading < violation.t()).count();
      if (Double.isFinite(violation.k())) {
        double share = 1;
        if (next == readings.size()) {
          share = violation.t() / readings.get(--next);
        } else if (next > 0 && violation.kind() == Violation.Kind.BUTTERFLY) {
          share =
              (violation.t() - readings.get(next - 1))
                  / (readings.get(next) - readings.get(next - 1));
        }
        added |= watched.get(next).add(new ShapeTerms.Watched(violation.k(), share));
      }
    }
    return added;
  }
}
