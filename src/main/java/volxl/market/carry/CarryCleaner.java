package volxl.market.carry;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.american.EarlyExercise;
import volxl.market.Closes;
import volxl.market.Expiry;
import volxl.market.Smile;
import volxl.market.StockCurve;
import volxl.market.StockTerms;
import volxl.market.raw.Entry;
import volxl.market.raw.Findings;
import volxl.market.raw.Parity;
import volxl.market.raw.ReaderOptions;
import volxl.market.raw.Strip;

/** Settles a chain's spot, discount factors and forwards, for either style of exercise. */
@API(status = INTERNAL)
public final class CarryCleaner {
  /**
   * What was settled.
   *
   * @param spot NaN if it is not known
   * @param terms null for European options on a stock with no cash dividends
   */
  @API(status = INTERNAL)
  public record Result(List<Expiry> expiries, double spot, @Nullable StockTerms terms) {
    /** Null for European options. */
    public @Nullable EarlyExercise earlyExercise(Expiry expiry) {
      return terms != null && terms.american()
          ? EarlyExercise.quick(new StockCurve(spot, expiries, terms.dividends()), expiry.t())
          : null;
    }
  }

  /** What the forwards are taken from. The parities are bent if early exercise is left in them. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Evidence(
      Share share, List<Optional<Parity>> parities, double[] discounts, boolean bent) {}

  /** How many expiries' American prices are asked for the rate, and for a check on a given one. */
  private static final int TO_IMPLY_RATES = 10;

  private static final int TO_CHECK_RATES = 2;

  private final List<Strip> strips;
  private final boolean prices;
  private final Schedules schedules;
  private final @Nullable Closes closes;
  private final ReaderOptions options;
  private final Findings findings;
  private final Forwards forwards;
  private final StockTerms terms;
  private final Optional<RateCurve> givenRates;
  private final List<Optional<Parity>> quoted;

  /** The closes are null if there is no valuation date. */
  public CarryCleaner(
      List<Strip> strips,
      boolean prices,
      Schedules schedules,
      @Nullable Closes closes,
      ReaderOptions options,
      Findings findings) {
    this.strips = strips;
    this.prices = prices;
    this.schedules = schedules;
    this.closes = closes;
    this.options = options;
    this.findings = findings;
    forwards = new Forwards(strips, options, findings);
    double yield = forwards.givenYield();
    terms =
        new StockTerms(
            options.isAmerican(), schedules.dividends(closes), Double.isNaN(yield) ? 0 : yield);
    givenRates =
        schedules
            .rates(closes)
            .or(
                () ->
                    Optional.of(options.rate("rate"))
                        .filter(Double::isFinite)
                        .map(RateCurve::flat));
    quoted =
        strips.stream().map(strip -> prices ? Parity.of(strip) : Optional.<Parity>empty()).toList();
  }

  /**
   * Settles them all.
   *
   * @param spot NaN if it is not known
   * @param relative whether strikes are moneyness or deltas, which need no level
   */
  public Result clean(double spot, boolean relative) {
    boolean paysCash = !terms.dividends().isEmpty();
    Share share =
        new Share(
            spot,
            terms.dividends(),
            paysCash || !Double.isNaN(forwards.givenYield()) || options.positive("forward") > 0);
    PayoutChecks checks = new PayoutChecks(strips, quoted, findings);
    checks.requireSolvent(share);
    OptionalInt paired =
        IntStream.range(0, strips.size())
            .filter(index -> quoted.get(index).isPresent())
            .findFirst();
    Evidence evidence =
        terms.american() && paired.isPresent()
            ? american(share, paired.getAsInt())
            : asQuoted(share, relative);
    share = evidence.share;
    List<Expiry> expiries =
        forwards.expiries(evidence.parities, evidence.discounts, evidence.bent, share, relative);
    if (prices && paired.isEmpty()) {
      // A stock's forwards must agree with its spot and dividends, so they cannot move alone.
      boolean fixed =
          options.positive("spot") > 0
              || options.positive("forward") > 0
              || terms.american()
              || paysCash;
      expiries = DeepOptions.checked(strips, expiries, spot, fixed, findings);
    }
    if (!terms.american() && !paysCash) {
      return new Result(expiries, spot, null);
    }
    if (!(share.spot() > 0)) {
      share = share.at(spotBehind(expiries.get(0), share));
    }
    if (terms.american() && !prices) {
      findings.note(
          "The table's vols are taken as they are: only prices have early exercise in them.");
    }
    checks.requireSolvent(share);
    checks.compare(share, expiries, terms.yield());
    return new Result(expiries, share.spot(), terms);
  }

  /** Warns if a skew biases what was read from American prices: the carry, and these smiles. */
  public void checkSkew(Result carry, List<Smile> smiles) {
    if (prices && terms.american()) {
      List<SkewTrial.Bias> biases =
          SkewTrial.run(
              strips,
              smiles,
              carry,
              others ->
                  new CarryCleaner(others, true, schedules, closes, options, new Findings())
                      .clean(carry.spot(), false));
      new SkewCheck(biases, smiles, carry).warn(findings);
    }
  }

  private Evidence asQuoted(Share share, boolean relative) {
    boolean bent =
        prices
            && (new ExerciseSigns(strips, findings).warnIfAmerican() || Parity.bendsInMany(quoted));
    boolean priced =
        !relative
            || share.spot() > 0
            || options.positive("forward") > 0
            || strips.get(0).level(Entry.Levels::forward) > 0;
    Discounts discounts =
        new Discounts(
            strips, ImpliedRate.ofSlopes(strips, quoted), bent, givenRates, options, findings);
    return new Evidence(share, quoted, discounts.factors(priced), bent);
  }

  /** The spot, then the rates, then the forwards; and an implied spot once more, from those. */
  private Evidence american(Share given, int first) {
    AmericanSpot spots =
        new AmericanSpot(
            strips,
            isFuture(given) ? given.at(options.positive("forward")) : given,
            terms.yield(),
            findings);
    double implied = spots.implied(quoted, this::givenDiscount);
    boolean kept =
        !(implied > 0)
            || spots.keepsGiven(strips.get(first), quoted.get(first).orElseThrow(), implied);
    Share share = kept ? spots.share() : given.at(implied);
    new ExerciseSigns(strips, findings).warnIfEuropean(share.spot());

    List<ImpliedRate> rates =
        AmericanRates.of(
            strips, quoted, share, givenRates.isEmpty() ? TO_IMPLY_RATES : TO_CHECK_RATES);
    Discounts discounts = new Discounts(strips, rates, false, givenRates, options, findings);
    double[] factors = discounts.factors(true);
    discounts.tellOfImpliedRates();

    if (!kept) {
      double again =
          spots.implied(
              new AmericanForwards(share).parities(strips, quoted, factors),
              index -> factors[index]);
      share = again > 0 ? share.at(again) : share;
      spots.tell(strips.get(first), share.spot());
    }
    AmericanForwards american = new AmericanForwards(share);
    List<Optional<Parity>> parities = american.parities(strips, quoted, factors);
    american.warnOfUnsettled(findings);
    return new Evidence(share, parities, factors, false);
  }

  /** With one forward for all expiries and no spot, the options are on that future. */
  private boolean isFuture(Share share) {
    return !(share.spot() > 0) && options.positive("forward") > 0;
  }

  private double givenDiscount(int index) {
    double t = strips.get(index).t();
    return givenRates.map(rates -> Math.exp(-t * rates.rate(t))).orElse(1.0);
  }

  private double spotBehind(Expiry first, Share share) {
    if (isFuture(share) && share.dividends().isEmpty()) {
      return first.forward();
    }
    findings.note(
        "No spot is given, so it is taken from the first forward, with no borrow; the option spot= sets it.");
    return share.spotBehind(
        first.forward(), first.t(), -Math.log(first.discount()) / first.t() - terms.yield());
  }
}
