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
  EUROPEAN(Vanilla::european, "expiry", "strike", "type"),
  FORWARD_START(Vanilla::forwardStart, "start", "expiry", "strike", "type"),
  ASIAN(Asian::of, "expiry", "fixings", "strike", "type"),
  BARRIER(Barrier::of, "expiry", "fixings", "strike", "type", "barrier", "knock", "rebate"),
  CLIQUET(
      Cliquet::of, "expiry", "fixings", "local_cap", "local_floor", "global_cap", "global_floor"),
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
  VARIANCE_SWAP(
      terms -> Swap.of(Swap.On.VARIANCE, terms), "expiry", "fixings", "strike", "cap", "annualise"),
  VOLATILITY_SWAP(
      terms -> Swap.of(Swap.On.VOLATILITY, terms),
      "expiry",
      "fixings",
      "strike",
      "cap",
      "annualise"),
  VARIANCE_OPTION(VarianceOption::of, "expiry", "fixings", "strike", "type", "annualise"),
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
