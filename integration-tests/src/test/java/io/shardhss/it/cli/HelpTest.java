package io.shardhss.it.cli;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.shardhss.cli.Hss;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.AutoComplete;
import picocli.CommandLine;

class HelpTest {
  private static final CommandLine HSS = new CommandLine(new Hss());

  /** The commands of a group share its examples, where they have none of their own. */
  static Stream<String> commands() {
    return HSS.getSubcommands().keySet().stream();
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyCommandHasExamplesAndTheyParse(String name) {
    CommandLine command = HSS.getSubcommands().get(name);
    List<String> examples =
        Stream.concat(Stream.of(command), command.getSubcommands().values().stream())
            .flatMap(one -> Stream.of(one.getCommandSpec().usageMessage().footer()))
            .flatMap(text -> text.formatted().replace("\\", "").lines())
            .filter(line -> line.startsWith("  ") && line.contains("hss " + name))
            .toList();
    assertThat(examples)
        .isNotEmpty()
        .allSatisfy(
            line ->
                new CommandLine(new Hss())
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .parseArgs(words(line.substring(line.indexOf("hss " + name) + 4))));
  }

  @Test
  void bashCompletesCommandsAndTheirOptions(@TempDir Path folder) throws IOException {
    assumeTrue(TestBed.isInstalled("bash"), "bash is missing");
    Path script = Files.writeString(folder.resolve("hss.bash"), AutoComplete.bash("hss", HSS));
    Function<String, String> complete =
        words ->
            Program.run(
                    "bash",
                    "-c",
                    "source \"$0\"; COMP_LINE=\"hss $1\"; COMP_WORDS=($COMP_LINE);"
                        + " COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _complete_hss 2>&-; echo"
                        + " ${COMPREPLY[*]}",
                    script.toString(),
                    words)
                .strip();
    assertThat(Stream.of("hist", "history --res", "sh wa").map(complete))
        .containsExactly("history", "--restore", "watch");
  }

  /** The arguments as a shell would pass them, up to a pipe or a redirection. */
  private static String[] words(String line) {
    return Pattern.compile("'([^']*)'|([^\\s)]+)")
        .matcher(line)
        .results()
        .takeWhile(word -> !word.group().matches("[|><#&].*"))
        .map(word -> requireNonNullElse(word.group(1), word.group()))
        .toArray(String[]::new);
  }
}
