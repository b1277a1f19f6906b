package volxl.market.carry;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import volxl.american.EarlyExercise;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.market.Expiry;
import volxl.market.Smile;
import volxl.market.carry.SkewTrial.AtStrike;
import volxl.market.carry.SkewTrial.Bias;
import volxl.market.raw.Entry;
import volxl.market.raw.Findings;
import volxl.numerics.Robust;

/**
 * Warns where a {@link SkewTrial} finds a bias that matters, or where the options that gave no vol
 * do not come back from those that did. A bias inside the bid and ask does not matter.
 */
record SkewCheck(List<Bias> biases, List<Smile> smiles, CarryCleaner.Result carry) {
  /** An error that matters, and its words. */
  private record Fault(Expiry expiry, double size, String words) {}

  /** A tenth of a vol point: five times the error of the premiums themselves. */
  private static final double MATERIAL_VOL = 0.001;

  /** Of a forward or a price, as a share of the underlying: a quarter's borrow at 0.4%. */
  private static final double MATERIAL_SHARE = 0.001;

  /** A central bank's usual step, for a term over which it moves prices by the second share. */
  private static final double MATERIAL_RATE = 0.0025;

  private static final double MATERIAL_DISCOUNT = 0.002;

  /** As a share of the spot: how far outside its spread the spot's own noise may put a price. */
  private static final double SPOT_NOISE = 0.0003;

  /** Fewer misses to one side may be stale quotes, unless the trial foresees half of one. */
  private static final int FEWEST_MISSES = 3;

  void warn(Findings findings) {
    List<List<Fault>> estimates =
        Stream.<Function<Bias, Stream<Fault>>>of(
                SkewCheck::ofVols, SkewCheck::ofForward, SkewCheck::ofRate, this::ofUnquoted)
            .map(this::faults)
            .filter(faults -> !faults.isEmpty())
            .toList();
    List<Fault> misses = faults(this::misses);
    List<String> sentences = new ArrayList<>();
    if (!estimates.isEmpty()) {
      sentences.add(
          "Early exercise is taken out at a flat vol, which is biased by this chain's skew and term structure at "
              + expiriesOf(estimates.stream().flatMap(List::stream).toList())
              + ". Under a local vol, at worst, "
              + estimates.stream().map(SkewCheck::worst).collect(Collectors.joining("; "))
              + ".");
    }
    if (!misses.isEmpty()) {
      sentences.add(
          "The chain's own American prices do not come back from its vols and forwards at "
              + expiriesOf(misses)
              + (estimates.isEmpty()
                  ? ", as with a skew, a wrong rate or dividend, or stale quotes"
                  : "")
              + ": "
              + worst(misses)
              + ".");
    }
    if (!sentences.isEmpty()) {
      sentences.add(
          faults(SkewCheck::ofRate).isEmpty()
              ? "Allow for that in those expiries."
              : "Allow for that in those expiries, and give the argument rates.");
      findings.warn(Warning.Kind.ACCURACY, String.join(" ", sentences));
    }
  }

  private List<Fault> faults(Function<Bias, Stream<Fault>> finder) {
    return biases.stream().flatMap(finder).toList();
  }

  private static String worst(List<Fault> faults) {
    return Collections.max(faults, Comparator.comparingDouble(fault -> Math.abs(fault.size))).words;
  }

  /** An expiry that was not tried goes with the nearest that was. */
  private String expiriesOf(List<Fault> faults) {
    List<Expiry> faulty = faults.stream().map(Fault::expiry).toList();
    List<Expiry> tried = biases.stream().map(Bias::expiry).toList();
    List<String> labels =
        smiles.stream()
            .map(Smile::expiry)
            .filter(expiry -> expiry.t() >= tried.get(0).t())
            .filter(expiry -> faulty.contains(nearest(tried, expiry.t())))
            .map(Expiry::label)
            .toList();
    return labels.size() > 2
        ? labels.size() + " expiries from " + labels.get(0) + " to " + labels.get(labels.size() - 1)
        : String.join(" and ", labels);
  }

  private static Expiry nearest(List<Expiry> tried, double t) {
    return Collections.min(tried, Comparator.comparingDouble(each -> Math.abs(each.t() - t)));
  }

  private static Stream<Fault> ofVols(Bias bias) {
    return bias.strikes().stream()
        .filter(
            at ->
                Math.abs(at.vol())
                    > Math.max(MATERIAL_VOL, (at.quote().ask() - at.quote().bid()) / 2))
        .map(at -> fault(bias, "the vol at " + strike(at), at.vol(), points(at.vol(), "vol")));
  }

  private static Stream<Fault> ofForward(Bias bias) {
    double noise = Robust.median(bias.strikes(), at -> halfSpread(at.used()));
    return Stream.of(fault(bias, "the forward", bias.forward(), amount(bias.forward())))
        .filter(
            fault ->
                Math.abs(fault.size) > Math.max(MATERIAL_SHARE * bias.expiry().forward(), noise));
  }

  private static Stream<Fault> ofRate(Bias bias) {
    double least = Math.max(MATERIAL_RATE, MATERIAL_DISCOUNT / bias.expiry().t());
    return Stream.of(
            fault(bias, "the implied rate", bias.rate(), points(bias.rate(), "percentage")))
        .filter(fault -> Math.abs(bias.rate()) > least);
  }

  /** Where the other option is quoted, its quote is better evidence than the trial. */
  private Stream<Fault> ofUnquoted(Bias bias) {
    return bias.strikes().stream()
        .filter(at -> at.other() == null)
        .filter(
            at ->
                Math.abs(at.price())
                    > Math.max(MATERIAL_SHARE * carry.spot(), halfSpread(at.used())))
        .map(at -> fault(bias, "the American " + option(at), at.price(), amount(at.price())));
  }

  private Stream<Fault> misses(Bias bias) {
    EarlyExercise flat = Objects.requireNonNull(carry.earlyExercise(bias.expiry()));
    // A miss beyond every premium has another cause.
    double largest = bias.strikes().stream().mapToDouble(AtStrike::premium).max().orElse(0);
    List<Fault> misses = new ArrayList<>();
    boolean foreseen = false;
    for (AtStrike at : bias.strikes()) {
      Optional<Fault> miss = miss(bias, at, flat).filter(each -> Math.abs(each.size) <= largest);
      miss.ifPresent(misses::add);
      foreseen |= miss.filter(each -> 2 * at.price() / each.size >= 1).isPresent();
    }
    long high = misses.stream().filter(miss -> miss.size > 0).count();
    return foreseen || Math.max(high, misses.size() - high) >= FEWEST_MISSES
        ? misses.stream()
        : Stream.empty();
  }

  private Optional<Fault> miss(Bias bias, AtStrike at, EarlyExercise flat) {
    Entry quoted = at.other();
    if (quoted == null) {
      return Optional.empty();
    }
    // The bid's vol and the ask's are both true to the option that gave them.
    double low = flat.american(quoted.strike(), at.otherType(), at.quote().bid());
    double high = flat.american(quoted.strike(), at.otherType(), at.quote().ask());
    double miss = (low + high) / 2 - quoted.mid();
    return Optional.of(fault(bias, "the " + option(at), miss, amount(miss)))
        .filter(
            fault -> Math.max(low - quoted.ask(), quoted.bid() - high) > SPOT_NOISE * carry.spot());
  }

  private static double halfSpread(Entry entry) {
    return (entry.ask() - entry.bid()) / 2;
  }

  private static String strike(AtStrike at) {
    return Text.number(at.quote().strike(), 6);
  }

  private static String option(AtStrike at) {
    return strike(at) + " " + Text.word(at.otherType());
  }

  private static String points(double decimal, String kind) {
    return Text.format("%.2f %s points", 100 * Math.abs(decimal), kind);
  }

  private static String amount(double size) {
    return Text.number(Math.abs(size), 2);
  }

  private static Fault fault(Bias bias, String what, double size, String shown) {
    return new Fault(
        bias.expiry(),
        size,
        what
            + " of "
            + bias.expiry().label()
            + " is "
            + shown
            + (size > 0 ? " too high" : " too low"));
  }
}
