package io.shardhss.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardhss.core.model.value.InvalidValueException;
import io.shardhss.server.process.Lifetime;
import java.io.PrintWriter;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point. An error is one sentence. */
@Command(
    name = "hss",
    description = "ShardHSS: a clustered Home Subscriber Server.",
    footer = {
      "%nExamples:",
      "  hss start --demo",
      "  hss import subscribers.csv",
      "  hss history --help"
    },
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Hss.class,
    subcommands = {
      StartCommand.class,
      StoreCommand.class,
      StatusCommand.class,
      ImportCommand.class,
      ExportCommand.class,
      ApplyCommand.class,
      IfcCommand.class,
      SimCommand.class,
      SubscriberCommand.class,
      TraceCommand.class,
      HistoryCommand.class,
      AuditCommand.class,
      UserCommand.class,
      EraseCommand.class,
      BackupCommand.class,
      RestoreCommand.class,
      PromoteCommand.class,
      ResetCommand.class,
      RotateKeyCommand.class,
      ShCommand.class,
      ServiceDataCommand.class,
      CompletionCommand.class
    })
public final class Hss implements CommandLine.IVersionProvider {
  private static final String PARALLELISM = "java.util.concurrent.ForkJoinPool.common.parallelism";

  static final PrintWriter OUT = new PrintWriter(System.out, true, UTF_8);
  static final PrintWriter ERR = new PrintWriter(System.err, true, UTF_8);

  public static void main(String[] arguments) {
    // Below 2, CompletableFuture starts a thread for every asynchronous stage.
    System.getProperties()
        .putIfAbsent(
            PARALLELISM,
            Integer.toString(Math.max(2, Runtime.getRuntime().availableProcessors() - 1)));
    System.exit(
        new CommandLine(new Hss())
            .setOut(OUT)
            .setErr(ERR)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler(
                (wrong, given) -> {
                  complain(
                      wrong.getMessage()
                          + "; see "
                          + wrong.getCommandLine().getCommandSpec().qualifiedName()
                          + " --help");
                  return CommandLine.ExitCode.USAGE;
                })
            .setExecutionExceptionHandler(
                (failure, command, parsed) -> {
                  complain(Lifetime.explain(failure));
                  return failure instanceof InvalidValueException
                      ? CommandLine.ExitCode.USAGE
                      : CommandLine.ExitCode.SOFTWARE;
                })
            .execute(arguments));
  }

  static void complain(String sentence) {
    String line = printable(sentence).replace('\n', ' ');
    ERR.println("hss: " + line + (line.endsWith("?") || line.endsWith(".") ? "" : "."));
  }

  /** Somebody else's text, with nothing in it that would steer the terminal. */
  static String printable(String text) {
    return text.replace("\r\n", "\n").replaceAll("[\\p{Cc}&&[^\\n\\t]]", "?");
  }

  @Override
  public String[] getVersion() {
    return new String[] {"ShardHSS " + Hss.class.getPackage().getImplementationVersion()};
  }

  /** Prints a sentence that may hold users' text, and gives the status of success. */
  static int say(String sentence) {
    OUT.println(printable(sentence));
    return 0;
  }
}
