package volxl.released;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import volxl.cli.CommandArguments;
import volxl.cli.Examples;
import volxl.core.Reportable;
import volxl.engine.Engine;
import volxl.functions.FunctionCatalog;
import volxl.functions.WorksheetFunction;
import volxl.testing.Released;

/**
 * Writes a release's records. {@code .ci/releases record} compiles it against that release's jars,
 * so it uses no test library, and runs it with an empty store.
 */
final class Recorder {
  private static final String ENTRY = ".json.gz";
  private static final List<String> GIVEN_SURFACES =
      List.of(
          "SSVI_BERGOMI(100,0.04,-0.7,1)",
          "ESSVI_SURFACE(100,{0.5,0.04,-0.7,0.1;1,0.05,-0.7,0.2})");

  private final Released release;
  private final Path folder;

  private Recorder(Released release, Path folder) {
    this.release = release;
    this.folder = folder;
  }

  /** Takes the release's name, the folder to write in, and the jars of the releases up to it. */
  public static void main(String[] arguments) throws IOException {
    Recorder recorder = new Recorder(new Released(arguments[0]), Path.of(arguments[1]));
    List<Path> jars = Arrays.stream(arguments).skip(2).map(Path::of).toList();
    recorder.write(
        "internal.txt",
        "What the release made public for its own use alone, in japicmp's notation. It may change.",
        InternalNames.firstAddedByLast(jars).stream().map(List::of));
    recorder.handles(recorder.entries());
    recorder.functions();
    recorder.commands();
    recorder.checkChoices();
  }

  /** Stores each piece that gives a handle, with all that it shows. */
  private List<String> entries() throws IOException {
    List<List<String>> named = new ArrayList<>();
    for (Map.Entry<String, String> piece : Choice.pieces(release, Map.of()).entrySet()) {
      if (piece.getValue().matches("[A-Z_]+\\(.*\\)")
          && Choice.calculated(piece.getValue())[0][0] instanceof String handle) {
        named.add(List.of(piece.getKey(), handle));
      }
    }
    write(
        "entries.tsv",
        "A piece of options.tsv, and the stored entry that the released build made of it.",
        named.stream());
    List<String> handles = named.stream().map(row -> row.get(1)).distinct().sorted().toList();
    StoreCoverage coverage = new StoreCoverage();
    Files.createDirectory(folder.resolve("store"));
    for (String handle : handles) {
      String name = handle.replace(':', '-');
      Reportable result = Engine.shared().resolve("handle", handle);
      coverage.add(result);
      Files.copy(
          Engine.shared().store().folder().resolve(name + ENTRY),
          folder.resolve("store/" + name + ENTRY));
      write(
          "store/" + name + ".tsv",
          "A view's name, and one of its rows.",
          Contents.of(result).entrySet().stream()
              .flatMap(view -> view.getValue().stream().map(row -> row(view.getKey(), row))));
    }
    Set<String> missing = coverage.missing();
    Choice.neverStored(release).forEach(missing::remove);
    if (!missing.isEmpty()) {
      throw new AssertionError("No piece of options.tsv stores a value of " + missing);
    }
    return handles;
  }

  private void handles(List<String> stored) throws IOException {
    Stream<String> onStored =
        stored.stream().map(handle -> "SSVI_BERGOMI(100,\"" + handle + "\",-0.7,1)");
    write(
        "handles.tsv",
        "A formula, and the handle that the released build gave. Each stored model is hashed into one.",
        Stream.concat(GIVEN_SURFACES.stream(), onStored)
            .flatMap(
                formula ->
                    Examples.evaluate(formula)[0][0] instanceof String handle
                        ? Stream.of(List.of(formula, handle))
                        : Stream.empty()));
  }

  private void functions() throws IOException {
    List<WorksheetFunction> all = FunctionCatalog.all();
    write(
        "functions.tsv",
        "Each released function, then its arguments; those in brackets are optional.",
        all.stream().map(function -> List.of(function.signature().split("\\(\\)|[()]|, ", 0))));
    write(
        "examples.tsv",
        "Each function's example, and how many columns its result has.",
        all.stream()
            .map(WorksheetFunction::example)
            .map(example -> List.of(example, Choice.calculated(example)[0].length + "")));
    write(
        "words.tsv",
        "A formula with a wrong key or word, and those that its refusal offered instead.",
        all.stream().flatMap(OfferedWords::of));
  }

  private void commands() throws IOException {
    write(
        "commands.tsv",
        "Each released flag, or argument by its position; how many values it takes; and its default.",
        CommandArguments.all().entrySet().stream()
            .map(
                flag ->
                    List.of(
                        flag.getKey(),
                        flag.getValue().arity().toString(),
                        CommandArguments.defaultOf(flag.getValue()))));
  }

  /** They are written by hand, and may claim only what the release did. */
  private void checkChoices() {
    for (Choice choice : Choice.of(release)) {
      choice.others().forEach(choice::with);
      if (choice.hasDefault()
          && !Arrays.deepEquals(choice.with(""), choice.with(choice.byDefault()))) {
        throw new AssertionError("That is not the release's default: " + choice);
      }
    }
  }

  static List<String> row(String first, List<String> rest) {
    return Stream.concat(Stream.of(first), rest.stream()).toList();
  }

  private void write(String file, String heading, Stream<List<String>> rows) throws IOException {
    Stream<String> lines = rows.map(row -> String.join("\t", row));
    Files.write(folder.resolve(file), Stream.concat(Stream.of("# " + heading), lines).toList());
  }
}
