package volxl;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> LAYERS_FROM_THE_BOTTOM =
      List.of(
          "core",
          "numerics",
          "time",
          "american",
          "market",
          "surface",
          "product",
          "montecarlo",
          "grid",
          "rough",
          "risk",
          "engine",
          "portable",
          "functions",
          "jinx",
          "calc",
          "workbook",
          "cli");

  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains("/test-classes/"))
          // Released below the model that it now delegates to, and deprecated.
          .withImportOption(location -> !location.contains("/surface/LocalVolSimulation"))
          .importPackages("volxl");

  @Test
  void everyClassIsInALayer() {
    assertThat(SOURCE)
        .extracting(type -> type.getName().split("\\.", -1)[1])
        .isSubsetOf(LAYERS_FROM_THE_BOTTOM);
  }

  @Test
  void noLayerUsesOneAboveIt() {
    keepInOrder(LAYERS_FROM_THE_BOTTOM.stream().map(layer -> "volxl." + layer + "..").toList());
  }

  @Test
  void noPackageIsInACycle() {
    slices().matching("volxl.(**)").should().beFreeOfCycles().check(SOURCE);
  }

  @Test
  void quotesAreReadInOneDirection() {
    for (String middle : List.of("instant", "carry")) {
      keepInOrder(
          Stream.of("", ".table", ".raw", "." + middle, ".clean", ".reader")
              .map(part -> "volxl.market" + part)
              .toList());
    }
    keep(List.of("volxl.market.instant"), "volxl.market.instant", "volxl.market.clean");
    keep(
        List.of("volxl.market.carry"),
        "volxl.market.carry",
        "volxl.market.clean",
        "volxl.market.reader");
  }

  private static void keepInOrder(List<String> packages) {
    for (int layer = 0; layer < packages.size() - 1; layer++) {
      noClasses()
          .that()
          .resideInAPackage(packages.get(layer))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages.subList(layer + 1, packages.size()).toArray(String[]::new))
          .allowEmptyShould(true)
          .check(SOURCE);
    }
  }

  @Test
  void eachHostsTypesStayInItsOwnLayer() {
    keep(
        List.of("com.exceljava.."),
        "volxl.functions..",
        "volxl.jinx..",
        "volxl.calc..",
        "volxl.workbook..",
        "volxl.cli..");
    keep(List.of("com.sun.star.."), "volxl.calc..");
    keep(List.of("org.apache.poi.."), "volxl.market.table..", "volxl.workbook..", "volxl.cli..");
  }

  @Test
  void onlyTheKernelsNeedTheIncubatingModule() {
    keep(List.of("jdk.incubator..", "volxl.numerics.simd.."), "volxl.numerics.simd..");
  }

  private static void keep(List<String> used, String... within) {
    noClasses()
        .that()
        .resideOutsideOfPackages(within)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(used.toArray(String[]::new))
        .check(SOURCE);
  }
}
