package volxl.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static volxl.testing.Worksheet.call;
import static volxl.testing.Worksheet.number;
import static volxl.testing.Worksheet.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import volxl.cli.Examples;
import volxl.core.Options;
import volxl.core.Warning;
import volxl.core.Workers;
import volxl.engine.Engine;
import volxl.engine.Tainted;
import volxl.market.UntidySample;
import volxl.rough.bergomi.RoughBergomiFitter;
import volxl.rough.heston.RoughHestonFitter;
import volxl.rough.vix.VixCalibration;
import volxl.rough.vix.VixFutures;
import volxl.surface.VolSurface;
import volxl.testing.Chains;

/** Every handle carries the warnings of each handle that it was made from, once. */
class CarriedWarningsTest {
  private static final String QUOTES = "VOL_QUOTES(chain)";
  private static final String SURFACE = "VOL_FIT(VOL_QUOTES(chain))";
  private static final String VIX_QUOTES =
      "VOL_QUOTES({\"t\",\"forward\",\"strike\",\"iv\";0.1,20,16,0.56;0.1,20,20,0.74;"
          + "0.1,20,25,0.96;0.1,20,30,1.12;0.1,20,40,1.37})";

  /**
   * A call of each function that makes a handle, with each handle that it can take in [brackets].
   */
  private static final List<String> CALLS =
      Stream.of(
              "VOL_FIT([QUOTES])",
              "VOL_FIT([SURFACE])",
              "VOL_BUMP([SURFACE], \"vol=0.01\")",
              "VOL_LIVE([SURFACE], 5000)",
              "VOL_MARK([SURFACE], {\"expiry\",\"strike\",\"change\";\"1Y\",\"ATM\",0.001})",
              "VOL_BOOK([SURFACE], {\"quantity\",\"strike\",\"expiry\",\"type\";1,4900,\"1Y\",\"put\"})",
              "VOL_MARKET([VOL_FIT(VOL_QUOTES(chain,,\"name=ABC\"))])",
              "VOL_EXPLAIN([VOL_BOOK(ESSVI_SURFACE(100,{1,0.04,0,0.1}), {\"quantity\",\"type\";1,\"stock\"})], [ESSVI_SURFACE(101,{1,0.04,0,0.1})])",
              "VOL_LOAD(VOL_TABLE([SURFACE], \"portable\"))",
              "SSVI_BERGOMI(100, [SURFACE], -0.7, 1)",
              "VOL_SKEW_LAW([SURFACE])",
              "STOCHASTICITY_FIT([SURFACE], \"rbergomi\", \"h=0.1; rho=-0.7\")",
              "RBERGOMI_FIT([SURFACE], \"paths=1024; steps=8; h=0.1; max_t=0.3\")",
              "RHESTON_FIT([SURFACE], \"curve=surface; h=0.1; rho=-0.7; max_t=0.3\")",
              "RBERGOMI_FIT_VIX([SURFACE], {0.1,0.16;0.25,0.16}, \"h=0.1\")",
              "RBERGOMI_MODEL([SURFACE], [SURFACE], 0.1, 1, -0.7)",
              "RBERGOMI_LSV([SURFACE], 0.1, 1, -0.7, \"max_t=0.25; paths=4096; steps=16\")",
              "MIXED_VIX_FIT([VIX], \"\", [SURFACE])")
          .map(
              call ->
                  call.replace("[QUOTES]", "[" + QUOTES + "]")
                      .replace("[SURFACE]", "[" + SURFACE + "]")
                      .replace("[VIX]", "[" + VIX_QUOTES + "]"))
          .toList();

  /** The functions that make a handle from data or numbers alone. */
  private static final List<String> FROM_NO_HANDLE =
      List.of(
          "VOL_QUOTES",
          "VOL_HISTORY",
          "ESSVI_SURFACE",
          "RV_HURST",
          "RV_ROLLING_HURST",
          "RV_INCREMENTS");

  private static final Pattern SOURCE = Pattern.compile("\\[([^]]+)]");

  static List<String> calls() {
    return CALLS;
  }

  /** Just the functions that make handles recalculate on opening, as JinxContractIT checks. */
  @Test
  void everyFunctionThatMakesAHandleIsCovered() {
    assertThat(
            FunctionCatalog.all().stream()
                .filter(function -> function.annotation().recalculateOnOpen())
                .map(WorksheetFunction::name)
                .filter(name -> !FROM_NO_HANDLE.contains(name)))
        .as("add a call of a new function to CALLS")
        .containsExactlyInAnyOrderElementsOf(
            CALLS.stream().map(call -> call.substring(0, call.indexOf('('))).distinct().toList());
  }

  @Test
  void aRefitDoesNotInheritThePoorFitThatItReplaces() {
    String untidy = text("VOL_QUOTES", (Object) Chains.range(UntidySample.table()));
    String poor = handle("VOL_FIT(\"" + untidy + "\")");

    assertThat(messages(poor).toString()).contains("is poor");
    assertThat(messages(handle("VOL_FIT(\"" + poor + "\", \"spline\")")).toString())
        .doesNotContain("is poor");
  }

  @ParameterizedTest
  @MethodSource("calls")
  void aHandleCarriesEachSourcesWarningOnce(String call) {
    List<String> planted = new ArrayList<>();
    String formula =
        SOURCE.matcher(call).replaceAll(source -> '"' + tainted(source, planted) + '"');

    String made = handle(formula);

    List<Object> shown = messages(made);
    assertThat(shown).containsAll(planted).doesNotHaveDuplicates();
    assertThat(number("VOL_GET", made, "warnings")).isEqualTo(shown.size());
  }

  private static String tainted(MatchResult source, List<String> planted) {
    planted.add("Source " + planted.size() + " is doubtful.");
    return Tainted.copyOf(handle(source.group(1)), planted.get(planted.size() - 1));
  }

  @Test
  void severalHandlesShowEachWarningOnce() {
    String surface = Tainted.copyOf(Chains.sampleSurface(), "Shared.");
    String first = text("RBERGOMI_MODEL", surface, 0.04, 0.1, 1, 0.5);
    String second = text("VOL_BUMP", surface, "vol=0.01");

    assertThat(messages(" " + second + "  " + first + " ")).hasSize(2).startsWith("Shared.");
    assertThat(number("VOL_GET", first + " " + second, "warnings")).isEqualTo(2);
    assertThat(Views.words(second, "summary")).contains("warnings, 1.0");
    assertThat(call("VOL_GET", first + " typo", "warnings")[0][0].toString())
        .contains("typo", "is not a handle");
  }

  @Test
  void theLibrarysFitsIncludeTheirSurfacesWarnings() {
    VolSurface clean = (VolSurface) Engine.shared().resolve("surface", Chains.sampleSurface());
    Warning doubt = new Warning(Warning.Kind.ARBITRAGE, "Doubtful.");
    VolSurface surface =
        new VolSurface(
            clean.name(),
            clean.model(),
            clean.forwards(),
            clean.quotes(),
            List.of(),
            List.of(doubt));
    VixFutures futures =
        new VixFutures(List.of(new VixFutures.Quoted("3M", 0.25, 0.16)), List.of());

    assertThat(
            List.of(
                RoughBergomiFitter.fit(
                    surface,
                    Options.parse("paths=1024; steps=8; h=0.1; max_t=0.3"),
                    Workers.SERIAL),
                RoughHestonFitter.fit(
                    surface,
                    Options.parse("curve=surface; h=0.1; rho=-0.7; max_t=0.3"),
                    Workers.SERIAL),
                VixCalibration.fit(surface, futures, Options.parse("h=0.1"), Workers.SERIAL)))
        .allSatisfy(fit -> assertThat(fit.warnings()).containsOnlyOnce(doubt));
  }

  private static String handle(String formula) {
    Object result = Examples.evaluate(formula)[0][0];
    assertThat(result).as(formula).isInstanceOf(String.class);
    return (String) result;
  }

  private static List<Object> messages(String handles) {
    return Arrays.stream(call("VOL_TABLE", handles, "warnings"))
        .skip(1)
        .map(row -> row[0])
        .toList();
  }
}
