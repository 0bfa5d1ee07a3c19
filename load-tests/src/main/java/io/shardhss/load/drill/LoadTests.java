package io.shardhss.load.drill;

import static java.util.Objects.requireNonNullElse;

import io.shardhss.core.value.InvalidValueException;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point. It exits with 0 when every promise was kept, 1 if not, and 2 on wrong usage. */
@Command(
    name = "load-tests/run",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    subcommands = {DrillCommand.class, ObserveCommand.class})
public final class LoadTests {
  private LoadTests() {}

  public static void main(String[] arguments) {
    System.exit(
        new CommandLine(new LoadTests())
            .setExecutionExceptionHandler(
                (failure, command, parsed) -> {
                  System.err.println(requireNonNullElse(failure.getMessage(), failure.toString()));
                  return failure instanceof InvalidValueException
                      ? CommandLine.ExitCode.USAGE
                      : CommandLine.ExitCode.SOFTWARE;
                })
            .execute(arguments));
  }
}
