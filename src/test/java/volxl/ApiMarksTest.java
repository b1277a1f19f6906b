package volxl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.junit.jupiter.api.Test;

class ApiMarksTest {
  private static final Path TWINS = Path.of("src/test/resources/stable-twins.tsv");

  /** Their text is that of the method that they override, or of the function wizard. */
  private static final List<String> DESCRIBED_ELSEWHERE = List.of("Override", "ExcelFunction");

  /** A nested type has the mark of the type around it. */
  @Test
  void everyPublicTypeSaysWhetherItIsForUsers() {
    assertThat(StableApi.TYPES).hasSizeGreaterThan(100);
    assertThat(
            StableApi.PUBLIC_TYPES.stream()
                .filter(type -> type.getEnclosingClass() == null && !isMarked(type)))
        .as("public types without @API(status = STABLE) or @API(status = INTERNAL)")
        .isEmpty();
  }

  private static boolean isMarked(Class<?> type) {
    API mark = type.getAnnotation(API.class);
    return mark != null && List.of(API.Status.STABLE, API.Status.INTERNAL).contains(mark.status());
  }

  @Test
  void noStableSignatureNeedsAnInternalTypeUnlessItIsReleasedAndHasATwin() throws IOException {
    Map<String, String> twins =
        Files.readAllLines(TWINS).stream()
            .filter(line -> !line.startsWith("#"))
            .map(line -> line.split("\t", -1))
            .collect(Collectors.toMap(cells -> cells[0], cells -> cells[1]));
    Map<Boolean, List<String>> usable =
        StableApi.TYPES.stream()
            .flatMap(type -> StableApi.members(type).stream())
            .collect(
                Collectors.partitioningBy(
                    member -> signature(member).allMatch(ApiMarksTest::isUsable),
                    Collectors.mapping(StableApi::name, Collectors.toList())));

    assertNone(
        "need an INTERNAL type: change them, or mark them @API(status = INTERNAL)",
        usable.get(false).stream().filter(name -> !twins.containsKey(name)));
    assertNone(
        "are listed in " + TWINS + " for no reason",
        twins.keySet().stream().filter(name -> !usable.get(false).contains(name)));
    assertNone(
        "are listed as twins, and are not usable STABLE members",
        twins.values().stream().filter(name -> !usable.get(true).contains(name)));
  }

  private static Stream<Type> signature(Member member) {
    if (member instanceof Field field) {
      return Stream.of(field.getGenericType());
    }
    Stream<Type> parameters = Arrays.stream(((Executable) member).getGenericParameterTypes());
    return member instanceof Method method
        ? Stream.concat(parameters, Stream.of(method.getGenericReturnType()))
        : parameters;
  }

  private static boolean isUsable(Type type) {
    if (type instanceof ParameterizedType generic) {
      return isUsable(generic.getRawType())
          && Arrays.stream(generic.getActualTypeArguments()).allMatch(ApiMarksTest::isUsable);
    }
    if (type instanceof WildcardType wildcard) {
      return Stream.of(wildcard.getUpperBounds(), wildcard.getLowerBounds())
          .flatMap(Arrays::stream)
          .allMatch(ApiMarksTest::isUsable);
    }
    if (type instanceof GenericArrayType array) {
      return isUsable(array.getGenericComponentType());
    }
    if (type instanceof Class<?> plain) {
      return plain.isArray()
          ? isUsable(plain.getComponentType())
          : !plain.getName().startsWith("volxl.") || StableApi.TYPES.contains(plain);
    }
    return true;
  }

  /** A record's components, and so its accessors and its constructor, are described by @param. */
  @Test
  void everyPublicMemberOfAStableTypeHasJavadoc() {
    List<String> bare = new ArrayList<>();
    for (Class<?> type : StableApi.TYPES) {
      String javadoc = Declarations.of(type).javadoc();
      if (javadoc.isBlank()) {
        bare.add(StableApi.name(type));
      }
      for (RecordComponent component :
          type.isRecord() ? type.getRecordComponents() : new RecordComponent[0]) {
        if (!Pattern.compile("@param " + component.getName() + "\\s+\\S").matcher(javadoc).find()) {
          bare.add(StableApi.name(type) + " @param " + component.getName());
        }
      }
      StableApi.members(type).stream()
          .filter(member -> !Declarations.isCanonical(member))
          .filter(member -> Declarations.of(member).filter(ApiMarksTest::isBare).isPresent())
          .forEach(member -> bare.add(StableApi.name(member)));
    }
    assertNone("have no Javadoc", bare.stream());
  }

  private static boolean isBare(Declarations.Declaration declaration) {
    return declaration.javadoc().isBlank()
        && declaration.annotations().stream().noneMatch(DESCRIBED_ELSEWHERE::contains);
  }

  private static void assertNone(String fault, Stream<String> names) {
    assertThat(names.collect(Collectors.joining("\n"))).as("these " + fault).isEmpty();
  }
}
