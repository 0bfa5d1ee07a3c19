package io.shardhss.load.rig;

import io.shardhss.core.model.value.Checks;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The distribution of a commit of this repository. It is built once, under {@code target/commits}.
 *
 * @param name the commit's short hash
 * @param home the folder with its {@code bin/hss}
 */
public record Build(String name, Path home) {
  private static final int SHORT_HASH = 7;

  /** The distribution of this checkout. */
  public static Path own() {
    return Path.of(System.getProperty("hss.home")).toAbsolutePath();
  }

  /** Whether git knows the commit. It does not in a shallow clone, or without a repository. */
  public static boolean isPossible(String commit) {
    return hashOf(commit).isPresent();
  }

  public static Build of(String commit) {
    Optional<String> hash = hashOf(commit);
    Checks.require(hash.isPresent(), "git knows no commit " + Checks.quote(commit) + " here");
    String name = hash.orElseThrow().substring(0, SHORT_HASH);
    Path root = Path.of(git(own(), "rev-parse", "--show-toplevel"));
    Path tree = root.resolve("target/commits").resolve(hash.orElseThrow());
    try {
      if (!Files.exists(tree.resolve("hss-server/target/dist.stamp"))) {
        System.out.println("Building " + name + ". The first time takes a few minutes.");
        String tar = Files.createDirectories(tree).resolve("source.tar").toString();
        git(root, "archive", "--output", tar, hash.orElseThrow());
        Program.run("tar", "-xmf", tar, "-C", tree.toString());
        Program.run(tree.resolve("config/build-if-stale").toString());
      }
      try (Stream<Path> homes = Files.list(tree.resolve("hss-server/target/dist"))) {
        return new Build(name, homes.findFirst().orElseThrow());
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static Optional<String> hashOf(String commit) {
    try {
      return Optional.of(
          git(own(), "rev-parse", "--quiet", "--verify", "--end-of-options", commit + "^{commit}"));
    } catch (IllegalStateException unknown) {
      return Optional.empty();
    }
  }

  private static String git(Path folder, String... arguments) {
    return Program.run(
            Stream.concat(Stream.of("git", "-C", folder.toString()), Stream.of(arguments))
                .toArray(String[]::new))
        .strip();
  }
}
