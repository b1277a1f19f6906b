package volxl.market.raw;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.Text;
import volxl.numerics.OptionType;
import volxl.numerics.Robust;

/** The options of one expiry, by rising strike. */
@API(status = INTERNAL)
public record Strip(double t, @Nullable LocalDate date, List<Entry> entries) {
  /** A call and a put at one strike; either may be missing. */
  @API(status = INTERNAL)
  public record Pair(double strike, @Nullable Entry call, @Nullable Entry put) {
    /** The call's mid less the put's; NaN unless both have a bid and an ask. */
    public double difference() {
      return mid(call) - mid(put);
    }

    public static double mid(@Nullable Entry option) {
      return option != null && option.isTwoSided() ? option.mid() : Double.NaN;
    }

    public List<Entry> entries() {
      if (call == null) {
        return put == null ? List.of() : List.of(put);
      }
      return put == null ? List.of(call) : List.of(call, put);
    }
  }

  public Strip {
    Entry[] rising = entries.toArray(new Entry[0]);
    Arrays.sort(rising, (one, other) -> Double.compare(one.strike(), other.strike()));
    entries = List.of(rising);
  }

  public List<Pair> pairs() {
    List<Pair> pairs = new ArrayList<>();
    entries.forEach(entry -> addToPairs(entry, pairs));
    return Collections.unmodifiableList(pairs);
  }

  private static void addToPairs(Entry entry, List<Pair> pairs) {
    int last = pairs.size() - 1;
    Pair known =
        last >= 0 && Double.compare(pairs.get(last).strike(), entry.strike()) == 0
            ? pairs.remove(last)
            : new Pair(entry.strike(), null, null);
    pairs.add(
        entry.type() == OptionType.PUT
            ? new Pair(entry.strike(), known.call(), entry)
            : new Pair(entry.strike(), entry, known.put()));
  }

  /** The median of a level that the rows give, or NaN. */
  public double level(ToDoubleFunction<Entry.Levels> which) {
    return Robust.median(
        entries.stream().map(Entry::levels).mapToDouble(which).filter(Double::isFinite));
  }

  public Strip map(UnaryOperator<Entry> change) {
    return with(entries.stream().map(change).toList());
  }

  public Strip with(Collection<Entry> others) {
    return new Strip(t, date, List.copyOf(others));
  }

  /** The date, or else the time, for a message. */
  public String label() {
    return date != null ? date.toString() : "t = " + Text.number(t, 4);
  }

  public static Stream<Entry> entriesOf(List<Strip> strips) {
    return strips.stream().flatMap(strip -> strip.entries().stream());
  }
}
