package volxl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import volxl.core.Options;
import volxl.core.Reportable;
import volxl.market.table.TableFile;
import volxl.rough.vix.VixFutures;
import volxl.surface.EssviSlices;
import volxl.surface.SsviSlice;
import volxl.surface.StepVarianceCurve;
import volxl.surface.VarianceCurve;
import volxl.surface.VolSurface;
import volxl.surface.fit.FitSettings;

class StoredTypesTest {
  private static final List<Class<?>> RECORDS =
      new ClassFileImporter()
              .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
              .importPackages(
                  "volxl.core",
                  "volxl.time",
                  "volxl.american",
                  "volxl.market",
                  "volxl.surface",
                  "volxl.product",
                  "volxl.montecarlo",
                  "volxl.rough",
                  "volxl.risk")
              .stream()
              .filter(JavaClass::isRecord)
              .filter(type -> !type.getModifiers().contains(JavaModifier.PRIVATE))
              .<Class<?>>map(JavaClass::reflect)
              .toList();

  @Test
  void everyRecordThatIsStoredByNameIsListed() {
    Set<Class<?>> stored = reachedFrom(Reportable.class);
    assertThat(
            stored.stream()
                .filter(Class::isInterface)
                .flatMap(declared -> RECORDS.stream().filter(declared::isAssignableFrom)))
        .contains(VolSurface.class)
        .allMatch(StoredTypes.TABLE::lists);
  }

  @Test
  void everyRecordThatIsHashedIntoAHandleIsListed() {
    assertThat(
            reachedFrom(
                VarianceCurve.class,
                Options.class,
                TableFile.class,
                VixFutures.class,
                FitSettings.class))
        .filteredOn(Class::isRecord)
        .contains(StepVarianceCurve.class)
        .allMatch(StoredTypes.TABLE::lists);
  }

  @Test
  void aMovedClassIsFoundByEveryNameThatItHad() throws ClassNotFoundException {
    StoredTypes moved = new StoredTypes("Samples\tvolxl.engine.Draws\tvolxl.old.Samples");

    assertThat(moved.find("Samples", getClass().getClassLoader())).isEqualTo(Draws.class);
    assertThat(moved.find("volxl.old.Samples", getClass().getClassLoader())).isEqualTo(Draws.class);
    assertThat(moved.storedName(Draws.class)).isEqualTo("Samples");
    assertThat(moved.hashedName(Draws.class)).isEqualTo("Samples");
  }

  @Test
  void anEntryNamesNoClass() {
    String handle = "given:0123456789abcdef";
    VolSurface surface =
        VolSurface.given(
            "given", new EssviSlices(List.of(1.0), List.of(new SsviSlice(0.04, 0.2, -0.7))), 100);

    String entry = StoreFormat.write(handle, surface);

    assertThat(entry).doesNotContain("volxl.");
    assertThat(StoreFormat.read(handle, entry).value()).isEqualTo(surface);
  }

  private static Set<Class<?>> reachedFrom(Class<?>... roots) {
    Set<Class<?>> reached = new HashSet<>();
    Arrays.stream(roots).forEach(root -> reach(root, reached));
    return reached;
  }

  private static void reach(Type type, Set<Class<?>> reached) {
    if (type instanceof ParameterizedType generic) {
      Arrays.stream(generic.getActualTypeArguments()).forEach(part -> reach(part, reached));
    } else if (type instanceof Class<?> ours
        && ours.getName().startsWith("volxl.")
        && reached.add(ours)) {
      if (ours.isRecord()) {
        Arrays.stream(ours.getRecordComponents())
            .forEach(part -> reach(part.getGenericType(), reached));
      }
      RECORDS.stream().filter(ours::isAssignableFrom).forEach(each -> reach(each, reached));
    }
  }
}
