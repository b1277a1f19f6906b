package volxl.product;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import volxl.core.Options;
import volxl.core.Warning;
import volxl.surface.ForwardCurve;
import volxl.surface.VarianceModel;
import volxl.surface.VolSurface;
import volxl.surface.bump.Bump;
import volxl.time.DayCount;

/** Reads a trade on the market that its scenarios were made from, and takes it through its past. */
final class TradeReader {
  private final Product product;
  private final Options sheet;
  private final ForwardCurve forwards;
  private final PastCloses closes;

  /** The curves that scenarios made, in their order. */
  private final List<ForwardCurve> scenarios = new ArrayList<>();

  private final ForwardCurve market;
  private final @Nullable VolSurface surface;
  private final double elapsed;

  TradeReader(
      Product product,
      Options sheet,
      ForwardCurve forwards,
      @Nullable VarianceModel smiles,
      PastCloses closes) {
    this.product = product;
    this.sheet = sheet;
    this.forwards = forwards;
    this.closes = closes;
    ForwardCurve curve = forwards;
    VolSurface unbumped =
        smiles == null ? null : new VolSurface("", smiles, curve, null, List.of());
    for (ForwardCurve before = curve.before(); before != null; before = curve.before()) {
      scenarios.add(0, curve);
      curve = before;
      unbumped = unbumped == null ? null : Bump.unbumped(unbumped);
    }
    market = curve;
    surface = unbumped;
    elapsed = scenarios.stream().mapToDouble(ForwardCurve::elapsed).sum();
  }

  Trade read() {
    sheet.values().keySet().forEach(key -> product.requireTerm(Product.TERMS, key));
    Sheet text = new Sheet(sheet);
    History history =
        new History(
            closes,
            market,
            surface == null ? null : surface.model(),
            text.words("jumps").stream()
                .map(word -> Sheet.date("jumps", word))
                .collect(Collectors.toSet()));
    boolean dated = LifeReader.hasDates(text);
    Terms terms =
        dated
            ? new Terms(
                product,
                sheet,
                new Timeline(market, elapsed),
                market.forward(0),
                forwards.forward(0),
                () -> Optional.ofNullable(surface),
                history)
            : new Terms(
                product,
                sheet,
                new Timeline(forwards, 0),
                market.forward(elapsed),
                forwards.forward(0),
                this::unshocked,
                history);
    Rules rules = product.rules(terms);
    Contract contract =
        new Contract(rules, terms.life().schedule(rules), past(rules, terms, history));
    List<Warning> warnings = new ArrayList<>(terms.warnings());
    warnings.addAll(history.check(givenStart(terms)));
    ForwardCurve curve = dated ? market : forwards;
    boolean atTheSpot =
        rules.isRelative()
            && !terms.has("initial")
            && !terms.startsOnADate()
            && terms.life().start().isPast();
    Trade trade = new Trade(contract.seenAt(curve.forward(0)), curve, atTheSpot, warnings);
    for (ForwardCurve scenario : dated ? scenarios : List.<ForwardCurve>of()) {
      trade = trade.after(scenario);
    }
    return trade.unpaid();
  }

  /** The surface that the scenarios' day would have had if they had only let time pass. */
  private Optional<VolSurface> unshocked() {
    LocalDate from = market.valuationDate();
    LocalDate to = forwards.valuationDate();
    long days =
        from == null || to == null
            ? Math.round(elapsed / DayCount.DAY)
            : ChronoUnit.DAYS.between(from, to);
    return Optional.ofNullable(surface)
        .map(base -> days == 0 ? base : new Bump(0, 0, 0, days, Bump.Sticky.STRIKE).marks(base));
  }

  private static Optional<PastCloses.Day> givenStart(Terms terms) {
    Life.Moment start = terms.life().start();
    return terms.has("initial") && start.t() < 0
        ? Optional.of(new PastCloses.Day(start.pastDay(), terms.initial(), null, null))
        : Optional.empty();
  }

  private static Progress past(Rules rules, Terms terms, History history) {
    Life life = terms.life();
    if (life.expiry().isPast() && rules.isPaid()) {
      return Progress.NONE.expiredAt(rules, 1);
    }
    String role =
        "a fixing"
            + (terms.has("fixings") && terms.text("fixings").chars().allMatch(Character::isLetter)
                ? "; if the exchange was closed, name its calendar or that date in the term holidays"
                : "");
    Progress progress =
        rules.isRelative() && life.start().isPast()
            ? Progress.from(terms.initial())
            : Progress.NONE;
    List<LocalDate> days = life.pastFixings();
    for (int index = 0; index < days.size() && progress.needsFixings(rules); index++) {
      Optional<Stepped.Watch> watch = progress.watch(rules);
      progress =
          watch.isPresent()
              ? progress.seenAt(rules, history.extreme(days.get(index), watch.get(), role))
              : progress.fixedAt(rules, history.close(days.get(index), role));
    }
    Optional<Double> today =
        life.start().t() < 0
            ? progress.watch(rules).flatMap(history::extremeSoFar)
            : Optional.empty();
    if (today.isPresent()) {
      progress = progress.seenAt(rules, today.get());
    }
    progress.watch(rules).ifPresent(watch -> history.doubtTouches(days, watch));
    return progress;
  }
}
