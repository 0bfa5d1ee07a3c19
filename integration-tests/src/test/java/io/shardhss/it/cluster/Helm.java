package io.shardhss.it.cluster;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Runs helm on the chart. It sees nothing of the user's: no variable, no settings, no cluster. */
record Helm(Path kubeconfig) {
  private static final Path CHART = Path.of("../deploy/helm/shardhss").toAbsolutePath();

  Helm {
    assumeTrue(TestBed.isInstalled("helm"), "helm is not installed");
  }

  static Helm offline() throws IOException {
    return new Helm(Files.createTempFile(TestBed.folder("helm"), "kubeconfig", null));
  }

  /** A command that sees no variable but {@code PATH} and a {@code HOME} of the test's. */
  static List<String> isolated(Path home, String words) {
    return new ArrayList<>(
        Stream.concat(
                Stream.of("env", "-i", "PATH=" + System.getenv("PATH"), "HOME=" + home),
                Stream.of(words.split(" ")))
            .toList());
  }

  /** The word {@code CHART} stands for the chart's folder. A failure throws, with helm's output. */
  String run(String words, Path... values) {
    List<String> command = isolated(kubeconfig.getParent(), "helm " + words);
    command.replaceAll(word -> word.equals("CHART") ? CHART.toString() : word);
    command.add("--kubeconfig=" + kubeconfig);
    Stream.of(values).forEach(file -> command.add("--values=" + file));
    return Program.run(command.toArray(String[]::new));
  }
}
