package volxl;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/** The library's public types, and those of their members that are meant for users. */
final class StableApi {
  /** With the nested ones, by name. */
  static final List<Class<?>> PUBLIC_TYPES = publicTypes();

  static final List<Class<?>> TYPES = PUBLIC_TYPES.stream().filter(StableApi::isStable).toList();

  private StableApi() {}

  private static List<Class<?>> publicTypes() {
    Path root = Path.of("src/main/java");
    try (Stream<Path> files = Files.walk(root)) {
      return files
          .map(file -> root.relativize(file).toString().replace(File.separatorChar, '.'))
          .filter(name -> name.matches(".*\\.[A-Z]\\w*\\.java"))
          .filter(name -> !name.contains(".simd.")) // needs its module to load
          .flatMap(name -> Arrays.stream(load(name.replace(".java", "")).getNestMembers()))
          .filter(StableApi::isPublic)
          .sorted(Comparator.comparing(Class::getName))
          .toList();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static Class<?> load(String name) {
    try {
      return Class.forName(name, false, StableApi.class.getClassLoader());
    } catch (ClassNotFoundException missing) {
      throw new IllegalStateException(missing);
    }
  }

  private static boolean isPublic(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && (type.getEnclosingClass() == null || isPublic(type.getEnclosingClass()));
  }

  /** A nested type with no mark has that of the type around it. */
  static boolean isStable(Class<?> type) {
    API mark = type.getAnnotation(API.class);
    return mark != null
        ? mark.status() == API.Status.STABLE
        : type.getEnclosingClass() != null && isStable(type.getEnclosingClass());
  }

  /** Its own public fields, constructors and methods, but for those marked INTERNAL. */
  static List<Member> members(Class<?> type) {
    return Stream.<Member[]>of(
            type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
        .flatMap(Arrays::stream)
        .filter(member -> Modifier.isPublic(member.getModifiers()) && !member.isSynthetic())
        .filter(member -> !isInternal((AnnotatedElement) member))
        .sorted(Comparator.comparing(StableApi::name))
        .toList();
  }

  private static boolean isInternal(AnnotatedElement member) {
    API mark = member.getAnnotation(API.class);
    return mark != null && mark.status() == API.Status.INTERNAL;
  }

  /** Such as "surface.VolSurface.vol(double, double)"; a constructor is called "new". */
  static String name(Member member) {
    String name =
        name(member.getDeclaringClass())
            + "."
            + (member instanceof Constructor ? "new" : member.getName());
    return member instanceof Executable entry
        ? name + list(Arrays.stream(entry.getParameterTypes()), Class::getSimpleName)
        : name;
  }

  static String name(Class<?> type) {
    return type.getCanonicalName().substring("volxl.".length());
  }

  static <T> String list(Stream<T> types, Function<T, String> name) {
    return types.map(name).collect(Collectors.joining(", ", "(", ")"));
  }
}
