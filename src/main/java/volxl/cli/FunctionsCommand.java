package volxl.cli;

import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import volxl.core.InputException;
import volxl.functions.FunctionCatalog;
import volxl.functions.FunctionIndex;
import volxl.functions.FunctionSearch;
import volxl.functions.WorksheetFunction;
import volxl.workbook.formula.Spelling;

@Command(name = "functions", description = "Lists, explains or searches the worksheet functions.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class FunctionsCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(names = "--markdown", description = "Print the whole reference as Markdown.")
  private boolean markdown;

  @Parameters(
      paramLabel = "WORDS",
      description =
          "Functions to explain, with their examples; or words to look for, such as delta.")
  private List<String> words = List.of();

  @Override
  public Integer call() {
    List<WorksheetFunction> named =
        words.stream()
            .flatMap(word -> FunctionCatalog.find(word.replaceFirst("(?i)^_xll\\.", "")).stream())
            .toList();
    String text;
    if (words.isEmpty()) {
      List<WorksheetFunction> all = FunctionIndex.all();
      text = markdown ? FunctionReference.markdown(all) : FunctionReference.list(all);
    } else if (named.size() == words.size()) {
      text = markdown ? FunctionReference.markdown(named) : FunctionReference.help(named);
    } else {
      text = markdown ? FunctionReference.markdown(search()) : FunctionReference.matches(search());
    }
    text.lines().forEach(spec.commandLine().getOut()::println);
    return Main.FINE;
  }

  private List<WorksheetFunction> search() {
    try {
      return FunctionSearch.find("function", String.join(" ", words));
    } catch (InputException refusal) {
      if (refusal.kind() != InputException.Kind.NOT_FOUND) {
        throw refusal;
      }
      String word = refusal.value().replace("\"", "");
      throw InputException.notFound(
          "function", word, refusal.reason() + Spelling.suggestion(word, Set.of()));
    }
  }
}
