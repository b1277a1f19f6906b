package volxl.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static volxl.testing.Worksheet.number;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import volxl.core.Footprint;
import volxl.core.LruCache;

/** Caches stay within their budgets, keys and all. */
class BudgetTest {
  private static final int BUDGET = 1 << 20;
  private static final int ROWS = 3650;

  @TempDir private Path home;

  private Engine engine() {
    return new Engine(home, 1, 64 * BUDGET, BUDGET, BUDGET, BUDGET);
  }

  /** A curve's two columns take at least 20 bytes a number, so five or so fill the budget. */
  @Test
  void aChangingCurveDoesNotFillTheMemory() {
    Engine engine = engine();
    long empty = Footprint.of(engine);
    for (int tick = 0; tick < 30; tick++) {
      double level = 0.04 + 1e-6 * tick;
      Object[][] xi0 =
          IntStream.rangeClosed(1, ROWS)
              .mapToObj(day -> new Object[] {day / 365.0, level})
              .toArray(Object[][]::new);
      engine.serve(() -> number("RBERGOMI_VIX_FUTURE", 0.1, xi0, 0.1, 1.9));
    }

    assertThat(Footprint.of(engine) - empty).isBetween(2L * 20 * ROWS, (long) BUDGET);
  }

  @Test
  void freshEnginesShareTheBudgetOfResults() {
    Engine engine = engine();
    List<Engine> engines = List.of(engine, engine.afresh(), engine.afresh());
    long empty = Footprint.of(engines);
    for (int index = 0; index < 120; index++) {
      int input = index;
      engines.get(index % 3).handleOf("draws", 1, List.of(input), () -> Draws.of(input));
    }

    assertThat(Footprint.of(engines) - empty).isBetween(BUDGET / 2L, (long) BUDGET);
  }

  @Test
  void aHandleThatWasDroppedEverywhereIsMadeAgainByItsRecipe() {
    Engine elsewhere = new Engine(home.resolve("other"), 1, BUDGET);
    String handle = elsewhere.handleOf("draws", 1, List.of(), () -> Draws.of(1));
    Engine engine = engine();
    assertThat(engine.isStored(handle)).isFalse();

    engine.keepRecipe(
        handle, () -> Engine.shared().handleOf("draws", 1, List.of(), () -> Draws.of(1)));

    assertThat(engine.afresh().resolve("handle", handle)).isEqualTo(Draws.of(1));
    assertThat(engine.isStored(handle)).isTrue();
  }

  @Test
  void aDisputedEntryDoesNotAnswerWhenItsFreshResultHasGone() {
    String handle = engine().handleOf("draws", 1, List.of(-1), () -> Draws.of(8));
    Engine fresh = engine().afresh();
    fresh.handleOf("draws", 1, List.of(-1), () -> Draws.of(7));
    IntStream.range(0, 120)
        .forEach(input -> fresh.handleOf("draws", 1, List.of(input), () -> Draws.of(input)));

    assertThatThrownBy(() -> fresh.resolve("handle", handle)).hasMessageContaining("recalculate");
    assertThat(fresh.disputedEntry(handle)).isPresent();
  }

  @Test
  void anEntryBeyondTheWholeBudgetDisplacesNothingAndIsHeldOnlySoftly() {
    LruCache<String, byte[]> cache = new LruCache<>(BUDGET, Footprint::of);
    byte[] small = cache.keep("small", new byte[8]);
    byte[] large = cache.keep("large", new byte[2 * BUDGET]);

    assertThat(cache.find("small")).isSameAs(small);
    assertThat(cache.find("large")).isSameAs(large);
    assertThat(Footprint.of(cache)).isLessThan(BUDGET);
  }

  /** The least that HotSpot needs: 16 bytes for a Double, and 4 for a reference to it. */
  @Test
  void aFootprintIsAtLeastWhatJavaNeedsAndCountsASharedPartOnce() {
    List<Double> numbers = IntStream.range(0, 1000).mapToObj(index -> index + 0.5).toList();

    assertThat(Footprint.of(numbers)).isBetween(20_000L, 40_000L);
    assertThat(Footprint.of(new double[10][100])).isBetween(8_000L, 9_000L);
    assertThat(Footprint.of(List.of(numbers, numbers))).isLessThan(Footprint.of(numbers) + 100);
  }
}
