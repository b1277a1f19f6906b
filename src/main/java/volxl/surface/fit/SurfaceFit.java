package volxl.surface.fit;

import java.time.LocalDate;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.core.Text;
import volxl.core.Workers;
import volxl.market.Dates;
import volxl.market.Expiry;
import volxl.market.OptionChain;
import volxl.market.Smile;
import volxl.surface.FitErrors;
import volxl.surface.ForwardCurve;
import volxl.surface.FuturesSmiles;
import volxl.surface.VarianceModel;
import volxl.surface.VolSurface;

/** One fit of any model: which expiries it takes, which fitter it calls, and what it then says. */
final class SurfaceFit {
  private static final double THIRTY_DAYS = 30 / Dates.DAYS_A_YEAR;

  private final SurfaceModel model;
  private final FitSettings settings;
  private final Remarks remarks;
  private final OptionChain chain;

  SurfaceFit(SurfaceModel model, FitSettings settings, OptionChain whole) {
    this.model = model;
    this.settings = settings;
    settings.checkFor(model);
    remarks = new Remarks(whole);
    List<Smile> excluded =
        settings.exclude().stream()
            .flatMap(item -> named(item, whole).stream())
            .distinct()
            .toList();
    List<Smile> kept = whole.smiles().stream().filter(smile -> !excluded.contains(smile)).toList();
    if (kept.isEmpty()) {
      throw InputException.outOfRange(Options.nameOf("exclude"), null, "leaves no expiry to fit");
    }
    remarks.note("Excluded from the fit and from its errors: ", labels(excluded.stream()));
    chain = excluded.isEmpty() ? whole : whole.withSmiles(kept);
  }

  /** All the expiries of a date; for years or a tenor, those within half a day. */
  private static List<Smile> named(String item, OptionChain chain) {
    String option = Options.nameOf("exclude");
    Predicate<Expiry> meant;
    if (Dates.isDate(item)) {
      LocalDate date = Dates.date(option, item, Dates.Order.AUTO);
      meant = expiry -> date.equals(expiry.date());
    } else {
      double t = ForwardCurve.of(chain).years(option, item);
      meant = expiry -> Math.abs(expiry.t() - t) < MarketDays.DAY / 2;
    }
    List<Smile> found =
        chain.smiles().stream().filter(smile -> meant.test(smile.expiry())).toList();
    if (found.isEmpty()) {
      throw InputException.notFound(
          option,
          item,
          "is not a quoted expiry; the chain has "
              + Text.some(labels(chain.smiles().stream()).toList()));
    }
    return found;
  }

  private static Stream<String> labels(Stream<Smile> smiles) {
    return smiles.map(smile -> smile.expiry().label());
  }

  VolSurface fit(Workers workers, Supplier<VolSurface> spline) {
    // Far quotes alone cannot place a smile: it would go anywhere to meet them.
    List<Smile> anchored = chain.smiles().stream().filter(Smile::hasQuoteWithinReach).toList();
    List<Smile> fitted = anchored.isEmpty() ? chain.smiles() : anchored;
    List<Target> targets = Target.of(fitted, settings.weights());
    noteQuotes(fitted, targets);

    ForwardCurve forwards = ForwardCurve.of(chain);
    VarianceModel smiles =
        model.fit(new FitJob(fitted, targets, forwards, settings, remarks, workers, spline));
    if (settings.isFutures()) {
      remarks.notes.add(
          "Each expiry has its own underlying, so calendar spreads are not checked, and between expiries the smiles are only interpolated.");
    }
    remarks.warnings.addAll(
        FitErrors.of(chain, smiles).warnings("The " + Text.word(model) + " fit", advice(targets)));
    if (!settings.isFutures()) {
      TwoPeaks.warning(fitted, smiles).ifPresent(remarks.warnings::add);
      UnquotedSwaps.warning(fitted, smiles).ifPresent(remarks.warnings::add);
    }
    return new VolSurface(
        Text.word(model),
        settings.isFutures() ? new FuturesSmiles(smiles) : smiles,
        forwards,
        chain,
        remarks.notes,
        remarks.warnings);
  }

  private IntStream falls(List<Target> targets) {
    return IntStream.range(1, settings.isFutures() ? 0 : targets.size())
        .filter(index -> targets.get(index).theta < targets.get(index - 1).theta);
  }

  private void noteQuotes(List<Smile> fitted, List<Target> targets) {
    IntFunction<String> name = index -> fitted.get(index).expiry().label();
    remarks.note(
        "No quote within 2.5 deviations of the forward, so left out of the fit: ",
        labels(
            chain.smiles().stream()
                .filter(
                    smile ->
                        fitted.size() < chain.smiles().size() && !smile.hasQuoteWithinReach())));
    remarks.note(
        "At-the-money total variance falls, which is calendar arbitrage in the quotes; fitted the nearest surface on which it rises: from ",
        falls(targets).mapToObj(index -> name.apply(index - 1) + " to " + name.apply(index)));
    remarks.note(
        "Fewer than five quotes, or none on one side of the forward, so the smile's shape is mostly assumed: ",
        IntStream.range(0, targets.size())
            .filter(index -> targets.get(index).isSparse())
            .mapToObj(name));
    if (chain.smiles().stream().allMatch(smile -> smile.coreCount() == 0)) {
      remarks.notes.add("No quote is core, so rmse is over all quotes.");
    }
    if (targets.get(0).t > THIRTY_DAYS || targets.get(targets.size() - 1).t < THIRTY_DAYS) {
      remarks.notes.add(
          "No quoted expiry on one side of 30 days: the 30-day variance swap is extrapolated.");
    }
  }

  private String advice(List<Target> targets) {
    String crossing =
        falls(targets).findAny().isPresent()
            ? " The quotes' total variance falls with time: leave a stale expiry out with the option exclude, or for options on futures give underlying=futures."
            : "";
    return (model == SurfaceModel.SPLINE
            ? "See the view \"outside\": quotes that are stale, or have arbitrage among them, cannot all be met."
            : "To mark, use the model \"spline\"; the view \"outside\" lists the quotes.")
        + crossing;
  }
}
