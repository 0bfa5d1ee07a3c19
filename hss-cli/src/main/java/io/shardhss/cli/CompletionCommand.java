package io.shardhss.cli;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Prints the script that completes commands and options. */
@Command(
    name = "completion",
    description = "Prints a completion script for bash and zsh.",
    footer = {
      "%nExamples:",
      "  source <(hss completion)",
      "  hss completion > /etc/bash_completion.d/hss"
    })
final class CompletionCommand implements Runnable {
  @Spec private @Nullable CommandSpec spec;

  @Override
  public void run() {
    Hss.OUT.println(AutoComplete.bash("hss", requireNonNull(spec).root().commandLine()));
  }
}
