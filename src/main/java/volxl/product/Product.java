package volxl.product;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.core.Text;
import volxl.surface.ForwardCurve;
import volxl.surface.VarianceModel;

/** The products that a term sheet can describe. The manual's page on exotics gives their terms. */
@API(status = STABLE)
@SuppressWarnings("ImmutableEnumChecker") // the lists are unmodifiable, and the readers stateless
public enum Product {
  /** A call or a put. */
  EUROPEAN(Vanilla::european, "expiry", "strike", "type"),
  /** A call or a put on the ratio of the spot at expiry to that at the start. */
  FORWARD_START(Vanilla::forwardStart, "start", "expiry", "strike", "type"),
  /** A call or a put on the arithmetic mean of the fixings. */
  ASIAN(Asian::of, "expiry", "fixings", "strike", "type"),
  /** A call or a put that a barrier cancels, or brings to life. */
  BARRIER(Barrier::of, "expiry", "fixings", "strike", "type", "barrier", "knock", "rebate"),
  /** The bounded sum of the bounded returns between fixings. */
  CLIQUET(
      Cliquet::of, "expiry", "fixings", "local_cap", "local_floor", "global_cap", "global_floor"),
  /** A note of 1 with coupons, which a fixing at or above its trigger repays early. */
  AUTOCALL(
      Autocall::of,
      "expiry",
      "fixings",
      "trigger",
      "coupon",
      "barrier",
      "coupon_barrier",
      "memory",
      "first_call"),
  /** Quoted as its fair strike or, given a strike, valued for a vega notional of 1. */
  VARIANCE_SWAP(
      terms -> Swap.of(Swap.On.VARIANCE, terms), "expiry", "fixings", "strike", "cap", "annualise"),
  /** The same on the root of realized variance. */
  VOLATILITY_SWAP(
      terms -> Swap.of(Swap.On.VOLATILITY, terms),
      "expiry",
      "fixings",
      "strike",
      "cap",
      "annualise"),
  /** A call or a put on realized variance. */
  VARIANCE_OPTION(VarianceOption::of, "expiry", "fixings", "strike", "type", "annualise"),
  /** Pays 1 if the spot ends at or above the strike (a call), or below it (a put). */
  DIGITAL(Digital::of, "expiry", "strike", "type");

  /** The argument under which terms are refused. */
  public static final String TERMS = "terms";

  private final Function<Terms, Rules> reader;
  private final List<String> keys;

  Product(Function<Terms, Rules> reader, String... own) {
    this.reader = reader;
    Stream<String> common =
        List.of(own).contains("fixings")
            ? Stream.of("holidays", "start", "initial", "jumps")
            : Stream.of("start", "initial", "jumps");
    keys = Stream.concat(Stream.of(own), common).distinct().toList();
  }

  /**
   * The payoff that these terms describe, for a trade that needs no past closes. {@link Trade}
   * reads one that does.
   *
   * @param forwards gives today's spot, and turns dates into years
   * @param smiles a surface's smiles, if there are any, for a strike such as 25DP
   * @throws InputException if a term is unknown or missing, or makes no sense
   */
  public Payoff payoff(Options terms, ForwardCurve forwards, @Nullable VarianceModel smiles) {
    return Trade.read(this, terms, forwards, smiles, PastCloses.NONE).payoff();
  }

  boolean has(String key) {
    return keys.contains(key);
  }

  void requireTerm(String argument, String key) {
    if (!has(key)) {
      throw InputException.unreadable(
          argument,
          key,
          "is not a term of " + Text.word(this) + ", whose terms are " + String.join(", ", keys));
    }
  }

  /** The rules refuse a value under its bare name, since typed factories share them. */
  Rules rules(Terms terms) {
    try {
      return reader.apply(terms);
    } catch (InputException refusal) {
      throw has(refusal.argument()) ? refusal.about(Sheet.nameOf(refusal.argument())) : refusal;
    }
  }
}
