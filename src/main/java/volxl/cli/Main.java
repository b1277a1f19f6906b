package volxl.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apiguardian.api.API.Status.STABLE;

import java.io.Console;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import org.apiguardian.api.API;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/**
 * The volxl command. A subcommand returns its exit status and prints through its CommandSpec; an
 * InputException or IOException that it throws is shown by its message, with status 1.
 */
@Command(
    name = "volxl",
    description = "Volatility surfaces and rough volatility, with or without a spreadsheet.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT,
    footer = "%nExit status: 0 fine, 1 a wrong result or bad input, 2 a wrong call.")
@API(status = STABLE)
public final class Main {
  static final int FINE = 0;
  static final int FAILED = 1;
  static final int WRONG_CALL = 2;

  private static final List<Class<?>> COMMANDS =
      List.of(
          CalibrateCommand.class,
          ExportCommand.class,
          HistoryCommand.class,
          EvalCommand.class,
          RecalcCommand.class,
          CheckCommand.class,
          FunctionsCommand.class,
          TemplatesCommand.class,
          DoctorCommand.class);

  private Main() {}

  /**
   * Runs a command line, and ends the process with its exit status: 0, 1 or 2, as the help says.
   */
  public static void main(String[] arguments) {
    System.exit(runInThisProcess(arguments));
  }

  /** Takes over the process's streams and its uncaught failures, and returns the exit status. */
  static int runInThisProcess(String[] arguments) {
    Failures.handleUncaught();
    // POI's log would only repeat on standard error what we report ourselves.
    System.setProperty("log4j.provider", "org.apache.logging.log4j.simple.internal.SimpleProvider");
    System.setProperty("log4j2.simplelogLevel", "OFF");
    return run(writer(System.out), writer(System.err), arguments);
  }

  @SuppressWarnings("SystemConsoleNull") // only the encoding is wanted, terminal or not
  private static PrintWriter writer(PrintStream stream) {
    Console console = System.console();
    return new PrintWriter(stream, true, console == null ? UTF_8 : console.charset());
  }

  /** Runs a command line, and returns its exit status. */
  static int run(PrintWriter out, PrintWriter err, String... arguments) {
    try {
      OptionalInt status = EvalCommand.runIfPlain(List.of(arguments), out, err);
      if (status.isPresent()) {
        return status.getAsInt();
      }
      return commandLine()
          .setOut(out)
          .setErr(err)
          .setParameterExceptionHandler((wrong, ignored) -> wrongCall(wrong, err))
          .setExecutionExceptionHandler((failure, command, parsed) -> failed(failure, err))
          .execute(arguments);
    } catch (RuntimeException | VirtualMachineError | LinkageError failure) {
      return failed(failure, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  static CommandLine commandLine() {
    CommandLine volxl = new CommandLine(new Main());
    COMMANDS.forEach(volxl::addSubcommand);
    return volxl.setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
  }

  private static int wrongCall(ParameterException wrong, PrintWriter err) {
    err.println("volxl: " + wrong.getMessage());
    CommandLine.UnmatchedArgumentException.printSuggestions(wrong, err);
    CommandLine command = wrong.getCommandLine();
    if (command.getParent() == null) {
      command.usage(err);
    } else {
      err.println("See volxl " + command.getCommandName() + " --help");
    }
    return WRONG_CALL;
  }

  private static int failed(Throwable failure, PrintWriter err) {
    err.println("volxl: " + Failures.explain(failure));
    return FAILED;
  }

  /** The version in the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"VolXL " + Objects.requireNonNullElse(version, "(not packaged)")};
    }
  }
}
