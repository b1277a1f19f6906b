package volxl.market.clean;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.Workers;
import volxl.market.CboeVariance;
import volxl.market.Closes;
import volxl.market.Expiry;
import volxl.market.OptionChain;
import volxl.market.Smile;
import volxl.market.carry.CarryCleaner;
import volxl.market.carry.Schedules;
import volxl.market.instant.ExpiryTimes;
import volxl.market.instant.Sessions;
import volxl.market.instant.Snapshot;
import volxl.market.raw.Entry;
import volxl.market.raw.Findings;
import volxl.market.raw.RawChain;
import volxl.market.raw.RawChain.Axis;
import volxl.market.raw.ReaderOptions;
import volxl.market.raw.Strip;
import volxl.market.raw.Strips;
import volxl.time.Session;
import volxl.time.Stamp;
import volxl.time.Valuation;

/** Takes raw quotes to a chain: first to strips of one product in plain units, and then to vols. */
@API(status = INTERNAL)
public final class ChainCleaner {
  private final RawChain raw;
  private final ReaderOptions options;
  private final Findings findings;
  private final Products products;
  private final ChainChecks checks;

  public ChainCleaner(RawChain raw, ReaderOptions options, Findings findings) {
    this.raw = raw;
    this.options = options;
    this.findings = findings;
    products = new Products(options, findings);
    checks = new ChainChecks(findings);
  }

  /** The chain as of the given instant, or else of the one that the table tells. */
  public OptionChain clean(@Nullable Stamp given, Schedules schedules) {
    List<Entry> entries = products.ofOneRoot(raw.entries());
    String underlying = products.name(entries, raw.name());
    if (raw.typesCoded()) {
      entries = QuoteUnits.withTypesDecoded(entries, findings);
    }
    Snapshot snapshot =
        new Snapshot(entries, raw.stamps(), given, areOnShares(entries), options, findings);
    List<Strip> untimed = Strips.untimed(snapshot.entries());
    requireQuotes(untimed);
    boolean prices = QuoteUnits.arePrices(untimed, raw.values(), options, findings);
    ExpiryTimes times = new ExpiryTimes(snapshot, prices, findings);
    List<Strip> strips = plain(Strips.timed(snapshot.entries(), times.terms(), findings), prices);

    Valuation valuation = times.valuation();
    Closes closes =
        valuation == null
            ? null
            : new Closes(
                valuation.date(),
                strips.stream().map(strip -> new Expiry(strip.t(), strip.date(), 1, 1)).toList(),
                times.untilClose());
    CarryCleaner carrier = new CarryCleaner(strips, prices, schedules, closes, options, findings);
    CarryCleaner.Result carry = carrier.clean(spot(strips), raw.axis() != Axis.STRIKE);
    double spot = carry.spot();
    List<Expiry> expiries = carry.expiries();
    StrikeAxis axis = new StrikeAxis(raw.axis(), strips, spot, findings);
    SmileCleaner cleaner =
        new SmileCleaner(
            prices, Strip.entriesOf(strips).map(Entry::type).distinct().count() > 1, findings);
    List<Smile> smiles = new ArrayList<>();
    List<CboeVariance> variances = new ArrayList<>();
    for (int index = 0; index < strips.size(); index++) {
      Workers.stopIfInterrupted();
      Expiry expiry = expiries.get(index);
      Strip strip = axis.inStrikes(strips.get(index), expiry);
      cleaner
          .clean(strip, expiry, prices ? carry.earlyExercise(expiry) : null)
          .ifPresent(smiles::add);
      CboeStrip.variance(strip, expiry, prices).ifPresent(variances::add);
    }
    if (smiles.isEmpty()) {
      throw findings.nothingUsable();
    }

    checks.scale(smiles);
    checks.coherence(smiles);
    if (prices) {
      checks.vendorVols(strips, smiles);
    } else if (raw.axis() == Axis.STRIKE) {
      checks.lastPrices(strips, expiries);
    }
    checks.index(strips, variances);
    carrier.checkSkew(carry, smiles);
    return new OptionChain(
        valuation == null ? null : valuation.date(),
        smiles,
        variances,
        findings.dropped(),
        findings.notes(),
        findings.warnings(),
        times.untilClose(),
        spot > 0 ? spot : null,
        carry.terms(),
        underlying,
        valuation == null || (valuation.isAtClose() && valuation.session().equals(Session.NEW_YORK))
            ? null
            : valuation.time() + " " + valuation.session().zone());
  }

  /** Whether the options are on a share or a fund, even if its root is that of a coin. */
  private boolean areOnShares(List<Entry> entries) {
    return raw.symbols() == RawChain.Symbols.US_LISTED
        || options.isAmerican()
        || (raw.symbols() == RawChain.Symbols.NONE
            && raw.axis() == Axis.STRIKE
            && Sessions.areStruckBelowTheCoin(entries));
  }

  /**
   * One product, one quote for each option, and decimal vols or prices in the strike's currency.
   */
  private List<Strip> plain(List<Strip> timed, boolean prices) {
    // Beside prices, a column of forwards is checked against parity and so tells no product.
    List<Strip> strips =
        Strips.oneEach(
            products.ofOneLevel(
                timed,
                entry -> prices ? entry.levels().spot() : entry.levels().underlying(),
                spot(List.of())),
            findings);
    requireQuotes(strips);
    checks.emptiness(strips);
    if (!prices) {
      return QuoteUnits.inDecimals(
          raw.axis() == Axis.STRIKE ? PriceUnits.inWholeStrikes(strips, findings) : strips,
          options,
          findings);
    }
    if (raw.axis() != Axis.STRIKE) {
      throw findings.refusal(
          "prices need strikes, and the table has only moneyness or deltas; if those are strikes, give the option spot=");
    }
    strips = PriceUnits.inCurrency(strips, spot(List.of()), options.positive("forward"), findings);
    strips = products.ofOneParity(strips, spot(strips));
    PriceUnits.requireAlike(strips, options.isAmerican(), findings);
    return strips;
  }

  private void requireQuotes(List<Strip> strips) {
    if (Strip.entriesOf(strips).noneMatch(Entry::isTwoSided)) {
      checks.emptiness(strips);
      Strip.entriesOf(strips).forEach(entry -> findings.drop(entry.row(), entry.fault()));
      throw findings.nothingUsable();
    }
  }

  /** The option's, the rows' or the title's; NaN if there is none. */
  private double spot(List<Strip> strips) {
    // Some vendors give each expiry's future as the underlying, so the first is the nearest to it.
    DoubleStream rows = strips.stream().mapToDouble(strip -> strip.level(Entry.Levels::spot));
    return Stream.of(DoubleStream.of(options.positive("spot")), rows, DoubleStream.of(raw.spot()))
        .flatMapToDouble(levels -> levels)
        .filter(level -> level > 0)
        .findFirst()
        .orElse(Double.NaN);
  }
}
