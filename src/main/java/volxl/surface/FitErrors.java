package volxl.surface;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.Require;
import volxl.core.Table;
import volxl.core.Warning;
import volxl.market.Expiry;
import volxl.market.OptionChain;
import volxl.market.Quote;
import volxl.market.Smile;

/** A model's vols against a chain's mids. NaN stands for a quote that the model did not price. */
@API(status = STABLE)
public final class FitErrors {

  private final List<Smile> smiles;
  private final List<double[]> modelVols;

  /** The function gives the model's vol for each quote of a smile. */
  public FitErrors(List<Smile> smiles, Function<Smile, double[]> model) {
    this.smiles = smiles;
    modelVols = smiles.stream().map(model).toList();
    for (int index = 0; index < smiles.size(); index++) {
      int quotes = smiles.get(index).quotes().size();
      Require.whole("vols of a smile", modelVols.get(index).length, quotes, quotes);
    }
  }

  /**
   * Errors from the vols of each smile in turn.
   *
   * @throws InputException unless there is a list for each smile, with a vol for each quote
   */
  public static FitErrors of(List<Smile> smiles, List<List<Double>> vols) {
    Require.whole("vols: lists", vols.size(), smiles.size(), smiles.size());
    Iterator<List<Double>> next = vols.iterator();
    return new FitErrors(smiles, smile -> next.next().stream().mapToDouble(vol -> vol).toArray());
  }

  /** Errors of a surface's vols. */
  public static FitErrors of(OptionChain chain, VarianceModel model) {
    return new FitErrors(
        chain.smiles(),
        smile -> {
          double t = smile.expiry().t();
          DoubleFunction<Curvature> variance = model.smile(t);
          return smile.quotes().stream()
              .mapToDouble(quote -> Math.sqrt(variance.apply(smile.logMoneyness(quote)).w() / t))
              .toArray();
        });
  }

  /**
   * "inside" and "inside_core", the shares of two-sided quotes within bid and ask, and "atm_error",
   * the worst miss of the mid at the money over all expiries. Those that the quotes cannot give,
   * such as shares when there are only mids, are left out.
   */
  public Map<String, Double> quality() {
    return new FitQuality(smiles, modelVols).figures();
  }

  /** The quotes that the model is outside; of those with only a mid, over 0.3 vol point from it. */
  public Table outside() {
    return new FitQuality(smiles, modelVols).outside();
  }

  /**
   * A warning if the fit is poor, or none.
   *
   * @param advice a sentence on what to do about it
   */
  public List<Warning> warnings(String advice) {
    return warnings("The fit", advice);
  }

  /** The same with the fit's name, since the warning is carried into whatever is made of it. */
  public List<Warning> warnings(String fit, String advice) {
    return new FitQuality(smiles, modelVols).warnings(fit, advice);
  }

  /** The root mean square error of the core quotes; of all quotes, if none is core. */
  public double rmse() {
    double core = rmse(0, smiles.size(), Smile::isCore);
    return Double.isNaN(core) ? rmse(0, smiles.size(), (each, quote) -> true) : core;
  }

  private double rmse(int from, int to, BiPredicate<Smile, Quote> counted) {
    double sum = 0;
    int count = 0;
    for (int index = from; index < to; index++) {
      Smile smile = smiles.get(index);
      for (int slot = 0; slot < smile.quotes().size(); slot++) {
        Quote quote = smile.quotes().get(slot);
        double error = modelVols.get(index)[slot] - quote.mid();
        if (counted.test(smile, quote) && !Double.isNaN(error)) {
          sum += error * error;
          count++;
        }
      }
    }
    return Math.sqrt(sum / count);
  }

  /** Each expiry's root mean square errors. Released sheets are sized to these columns. */
  public Table byExpiry() {
    return byExpiry(List.of(), index -> List.of());
  }

  /** The same, with each expiry's share inside bid and ask, and its error at the money. */
  public Table qualityByExpiry() {
    FitQuality quality = new FitQuality(smiles, modelVols);
    return byExpiry(
        List.of("inside", "error at the money"),
        index -> List.of(quality.inside(index), quality.errorAtTheMoney(index)));
  }

  private Table byExpiry(List<String> moreHeaders, IntFunction<List<Double>> more) {
    Stream<String> headers =
        Stream.of(
            "expiry",
            "t",
            "forward",
            "discount",
            "quotes",
            "core quotes",
            "rmse near the money",
            "rmse, all quotes");
    Table.Builder table =
        Table.withHeaders(Stream.concat(headers, moreHeaders.stream()).toArray(String[]::new));
    for (int index = 0; index < smiles.size(); index++) {
      Smile smile = smiles.get(index);
      Expiry expiry = smile.expiry();
      Stream<@Nullable Object> cells =
          Stream.<@Nullable Object>of(
              expiry.date(),
              expiry.t(),
              expiry.forward(),
              expiry.discount(),
              smile.quotes().size(),
              smile.coreCount(),
              rmse(index, index + 1, Smile::isNearTheMoney),
              rmse(index, index + 1, (each, quote) -> true));
      table.row(Stream.concat(cells, more.apply(index).stream()).toArray());
    }
    return table.build();
  }

  /**
   * A row for each quote, under a header: its bid and ask, the model's vol, and that less the mid.
   */
  public Table byQuote() {
    Table.Builder table =
        Table.withHeaders("expiry", "t", "strike", "k", "bid", "ask", "model", "error", "core");
    for (int index = 0; index < smiles.size(); index++) {
      Smile smile = smiles.get(index);
      for (int slot = 0; slot < smile.quotes().size(); slot++) {
        Quote quote = smile.quotes().get(slot);
        double vol = modelVols.get(index)[slot];
        table.row(
            smile.expiry().date(),
            smile.expiry().t(),
            quote.strike(),
            smile.logMoneyness(quote),
            quote.bid(),
            quote.ask(),
            vol,
            vol - quote.mid(),
            smile.isCore(quote) ? "yes" : "no");
      }
    }
    return table.build();
  }
}
