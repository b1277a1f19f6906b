package volxl.rough.vix;

import static org.apiguardian.api.API.Status.STABLE;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Require;
import volxl.core.Table;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.market.Expiry;
import volxl.market.OptionChain;
import volxl.market.Quote;
import volxl.market.Smile;
import volxl.numerics.Black;
import volxl.numerics.GaussLegendre;
import volxl.numerics.OptionType;
import volxl.surface.VolSurface;

/**
 * Two prices of the variance over the 30 days after a VIX expiry, as annual decimals. They would be
 * equal if the two markets agreed.
 *
 * @param expiry the VIX options'
 * @param vixVariance the mean of VIX squared, from the fitted smile
 * @param beyondQuotes the share of it that comes from options beyond the quoted strikes
 * @param indexVariance the forward variance swap, from the index's surface
 * @param extrapolated whether the 30 days end after the index's last quoted expiry
 */
@API(status = STABLE)
public record VixBasis(
    Expiry expiry,
    double vixVariance,
    double beyondQuotes,
    double indexVariance,
    boolean extrapolated) {
  private static final GaussLegendre STRIKE_RULE = GaussLegendre.of(48);

  static VixBasis of(MixedVixSmile fitted, Smile quoted, VolSurface index) {
    double t = fitted.expiry().t();
    double end = t + VixWindow.LENGTH;
    double future = MixedVixSmile.future(fitted.expiry());
    OptionChain indexQuotes = index.quotes();
    return new VixBasis(
        fitted.expiry(),
        fitted.xi0(),
        Math.max(0, 1 - future * future * (1 + 2 * strip(fitted, quoted)) / fitted.xi0()),
        (index.model().integrated(end) - index.model().integrated(t)) / VixWindow.LENGTH,
        indexQuotes != null && indexQuotes.nearest(Require.MAX_YEARS).expiry().t() < end);
  }

  /** Out-of-the-money prices, integrated over the quoted strikes, for a future of 1. */
  private static double strip(MixedVixSmile fitted, Smile quoted) {
    List<Quote> quotes = quoted.quotes();
    double lowest = quoted.logMoneyness(quotes.get(0));
    double highest = quoted.logMoneyness(quotes.get(quotes.size() - 1));
    double money = Math.max(lowest, Math.min(highest, 0));
    return strip(fitted, lowest, money, OptionType.PUT)
        + strip(fitted, money, highest, OptionType.CALL);
  }

  private static double strip(MixedVixSmile fitted, double from, double to, OptionType type) {
    return STRIKE_RULE.integrate(
        from,
        to,
        k ->
            Math.exp(k) * Black.price(1, Math.exp(k), 1, Math.sqrt(fitted.curvature(k).w()), type));
  }

  /** Why the basis may be wrong, though the smiles are right. */
  static List<Warning> warnings(List<VixBasis> basis, OptionChain vix, VolSurface index) {
    List<Warning> warnings = new ArrayList<>();
    LocalDate vixDate = vix.valuationDate();
    LocalDate indexDate = index.forwards().valuationDate();
    if (vixDate != null && indexDate != null && !vixDate.equals(indexDate)) {
      warnings.add(
          new Warning(
              Warning.Kind.CONTRADICTION,
              Text.format(
                  "The VIX options are of %s and the index surface is of %s, so the basis compares"
                      + " two days' markets. Give both the same valuation date.",
                  vixDate, indexDate)));
    }
    List<String> late =
        basis.stream().filter(VixBasis::extrapolated).map(row -> row.expiry.label()).toList();
    if (!late.isEmpty()) {
      warnings.add(
          new Warning(
              Warning.Kind.EXTRAPOLATION,
              "The basis of "
                  + Text.some(late)
                  + " rests on the index surface beyond its last quoted expiry. Give longer index"
                  + " options."));
    }
    for (Warning warning : index.warnings()) {
      warnings.add(
          new Warning(warning.kind(), "For the basis, of the index surface: " + warning.message()));
    }
    return warnings;
  }

  static Table table(List<VixBasis> basis) {
    if (basis.isEmpty()) {
      throw InputException.notFound(
          "view", "basis", "needs the index's surface: give it as MIXED_VIX_FIT's third argument");
    }
    Table.Builder table =
        Table.withHeaders(
            "expiry",
            "t",
            "future",
            "VIX options' variance",
            "index variance",
            "VIX options' vol",
            "index vol",
            "basis",
            "beyond the quotes",
            "remark");
    basis.forEach(row -> row.addTo(table));
    return table.build();
  }

  private void addTo(Table.Builder table) {
    double future = MixedVixSmile.future(expiry);
    double indexVol = Math.sqrt(indexVariance);
    List<String> remarks = new ArrayList<>();
    if (extrapolated) {
      remarks.add("index extrapolated");
    }
    if (!(indexVariance > 0)) {
      remarks.add("index has calendar arbitrage");
    } else if (future > indexVol) {
      remarks.add("future above index vol");
    }
    table.row(
        expiry.date(),
        expiry.t(),
        future,
        vixVariance,
        indexVariance,
        Math.sqrt(vixVariance),
        indexVol,
        Math.sqrt(vixVariance) - indexVol,
        beyondQuotes,
        String.join("; ", remarks));
  }
}
