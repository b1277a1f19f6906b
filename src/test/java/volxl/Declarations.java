package volxl;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Member;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** What the sources of the STABLE types say, and their classes do not: comments and names. */
final class Declarations {
  /**
   * @param javadoc empty if it has none
   */
  record Declaration(String javadoc, List<String> annotations, List<String> parameters) {}

  /** By {@link StableApi#name}. */
  private static final Map<String, Declaration> ALL = new HashMap<>();

  static {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    List<Path> sources =
        StableApi.TYPES.stream()
            .map(type -> type.getNestHost().getName().replace('.', '/'))
            .distinct()
            .map(name -> Path.of("src/main/java", name + ".java"))
            .toList();
    try (StandardJavaFileManager files =
        compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
      JavacTask task =
          (JavacTask)
              compiler.getTask(
                  null,
                  files,
                  null,
                  List.of("-proc:none"),
                  null,
                  files.getJavaFileObjectsFromPaths(sources));
      Trees trees = Trees.instance(task);
      for (CompilationUnitTree unit : task.parse()) {
        String inPackage = unit.getPackageName().toString().substring("volxl.".length());
        unit.getTypeDecls()
            .forEach(type -> add(trees, new TreePath(new TreePath(unit), type), inPackage));
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private Declarations() {}

  private static void add(Trees trees, TreePath path, String owner) {
    String javadoc = Objects.requireNonNullElse(trees.getDocComment(path), "");
    Tree tree = path.getLeaf();
    if (tree instanceof ClassTree type) {
      String name = owner + "." + type.getSimpleName();
      ALL.put(name, new Declaration(javadoc, annotations(type.getModifiers()), List.of()));
      type.getMembers().forEach(member -> add(trees, new TreePath(path, member), name));
    } else if (tree instanceof VariableTree field) {
      ALL.put(owner + "." + field.getName(), new Declaration(javadoc, List.of(), List.of()));
    } else if (tree instanceof MethodTree method) {
      List<? extends VariableTree> parameters = method.getParameters();
      ALL.put(
          owner
              + "."
              + (method.getReturnType() == null ? "new" : method.getName())
              + StableApi.list(parameters.stream(), Declarations::erasure),
          new Declaration(
              javadoc,
              annotations(method.getModifiers()),
              parameters.stream().map(parameter -> parameter.getName().toString()).toList()));
    }
  }

  /** The simple name of the class that reflection gives for this parameter. */
  private static String erasure(VariableTree parameter) {
    return parameter
        .getType()
        .toString()
        .replaceAll("<.*>|@\\w+|\\s", "")
        .replace("...", "[]")
        .replaceAll(".*\\.", "")
        .replaceFirst("^E$", "Enum")
        .replaceFirst("^[A-Z]$", "Object");
  }

  private static List<String> annotations(ModifiersTree modifiers) {
    return modifiers.getAnnotations().stream()
        .map(each -> each.getAnnotationType().toString())
        .toList();
  }

  static Declaration of(Class<?> type) {
    return Objects.requireNonNull(ALL.get(StableApi.name(type)), type.getName());
  }

  /** Empty for a member that the compiler writes, such as a record's accessor. */
  static Optional<Declaration> of(Member member) {
    return Optional.ofNullable(ALL.get(StableApi.name(member)));
  }

  static boolean isCanonical(Member member) {
    Class<?> type = member.getDeclaringClass();
    return member instanceof Constructor<?> constructor
        && type.isRecord()
        && Arrays.equals(
            constructor.getParameterTypes(),
            Arrays.stream(type.getRecordComponents()).map(each -> each.getType()).toArray());
  }
}
