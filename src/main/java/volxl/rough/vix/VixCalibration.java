package volxl.rough.vix;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.core.Workers;
import volxl.market.table.HeadedTable;
import volxl.numerics.BoundedLeastSquares;
import volxl.numerics.BoundedLeastSquares.Parameter;
import volxl.rough.RoughParameters;
import volxl.surface.VarianceCurve;
import volxl.surface.VolSurface;

/**
 * Least squares of model against market VIX futures. The best eta is found for each of several H
 * first: that profile gives a start near the best minimum, and shows whether H is determined.
 */
@API(status = STABLE)
public final class VixCalibration {
  /** Raised whenever the same inputs would give another fit. */
  public static final int ALGORITHM = 3;

  /** The options of the fit, and of {@link VixFutures#read}. */
  public static final List<String> OPTIONS =
      Stream.concat(
              Stream.of("h", "eta", "start_h", "start_eta", "method", "date", "column", "product"),
              HeadedTable.OPTIONS.stream())
          .toList();

  private static final double[] PROFILE_H = {0.01, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5};
  private static final double LOWEST_ETA = 0.01;
  private static final double TOLERANCE = 1e-10;

  /** Half of the futures' tick of 0.05 points: no price is known better. */
  private static final double PRICE_NOISE = 0.00025;

  /** H is not determined if one this far away fits as well. */
  private static final double FAR_IN_H = 0.1;

  private record Candidate(double h, double eta, double sumOfSquares) {}

  private final VixFutures futures;
  private final List<VixWindow> windows;
  private final Options options;
  private final VixMethod method;
  private final Parameter h;
  private final Parameter eta;
  private final Workers workers;
  private final Map<Double, RoughVix[]> modelsByH = new HashMap<>();

  private VixCalibration(
      VarianceCurve curve, VixFutures futures, Options options, Workers workers) {
    this.futures = futures;
    this.options = options;
    this.workers = workers;
    method = options.choice("method", VixMethod.EXACT);
    if (method == VixMethod.UPPER) {
      throw InputException.unreadable(
          Options.nameOf("method"), "upper", "does not depend on h or eta, so it cannot be fitted");
    }
    h = parameter("h", RoughParameters::checkH, new Parameter(0.1, PROFILE_H[0], 0.5));
    eta =
        parameter(
            "eta",
            RoughParameters::checkEta,
            new Parameter(1.5, LOWEST_ETA, RoughParameters.MAX_ETA));
    if (expiries() < Math.max(1, freeParameters())) {
      throw InputException.outOfRange(
          "futures",
          null,
          "too few: prices at "
              + expiries()
              + " expiries; h and eta need 2, or 1 with h fixed, as in h=0.1");
    }
    windows = futures.quotes().stream().map(quote -> new VixWindow(curve, quote.t())).toList();
  }

  /** The options fix h or eta, give a further start, or choose the method of valuing a future. */
  public static VixFit fit(
      VarianceCurve curve, VixFutures futures, Options options, Workers workers) {
    return new VixCalibration(curve, futures, options, workers).run(List.of());
  }

  /** The same on a surface's forward variance. The fit includes the surface's warnings. */
  public static VixFit fit(
      VolSurface surface, VixFutures futures, Options options, Workers workers) {
    return new VixCalibration(surface.model(), futures, options, workers).run(surface.warnings());
  }

  private Parameter parameter(String name, DoubleUnaryOperator check, Parameter free) {
    OptionalDouble fixed = options.number(name);
    String key = fixed.isPresent() ? name : "start_" + name;
    double value = options.number(key).orElse(free.start());
    try {
      double checked = check.applyAsDouble(value);
      return fixed.isPresent() ? Parameter.fixed(checked) : from(checked, free);
    } catch (InputException refusal) {
      throw refusal.about(Options.nameOf(key));
    }
  }

  private static Parameter from(double start, Parameter bounds) {
    return new Parameter(start, bounds.lowest(), bounds.highest());
  }

  private long expiries() {
    return futures.quotes().stream().map(VixFutures.Quoted::t).distinct().count();
  }

  private int freeParameters() {
    return (h.isFixed() ? 0 : 1) + (eta.isFixed() ? 0 : 1);
  }

  private VixFit run(List<Warning> curveWarnings) {
    List<Candidate> profile =
        Arrays.stream(h.isFixed() ? new double[] {h.start()} : PROFILE_H)
            .mapToObj(this::bestAt)
            .toList();
    Candidate start = Collections.min(profile, Comparator.comparingDouble(Candidate::sumOfSquares));
    BoundedLeastSquares best = solve(from(start.h, h), from(start.eta, eta), TOLERANCE);
    if (options.text("start_h").isPresent() || options.text("start_eta").isPresent()) {
      BoundedLeastSquares other = solve(h, eta, TOLERANCE);
      best = other.sumOfSquares() < best.sumOfSquares() ? other : best;
    }
    Candidate fitted = candidate(best);
    List<VixFit.Priced> priced = priced(fitted);
    double[] errors = best.standardErrors(row -> row);
    List<String> notes = new ArrayList<>(futures.notes());
    notes.add("Futures are valued by the " + Text.word(method) + " method, and weighted equally.");
    if (freeParameters() < 2) {
      notes.add(
          "Fixed, not fitted: "
              + (freeParameters() == 0 ? "h and eta." : h.isFixed() ? "h." : "eta."));
    }
    notes.add("Standard errors take the futures' errors as independent, and xi0 as exact.");
    List<String> doubts = doubts(fitted, priced, profile);
    return new VixFit(
        fitted.h,
        fitted.eta,
        Double.isFinite(errors[0]) ? errors[0] : null,
        Double.isFinite(errors[1]) ? errors[1] : null,
        priced,
        doubts,
        notes,
        Warning.merged(curveWarnings, warnings(doubts)));
  }

  private List<Warning> warnings(List<String> doubts) {
    List<Warning> warnings = new ArrayList<>(futures.warnings());
    if (freeParameters() > 0 && !doubts.isEmpty()) {
      warnings.add(
          new Warning(
              Warning.Kind.EXTRAPOLATION,
              "The futures do not determine the parameters. " + String.join(" ", doubts)));
    }
    return warnings;
  }

  private Candidate bestAt(double fixedH) {
    return candidate(solve(Parameter.fixed(fixedH), from(1, eta), 1e-6));
  }

  private static Candidate candidate(BoundedLeastSquares fit) {
    return new Candidate(fit.point()[0], fit.point()[1], fit.sumOfSquares());
  }

  private BoundedLeastSquares solve(Parameter forH, Parameter forEta, double tolerance) {
    return BoundedLeastSquares.solve(
        point -> errors(point[0], point[1]), List.of(forH, forEta), tolerance);
  }

  private RoughVix[] models(double atH) {
    if (modelsByH.size() > PROFILE_H.length) {
      modelsByH.clear();
    }
    return modelsByH.computeIfAbsent(
        atH,
        key -> {
          RoughVix[] models = new RoughVix[windows.size()];
          workers.forEach(
              models.length, index -> models[index] = new RoughVix(windows.get(index), key));
          return models;
        });
  }

  private double[] errors(double atH, double atEta) {
    RoughVix[] models = models(atH);
    return IntStream.range(0, models.length)
        .mapToDouble(
            index -> models[index].future(atEta, method) - futures.quotes().get(index).price())
        .toArray();
  }

  private List<VixFit.Priced> priced(Candidate fitted) {
    RoughVix[] models = models(fitted.h);
    List<VixFit.Priced> priced = new ArrayList<>();
    for (int index = 0; index < models.length; index++) {
      VixFutures.Quoted quote = futures.quotes().get(index);
      priced.add(
          new VixFit.Priced(
              quote.expiry(),
              quote.t(),
              quote.price(),
              models[index].future(fitted.eta, method),
              models[index].future(fitted.eta, VixMethod.LOWER),
              models[index].future(fitted.eta, VixMethod.UPPER)));
    }
    return priced;
  }

  private List<String> doubts(
      Candidate fitted, List<VixFit.Priced> priced, List<Candidate> profile) {
    List<String> doubts = new ArrayList<>();
    long above = priced.stream().filter(VixFit.Priced::isAboveUpperBound).count();
    if (above > 0) {
      doubts.add(
          above
              + " of "
              + priced.size()
              + " futures lie above the upper bound, the forward variance swap vol of xi0, which no"
              + " h or eta can reach: the futures and the variance curve disagree.");
    }
    if (h.isOnBound(fitted.h)) {
      doubts.add("h ended on its bound, " + Text.number(fitted.h, 3) + ".");
    }
    if (eta.isOnBound(fitted.eta)) {
      doubts.add("eta ended on its bound, " + Text.number(fitted.eta, 3) + ".");
    }
    if (expiries() == freeParameters()) {
      doubts.add("There are only as many expiries as parameters, so nothing checks the fit.");
    }
    flatness(fitted, profile).ifPresent(doubts::add);
    return doubts;
  }

  /** A rival fits as well if its sum of squares is within two standard deviations' worth. */
  private Optional<String> flatness(Candidate fitted, List<Candidate> profile) {
    double noise = fitted.sumOfSquares / Math.max(1, windows.size() - freeParameters());
    double asGood = fitted.sumOfSquares + 4 * Math.max(noise, PRICE_NOISE * PRICE_NOISE);
    Stream<Candidate> rivals =
        profile.stream().filter(each -> Math.abs(each.h - fitted.h) > FAR_IN_H);
    if (!eta.isFixed()) {
      double squares =
          Arrays.stream(errors(fitted.h, fitted.eta / 2)).map(error -> error * error).sum();
      rivals = Stream.concat(rivals, Stream.of(new Candidate(fitted.h, fitted.eta / 2, squares)));
    }
    return rivals
        .filter(each -> each.sumOfSquares <= asGood)
        .findFirst()
        .map(
            each ->
                "The objective is flat: h = "
                    + Text.number(each.h, 3)
                    + " with eta = "
                    + Text.number(each.eta, 3)
                    + " fits as well, within the futures' noise.");
  }
}
