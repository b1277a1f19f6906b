package volxl.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Every flag and argument of the command line. */
public final class CommandArguments {
  private CommandArguments() {}

  /** By such names as "volxl check --strict", and "volxl check 0" for a first argument. */
  public static Map<String, ArgSpec> all() {
    List<CommandLine> commands = new ArrayList<>(List.of(Main.commandLine()));
    commands.addAll(commands.get(0).getSubcommands().values());
    Map<String, ArgSpec> arguments = new TreeMap<>();
    for (CommandLine command : commands) {
      String prefix = command.getCommandSpec().qualifiedName() + " ";
      for (OptionSpec option : command.getCommandSpec().options()) {
        List.of(option.names()).forEach(name -> arguments.put(prefix + name, option));
      }
      command
          .getCommandSpec()
          .positionalParameters()
          .forEach(argument -> arguments.put(prefix + argument.index().min(), argument));
    }
    return arguments;
  }

  public static String defaultOf(ArgSpec argument) {
    return Objects.toString(argument.initialValue());
  }
}
