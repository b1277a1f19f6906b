package volxl.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static volxl.testing.Worksheet.call;
import static volxl.testing.Worksheet.column;
import static volxl.testing.Worksheet.error;
import static volxl.testing.Worksheet.number;
import static volxl.testing.Worksheet.row;
import static volxl.testing.Worksheet.text;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import volxl.core.Footprint;
import volxl.core.InputException;
import volxl.testing.Chains;

/** Ticks, and what is made from them, stay within their own budget and displace nothing. */
class LiveTest {
  private static final int BUDGET = 1 << 20;
  private static final Object[][] POSITIONS = {
    {"quantity", "strike", "expiry", "type"}, {10.0, 95.0, 1.0, "put"}
  };

  private record Key(int number) {}

  @TempDir private Path home;
  private Engine engine;

  @BeforeEach
  void start() {
    engine = new Engine(home, 1, 64 * BUDGET, BUDGET, BUDGET, BUDGET);
  }

  private void inSheet(Runnable cells) {
    engine.serve(
        () -> {
          cells.run();
          return 0;
        });
  }

  private static String surface(double variance) {
    return text("ESSVI_SURFACE", 100, row(1.0, variance, -0.7, 0.22));
  }

  private String source(int number) {
    return engine.handleOf("draws", 1, List.of(number), () -> new Draws(List.of()));
  }

  /** Each takes about a thirtieth of the budget. */
  private String tick(String source, int number) {
    return engine.tickOf(source, 1, List.of(number), () -> Draws.of(number));
  }

  private String madeFrom(String handle, int number) {
    return engine.handleOf("book", 1, List.of(handle, number), () -> Draws.of(number));
  }

  private boolean resolves(String handle) {
    try {
      engine.resolve("handle", handle);
      return true;
    } catch (InputException expired) {
      return false;
    }
  }

  @Test
  void nothingThatIsMadeFromATickIsStored() throws IOException {
    List<String> bases = engine.serve(() -> List.of(surface(0.04), Chains.sampleSurface()));
    String earlier = engine.serve(() -> text("VOL_BOOK", bases.get(0), POSITIONS));
    Store.Usage before = engine.store().usage();
    inSheet(
        () -> {
          String live = text("VOL_LIVE", bases.get(0), 101);
          String bumped = text("VOL_BUMP", live, "vol=0.01");
          String model = text("RBERGOMI_MODEL", bases.get(0), live, 0.1, 1, -0.7);
          Object[][] marks = {{"expiry", "strike", "change"}, {"1Y", "ATM", 0.005}};
          double spot = number("VOL_GET", bases.get(1), "spot");
          assertThat(
                  List.of(
                      bumped,
                      model,
                      text("VOL_BOOK", bumped, POSITIONS),
                      text("VOL_BOOK", bases.get(0), POSITIONS, null, "model=" + model),
                      text("VOL_MARK", live, marks),
                      text("VOL_MARKET", (Object) row("ABC", live)),
                      text("VOL_EXPLAIN", earlier, live),
                      text("VOL_FIT", text("VOL_LIVE", bases.get(1), spot * 1.01))))
              .allMatch(Handle::isLive)
              .allMatch(this::resolves);
        });
    assertThat(engine.store().usage()).isEqualTo(before);
  }

  @Test
  void aStoredSurfaceBesideALiveOneInARangeStaysStored() {
    inSheet(
        () -> {
          String base = surface(0.04);
          Object[][] bumped =
              call("VOL_BUMP", column(text("VOL_LIVE", base, 101), base), "vol=0.01");
          assertThat((String) bumped[0][0]).startsWith("live-bumped:");
          assertThat(bumped[1][0]).isEqualTo(text("VOL_BUMP", base, "vol=0.01"));
        });
  }

  /** A result that memory had lost would have to come from its file. */
  @Test
  void aDayOfTicksIsBoundedAndPushesOutNoResultAndNoMemo() throws IOException {
    String base = engine.serve(() -> surface(0.04));
    String kept = engine.handleOf("draws", 1, List.of(1), () -> Draws.of(1));
    Files.delete(engine.store().fileOf(kept));
    AtomicInteger computed = new AtomicInteger();
    Runnable memo =
        () ->
            engine.memo(
                new Key(1), Integer.class, computed::incrementAndGet, n -> BUDGET * 9L / 10);
    memo.run();
    long before = Footprint.of(engine);

    inSheet(
        () -> {
          for (int tick = 0; tick < 1500; tick++) {
            String live = text("VOL_LIVE", base, 100 + tick * 1e-3);
            number("VOL_GET", text("VOL_BOOK", live, POSITIONS), "spot_delta");
            number("VOL_GET", live, "spot");
            if (tick % 300 == 0) {
              assertThat(call("EXOTIC_PRICE", live, "digital", "expiry=0.1; strike=100")[0][0])
                  .isInstanceOf(Double.class);
            }
          }
        });

    memo.run();
    assertThat(computed).hasValue(1);
    assertThat(resolves(kept)).isTrue();
    assertThat(Footprint.of(engine) - before).isBetween(BUDGET / 20L, (long) BUDGET);
  }

  @Test
  void aQuietUnderlyingSurvivesTheFloodsOfManyOthers() {
    String quiet = tick(source(0), 0);
    String book = madeFrom(quiet, 0);
    List<String> busy = IntStream.rangeClosed(1, 5).mapToObj(this::source).toList();
    String first = tick(busy.get(0), 0);
    for (int number = 1; number < 200; number++) {
      String latest = tick(busy.get(number % busy.size()), number);
      String market =
          engine.handleOf("market", 1, List.of(quiet, latest), () -> new Draws(List.of()));
      assertThat(List.of(latest, market)).allMatch(this::resolves);
    }

    assertThat(List.of(quiet, book)).allMatch(this::resolves);
    assertThatThrownBy(() -> engine.resolve("surface", first))
        .hasMessageContainingAll("expired", "VOL_LIVE");
    assertThat(tick(busy.get(0), 0)).isEqualTo(first).matches(this::resolves);
  }

  @Test
  void aQuietUnderlyingSurvivesAFloodOfResultsFromOneTick() {
    String quiet = tick(source(0), 0);
    String busy = tick(source(1), 0);
    IntStream.range(0, 100).forEach(number -> madeFrom(busy, number));

    assertThat(List.of(quiet, busy)).allMatch(this::resolves);
  }

  @Test
  void theTicksOfReplacedFitsMakeRoomForTodays() {
    IntStream.range(0, 60).forEach(fit -> tick(source(fit), 0));
    String today = source(60);
    List<String> ladder = new ArrayList<>();
    IntStream.range(0, 3).forEach(spot -> ladder.add(tick(today, spot)));
    ladder.add(madeFrom(ladder.get(0), 0));

    assertThat(ladder).allMatch(this::resolves);
  }

  @Test
  void aResultBeyondHalfTheBudgetDisplacesNothing() {
    String quiet = tick(source(0), 0);
    Draws large = new Draws(IntStream.range(0, 20_000).mapToObj(each -> each + 0.5).toList());
    String handle = engine.tickOf(source(1), 1, List.of(), () -> large);

    assertThat(List.of(quiet, handle)).allMatch(this::resolves);
  }

  @Test
  void aReopenedWorkbookMakesTheSameHandlesAgain() {
    String base = engine.serve(() -> surface(0.04));
    String book = engine.serve(() -> text("VOL_BOOK", text("VOL_LIVE", base, 101), POSITIONS));
    double value = engine.serve(() -> number("VOL_GET", book, "value"));
    assertThat(engine.afresh().serve(() -> number("VOL_GET", book, "value"))).isEqualTo(value);

    start();
    inSheet(
        () -> {
          assertThat(error("VOL_GET", book, "value")).hasMessageContaining("expired");
          assertThat(text("VOL_BOOK", text("VOL_LIVE", base, 101), POSITIONS)).isEqualTo(book);
          assertThat(number("VOL_GET", book, "value")).isEqualTo(value);
        });
  }
}
