package volxl.risk;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import volxl.core.InputException;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.market.Underlyings;
import volxl.product.PastCloses;
import volxl.product.book.Outlook;
import volxl.product.book.Position;
import volxl.surface.VolSurface;
import volxl.surface.bump.Bump.Sticky;
import volxl.surface.bump.VolSteps;

/** Revalues each position step by step up to a later market, and sets its Greeks beside that. */
final class Explainer {
  private static final double POINT = 0.01;

  private final List<Explanation.Row> rows = new ArrayList<>();
  private final List<Explanation.Change> changes = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final List<Warning> warnings = new ArrayList<>();

  private Explainer() {}

  /** The closes are those of the days between. */
  static Explanation explain(
      List<Exposure> exposures,
      Function<String, VolSurface> later,
      PastCloses closes,
      List<Warning> ofTheBook) {
    Explainer explainer = new Explainer();
    explainer.warnings.addAll(ofTheBook);
    exposures.forEach(each -> explainer.add(each, later.apply(each.underlying()), closes));
    explainer.rows.sort(Comparator.comparingInt(Explanation.Row::row));
    return new Explanation(
        explainer.rows,
        explainer.changes,
        explainer.notes,
        explainer.warnings.stream().distinct().toList());
  }

  private void add(Exposure exposure, VolSurface later, PastCloses closes) {
    String name = later.forwards().underlying();
    if (name != null
        && !exposure.underlying().isEmpty()
        && !Underlyings.same(name, exposure.underlying())) {
      throw InputException.outOfRange(
          Passage.LATER,
          null,
          Text.format(
              "is a surface of %s, and the book holds %s; give its own, or several from VOL_MARKET",
              name, exposure.underlying()));
    }
    Passage passage = new Passage(exposure.surface(), later, closes);
    VolSteps volChanges =
        passage.volChanges(
            exposure.groups().stream()
                .flatMap(group -> group.labels().stream())
                .map(Group.Label::t)
                .distinct()
                .toList());
    exposure.groups().forEach(group -> add(exposure, group, passage, volChanges));
    changes.addAll(passage.changes(exposure.underlying()));
    warnings.addAll(passage.warnings());
    warnings.addAll(later.warnings());
    notes.add(
        Text.format(
            "%s%s days pass, and the spot goes from %s to %s.",
            exposure.underlying().isEmpty() ? "" : exposure.underlying() + ": ",
            Text.number(passage.days(), 4),
            Text.number(exposure.spot(), 7),
            Text.number(later.forwards().forward(0), 7)));
  }

  private void add(Exposure exposure, Group group, Passage passage, VolSteps volChanges) {
    List<Outlook> steps = passage.steps(volChanges);
    List<List<Amount>> worths = group.revalue(steps, Function.identity());
    Outlook last = steps.get(steps.size() - 1);
    List<Double> paid = group.paid(last);
    warnings.addAll(group.warnings(last));
    List<Exposure.Row> risks = exposure.rows(group, Sticky.STRIKE);
    List<Double> byVega =
        group instanceof ExoticGroup
            ? alongTheChanges(group, passage, volChanges)
            : risks.stream().map(risk -> atExpiry(risk, passage)).toList();
    for (int position = 0; position < risks.size(); position++) {
      Exposure.Row risk = risks.get(position);
      List<Double> profits = new ArrayList<>();
      double before = risk.of(DeskFigure.VALUE);
      for (List<Amount> worth : worths) {
        profits.add(worth.get(position).value() - before);
        before = worth.get(position).value();
      }
      rows.add(
          new Explanation.Row(
              risk.label().row(),
              exposure.underlying(),
              risk.label().type(),
              profits,
              predictions(risk, passage, byVega.get(position)),
              risk.of(DeskFigure.VALUE),
              paid.get(position)));
    }
  }

  private static List<Double> predictions(Exposure.Row risk, Passage passage, double byVega) {
    double move = passage.spotChange();
    return List.of(
        risk.of(DeskFigure.THETA_DAY) * passage.days(),
        risk.of(DeskFigure.SPOT_DELTA) * move,
        risk.of(DeskFigure.SPOT_GAMMA) * move * move / 2,
        byRho(risk, passage),
        byVega);
  }

  /** Forwards need not follow the rates, so rho's part from discounting is set apart. */
  private static double byRho(Exposure.Row risk, Passage passage) {
    double left = passage.left(risk.label().t());
    if (left == 0) {
      return 0;
    }
    boolean margined = risk.label().type().equals(Text.word(Position.Kind.FUTURE));
    double discounting = margined ? 0 : -risk.label().t() * risk.of(DeskFigure.VALUE);
    return discounting * passage.rateChange(left)
        + (risk.of(DeskFigure.RHO_POINT) / POINT - discounting) * passage.carryChange(left);
  }

  private static double atExpiry(Exposure.Row risk, Passage passage) {
    double left = passage.left(risk.label().t());
    double vega = risk.of(DeskFigure.VEGA_POINT);
    return left > 0 && vega != 0 ? vega * passage.volChange(left) / POINT : 0;
  }

  /** An exotic has vega at many expiries, and each takes its own change. */
  private static List<Double> alongTheChanges(Group group, Passage passage, VolSteps changes) {
    double largest = changes.sizes().stream().mapToDouble(Math::abs).max().orElse(0);
    double share = Math.min(1, group.steps.vol() / largest);
    List<List<Amount>> worths =
        group.revalue(
            List.of(passage.nudged(changes, share), passage.nudged(changes, -share)),
            Function.identity());
    return IntStream.range(0, worths.get(0).size())
        .mapToObj(
            at -> (worths.get(0).get(at).value() - worths.get(1).get(at).value()) / (2 * share))
        .toList();
  }
}
