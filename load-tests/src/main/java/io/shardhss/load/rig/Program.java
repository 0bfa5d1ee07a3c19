package io.shardhss.load.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A command that can be started, signalled and started again. Its output goes to one log. */
public final class Program implements AutoCloseable {
  private static final Duration TIMEOUT = Duration.ofMinutes(4);

  private final ProcessBuilder builder;
  private final Path log;
  private volatile @Nullable Process process;
  private int logged;

  /** It runs in {@code folder}, and sees no {@code HSS_} variable but those given. */
  public Program(Path folder, List<String> command, Map<String, String> environment) {
    log = folder.resolve("output.log");
    builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
    builder.environment().keySet().removeIf(name -> name.startsWith("HSS_"));
    builder.environment().putAll(environment);
  }

  /** Runs a short command to its end, and gives its output. */
  public static String run(String... command) {
    try {
      Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      if (process.onExit().join().exitValue() != 0) {
        throw new IllegalStateException(String.join(" ", command) + " failed: " + output.strip());
      }
      return output;
    } catch (IOException failure) {
      throw new IllegalStateException(command[0] + " cannot be run; is it installed?", failure);
    }
  }

  public Program start() {
    try {
      Files.createDirectories(builder.directory().toPath());
      logged = Files.exists(log) ? wholeLog().length() : 0;
      process = builder.start();
      return this;
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Waits until this run has printed something. */
  public Program awaitOutput(String text) {
    Waiting.until(TIMEOUT, () -> output().contains(text) || !isRunning());
    if (!output().contains(text)) {
      throw new IllegalStateException("\"" + text + "\" never came in " + log + ":\n" + output());
    }
    return this;
  }

  /** What the latest run has printed. */
  public String output() {
    return wholeLog().substring(logged);
  }

  public boolean isRunning() {
    Process now = process;
    return now != null && now.isAlive();
  }

  public ProcessHandle handle() {
    return requireNonNull(process).toHandle();
  }

  public void signal(String name) {
    run("sh", "-c", "kill -" + name + " " + handle().pid());
  }

  /** Signals the children too. A process that has ended is left out. */
  public void signalAll(String name) {
    if (isRunning()) {
      run(
          "sh",
          "-c",
          Stream.concat(handle().descendants(), Stream.of(handle()))
              .map(one -> Long.toString(one.pid()))
              .collect(Collectors.joining(" ", "kill -" + name + " ", " || true")));
    }
  }

  /** Waits for the end, and gives the exit status. */
  public int awaitExit() {
    if (!Waiting.until(TIMEOUT, () -> !isRunning())) {
      throw new IllegalStateException("The process of " + log + " does not end");
    }
    return requireNonNull(process).exitValue();
  }

  /** SIGTERM. */
  public int stop() {
    handle().destroy();
    return awaitExit();
  }

  /** {@code kill -9}, of the children too. */
  public void kill() {
    if (isRunning()) {
      List<ProcessHandle> children = handle().descendants().toList();
      children.forEach(ProcessHandle::destroyForcibly);
      handle().destroyForcibly();
      awaitExit();
    }
  }

  @Override
  public void close() {
    kill();
  }

  private String wholeLog() {
    try {
      return new String(Files.readAllBytes(log), UTF_8);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
