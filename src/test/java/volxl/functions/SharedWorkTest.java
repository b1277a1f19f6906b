package volxl.functions;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import volxl.core.Options;
import volxl.core.Reportable;
import volxl.core.Table;
import volxl.engine.Engine;
import volxl.market.SampleChain;
import volxl.market.table.TableFile;
import volxl.market.table.TableSource;
import volxl.surface.fit.SurfaceModel;
import volxl.surface.fit.Weights;
import volxl.testing.Chains;
import volxl.testing.Worksheet;

/** What several cells need is worked out once, and is what each would have had alone. */
class SharedWorkTest {
  @TempDir Path home;

  private record Counted(double value, AtomicInteger passes) implements Reportable {
    @Override
    public Map<String, Double> figures() {
      passes.incrementAndGet();
      return Map.of("value", value);
    }

    @Override
    public Map<String, Supplier<Table>> views() {
      return Map.of("summary", () -> Reportable.summary(figures()).row("word", "yes").build());
    }
  }

  @Test
  void aResultsFiguresAndItsSummaryTakeOnePassEach() {
    Counted result = new Counted(1, new AtomicInteger());
    for (int call = 0; call < 3; call++) {
      assertThat(new Figures("counted:1", result).named("Value")).isEqualTo(1.0);
      assertThat(new Figures("counted:1", result).named("word")).isEqualTo("yes");
    }
    assertThat(result.passes).hasValue(2);
  }

  @Test
  void aFreshResultDoesNotGetTheFiguresOfAStoredOneWithItsHandle() {
    for (double value : List.of(1.0, 2.0)) {
      assertThat(new Figures("counted:2", new Counted(value, new AtomicInteger())).named("value"))
          .isEqualTo(value);
    }
  }

  @Test
  void sviUsesTheEnginesSplineAndIsTheLibrarysFit() throws IOException {
    Engine engine = new Engine(home, 2, 1 << 30);
    Object[][] chain = Chains.range(SampleChain.table());
    String quotes = engine.serve(() -> Worksheet.text("VOL_QUOTES", (Object) chain));

    String svi = engine.serve(() -> Worksheet.text("VOL_FIT", quotes, "svi"));
    int entries = engine.store().usage().entries();
    engine.serve(() -> Worksheet.text("VOL_FIT", quotes, "spline"));

    assertThat(engine.store().usage().entries()).isEqualTo(entries);
    Engine restarted = new Engine(home, 2, 1 << 30);
    assertThat(restarted.resolve("quotes", quotes)).isEqualTo(Chains.sample());
    assertThat(restarted.resolve("svi", svi))
        .isEqualTo(SurfaceModel.SVI.fit(Chains.sample(), Weights.VEGA));
  }

  @Test
  void headersAndBlankRowsOfRatesDoNotMakeAnotherChain() {
    String bare = read(new Object[] {"1Y", 0.03});

    assertThat(read(new Object[] {"Expiry", "Rate"}, new Object[2], new Object[] {"1Y", 0.03}))
        .isEqualTo(bare);
    assertThat(read(new Object[] {"1Y", 0.031})).isNotEqualTo(bare);
    assertThat(read(new Object[] {"Expiry", "Rate"})).isEqualTo(read()).isNotEqualTo(bare);
  }

  @Test
  void aFilesHandleFollowsItsContentsAndNotItsNameOrItsAge() throws IOException {
    String text = "t,strike,forward,vol\n1,90,100,0.22\n1,100,100,0.2\n1,110,100,0.19\n";
    Path file = Files.writeString(home.resolve("chain.csv"), text);
    Path copy = Files.writeString(home.resolve("copy.csv"), text);
    String first = Worksheet.text("VOL_QUOTES", file.toString());
    FileTime written = Files.getLastModifiedTime(file);

    Files.setLastModifiedTime(Files.writeString(file, text.replace("0.19", "0.18")), written);

    assertThat(Worksheet.text("VOL_QUOTES", file.toString())).isNotEqualTo(first);
    assertThat(Worksheet.text("VOL_QUOTES", copy.toString())).isEqualTo(first);
  }

  private static String read(Object[]... rates) {
    TableSource chain = TableSource.of(new TableFile(SampleChain.table(), List.of()));
    return new ChainSource(chain, null, Options.NONE, Table.of(List.of()), Table.of(List.of(rates)))
        .read();
  }
}
