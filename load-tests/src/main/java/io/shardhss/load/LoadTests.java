package io.shardhss.load;

import static java.util.Objects.requireNonNullElse;

import io.shardhss.core.model.value.InvalidValueException;
import io.shardhss.load.bench.BenchCommand;
import io.shardhss.load.bench.LoadCommand;
import io.shardhss.load.drill.DrillCommand;
import io.shardhss.load.drill.ObserveCommand;
import java.util.concurrent.CompletionException;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point. It exits with 0 when every promise was kept, 1 if not, and 2 on wrong usage. */
@Command(
    name = "load-tests/run",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    subcommands = {LoadCommand.class, BenchCommand.class, DrillCommand.class, ObserveCommand.class})
public final class LoadTests {
  private LoadTests() {}

  public static void main(String[] arguments) {
    System.exit(
        new CommandLine(new LoadTests())
            .setExecutionExceptionHandler(
                (failure, command, parsed) -> {
                  System.err.println(sentence(failure));
                  return failure instanceof InvalidValueException
                      ? CommandLine.ExitCode.USAGE
                      : CommandLine.ExitCode.SOFTWARE;
                })
            .execute(arguments));
  }

  private static String sentence(Throwable failure) {
    return failure instanceof CompletionException && failure.getCause() != null
        ? sentence(failure.getCause())
        : requireNonNullElse(failure.getMessage(), failure.toString());
  }
}
