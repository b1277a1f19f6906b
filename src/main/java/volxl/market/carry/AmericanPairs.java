package volxl.market.carry;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import volxl.american.EarlyExercise;
import volxl.market.raw.Entry;
import volxl.market.raw.Parity;
import volxl.market.raw.Strip;
import volxl.numerics.OptionType;

/**
 * A few strikes of one expiry at which both the call and the put are quoted. The option that is out
 * of the money gives the vol, and that vol the early exercise premium of both.
 */
record AmericanPairs(List<Both> pairs) {

  /** As a share of the strike: far below a tick, since the forward is solved for through it. */
  static final double PREMIUM_TOLERANCE = 2e-6;

  /** A call and a put that each have a bid and an ask. */
  record Both(Entry call, Entry put) {
    double strike() {
      return call.strike();
    }

    double difference() {
      return call.mid() - put.mid();
    }

    double spread() {
      return call.ask() - call.bid() + put.ask() - put.bid();
    }

    /** Empty if the prices tell no vol, or one is only what exercise pays, which tells nothing. */
    Optional<Both> european(EarlyExercise exercise) {
      boolean callIsOut = strike() >= exercise.spot();
      OptionType outType = callIsOut ? OptionType.CALL : OptionType.PUT;
      OptionType inType = callIsOut ? OptionType.PUT : OptionType.CALL;
      Entry out = callIsOut ? call : put;
      Entry in = callIsOut ? put : call;
      double european =
          exercise.inverse(strike(), outType).european(out.mid(), PREMIUM_TOLERANCE * strike());
      double vol = exercise.blackVol(strike(), outType, european);
      double premium = vol > 0 ? exercise.premiumIfHeld(strike(), inType, vol) : Double.NaN;
      if (Double.isNaN(premium)) {
        return Optional.empty();
      }
      out = out.less(out.mid() - european);
      in = in.less(premium);
      return Optional.of(callIsOut ? new Both(out, in) : new Both(in, out));
    }
  }

  /** All that the strip has, by rising strike. */
  static AmericanPairs of(Strip strip) {
    List<Both> pairs = new ArrayList<>();
    for (Strip.Pair pair : strip.pairs()) {
      @Nullable Entry call = pair.call();
      @Nullable Entry put = pair.put();
      if (call != null && put != null && call.isTwoSided() && put.isTwoSided()) {
        pairs.add(new Both(call, put));
      }
    }
    return new AmericanPairs(pairs);
  }

  AmericanPairs nearest(double level, int count) {
    return new AmericanPairs(
        pairs.stream()
            .sorted(Comparator.comparingDouble(pair -> Math.abs(pair.strike() - level)))
            .limit(count)
            .toList());
  }

  /** At most so many, evenly picked from those between two strikes. */
  AmericanPairs spread(double low, double high, int count) {
    List<Both> within =
        pairs.stream().filter(pair -> pair.strike() >= low && pair.strike() <= high).toList();
    return new AmericanPairs(
        within.size() <= count
            ? within
            : IntStream.range(0, count)
                .mapToObj(
                    index -> within.get(Math.round(index * (within.size() - 1f) / (count - 1))))
                .toList());
  }

  /** The parity of the European prices. */
  Optional<Parity> parity(Strip strip, EarlyExercise exercise) {
    List<Entry> entries = new ArrayList<>();
    for (Both pair : pairs) {
      pair.european(exercise).ifPresent(both -> entries.addAll(List.of(both.call, both.put)));
    }
    return Parity.of(strip.with(entries));
  }
}
