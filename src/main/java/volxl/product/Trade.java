package volxl.product;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import java.util.OptionalDouble;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.core.Require;
import volxl.core.Warning;
import volxl.surface.ForwardCurve;
import volxl.surface.VarianceModel;

/**
 * A contract with its past, on one market. Its levels and dates are fixed: no scenario moves them.
 * Value its {@link #payoff} on a model of that market.
 */
@API(status = STABLE)
public final class Trade {
  private final Contract contract;
  private final ForwardCurve curve;
  private final boolean struckAtTheSpot;
  private final List<Warning> warnings;

  Trade(Contract contract, ForwardCurve curve, boolean struckAtTheSpot, List<Warning> warnings) {
    this.struckAtTheSpot = struckAtTheSpot;
    this.contract = contract;
    this.curve = curve;
    this.warnings = List.copyOf(warnings);
  }

  /**
   * The trade that these terms describe; the manual's page on exotics lists them.
   *
   * <p>On a scenario's curve, the initial level and named strikes are those before the shock. A
   * trade with any date among its times began on the market's own day, and has aged by the
   * scenario's days. One with none begins on the scenario's day.
   *
   * @param forwards gives today's spot, and turns dates into years
   * @param smiles a surface's smiles, if there are any, for a strike such as 25DP
   * @param closes read for the start and for each fixing at or before the valuation instant
   * @throws InputException if a term is unknown or missing, or makes no sense; if a close is
   *     missing; or if the closes do not lead up to today's spot
   */
  public static Trade read(
      Product product,
      Options terms,
      ForwardCurve forwards,
      @Nullable VarianceModel smiles,
      PastCloses closes) {
    return new TradeReader(product, terms, forwards, smiles, closes).read();
  }

  /**
   * What remains to be paid. It is in levels of the underlying, and so right at any spot. For a
   * trade that is {@link #settled} it is that constant.
   */
  public Payoff payoff() {
    OptionalDouble settled = settled();
    return settled.isPresent()
        ? new Settled(settled.getAsDouble())
        : contract.payoff(curve.forward(0));
  }

  /**
   * The quoted figure, if no spot can change it any more: 0 for a trade that has expired or was
   * called, a discounted amount that is certain, or the vol that a swap has realized.
   */
  public OptionalDouble settled() {
    return contract.settled(curve);
  }

  /**
   * Whether the quoted figure is an amount of money. A swap without a strike is quoted as a vol.
   */
  public boolean hasValue() {
    return contract.rules().isPaid();
  }

  /**
   * The same contract in a scenario. Fixings in the days that passed are taken at the scenario's
   * levels, and a continuous barrier that those have crossed is touched.
   *
   * @param bumped a curve that one bump made from this trade's, or this trade's own
   * @throws InputException if it is any other
   */
  public Trade after(ForwardCurve bumped) {
    if (!curve.equals(bumped.before())) {
      if (curve.equals(bumped)) {
        return unpaid();
      }
      throw InputException.outOfRange(
          "bumped", null, "must be a scenario of the trade's own curve");
    }
    double years = bumped.elapsed();
    return new Trade(
        contract.along(years, t -> t < years ? bumped.passedLevel(t) : bumped.forward(0)),
        bumped,
        struckAtTheSpot,
        warnings);
  }

  /**
   * The same contract on a later market of its underlying, over real days. Fixings in between are
   * read from the closes, and {@link #paid} is the cash of those days.
   *
   * @param years from this trade's market to the later one
   * @throws InputException if a close is missing, or the closes do not lead up to the later spot
   */
  @API(status = API.Status.INTERNAL)
  public Trade until(ForwardCurve later, double years, PastCloses closes) {
    Passage passage = new Passage(curve, later, Require.nonNegative("years", years), closes);
    Contract carried = passage.carry(contract);
    return new Trade(carried, later, struckAtTheSpot, Warning.merged(warnings, passage.warnings()));
  }

  /** Whether it refers to an initial level that its terms leave to each market's own spot. */
  @API(status = API.Status.INTERNAL)
  public boolean isStruckAtTheSpot() {
    return struckAtTheSpot;
  }

  /** The years to its expiry; 0 once that has passed. */
  public double expiry() {
    return contract.schedule().times().isEmpty() ? 0 : contract.schedule().expiry();
  }

  /** The cash, without interest, that it paid in the days that {@link #after} let pass; else 0. */
  public double paid() {
    return contract.progress().paid();
  }

  /** Why its terms or its closes may not be what was meant. */
  public List<Warning> warnings() {
    return warnings;
  }

  Trade unpaid() {
    return new Trade(
        new Contract(contract.rules(), contract.schedule(), contract.progress().unpaid()),
        curve,
        struckAtTheSpot,
        warnings);
  }
}
