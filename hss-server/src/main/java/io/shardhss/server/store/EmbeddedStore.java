package io.shardhss.server.store;

import static java.util.Objects.requireNonNull;

import io.shardhss.core.locating.port.CannotStartException;
import io.shardhss.server.config.TextFiles;
import io.shardhss.server.process.Lifetime;
import io.shardhss.server.process.Ports;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Starts and stops the child process. */
public final class EmbeddedStore implements AutoCloseable {
  private static final List<String> OPENS =
      List.of(
          "java.io",
          "java.nio",
          "sun.nio.ch",
          "java.lang",
          "java.lang.reflect",
          "java.util",
          "java.util.concurrent",
          "java.util.concurrent.atomic",
          "jdk.internal.ref",
          "jdk.internal.misc");
  private static final List<String> EXPORTS =
      List.of(
          "java.rmi/sun.rmi.registry",
          "java.rmi/sun.rmi.server",
          "java.management.rmi/com.sun.jmx.remote.internal.rmi");

  /**
   * Cassandra's idle workers poll every few microseconds. On few cores that takes a third of its
   * CPU, unless Linux may wake them a millisecond late.
   */
  private static final String CALM = "echo 1000000 2>/dev/null >/proc/self/timerslack_ns; ";

  private static final int FEW_CORES = 4;
  private static final String SITE_FILE = "cassandra-rackdc.properties";
  private final StoreLayout layout;
  private final Process process;

  public EmbeddedStore(StoreLayout layout) {
    this.layout = layout;
    Ports.requireFree("The store", layout.address());
    if (Runtime.version().feature() != 17) {
      throw new CannotStartException(
          "The embedded Cassandra needs Java 17, not "
              + Runtime.version().feature()
              + "; set JAVA_HOME, or give --cassandra");
    }
    try {
      Path folder = Files.createDirectories(layout.folder().toAbsolutePath());
      Path yaml = Files.writeString(folder.resolve("cassandra.yaml"), layout.yaml());
      if (layout.site() != null) {
        Files.writeString(folder.resolve(SITE_FILE), "dc=" + layout.site() + "\nrack=rack1\n");
      }
      process =
          new ProcessBuilder(command(folder, yaml))
              .redirectErrorStream(true)
              .redirectOutput(folder.resolve("console.log").toFile())
              .start();
    } catch (IOException failure) {
      throw new CannotStartException(
          "The embedded Cassandra cannot start in "
              + layout.folder()
              + ": "
              + TextFiles.reason(failure));
    }
  }

  /** Runs a store for as long as a command lives, and returns once it takes connections. */
  public static InetSocketAddress run(StoreLayout layout, Lifetime life) {
    EmbeddedStore store = life.own(new EmbeddedStore(layout));
    DiskSpace disk = life.own(new DiskSpace(layout.folder()));
    store
        .process
        .onExit()
        .thenRun(
            () ->
                life.fail(
                    "The embedded Cassandra has stopped"
                        + disk.shortage().map(why -> ", and " + why).orElse("")
                        + "; its logs are in "
                        + layout.folder()));
    life.waitUntil(store::isListening);
    return layout.address();
  }

  public boolean isListening() {
    return Ports.isOpen(layout.address());
  }

  /** A signal to the whole process group must not take the store from under a node that drains. */
  private List<String> command(Path folder, Path yaml) {
    Path home =
        Path.of(requireNonNull(System.getProperty("hss.home"), "hss.home is not set"))
            .toAbsolutePath();
    List<String> command =
        new ArrayList<>(
            List.of(
                "/bin/sh",
                "-c",
                (Runtime.getRuntime().availableProcessors() <= FEW_CORES ? CALM : "")
                    + "trap '' HUP INT TERM; exec \"$@\"",
                "cassandra",
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + layout.heap(),
                "-XX:+ExitOnOutOfMemoryError",
                "-javaagent:" + home.resolve("cassandra/jamm.jar"),
                "-Dcassandra-foreground=yes",
                "-Dcassandra.config=" + yaml.toUri(),
                "-Dcassandra-rackdc.properties=" + folder.resolve(SITE_FILE).toUri(),
                "-Dcassandra.storagedir=" + folder,
                "-Dcassandra.skip_wait_for_gossip_to_settle=0",
                "-Dlogback.configurationFile=io/shardhss/server/store/logback.xml"));
    // On a small heap this collector's pauses are short, and it takes a fifth of G1's time.
    command.add(layout.heap() <= 1 << 30 ? "-XX:+UseParallelGC" : "-XX:+UseG1GC");
    Stream.of(System.getenv().getOrDefault("HSS_STORE_JAVA_OPTS", "").split("\\s+"))
        .filter(option -> !option.isEmpty())
        .forEach(command::add);
    OPENS.forEach(name -> command.add("--add-opens=java.base/" + name + "=ALL-UNNAMED"));
    EXPORTS.forEach(name -> command.add("--add-exports=" + name + "=ALL-UNNAMED"));
    command.addAll(
        List.of(
            "-cp",
            home.resolve("cassandra") + "/*:" + home.resolve("lib/hss-server.jar"),
            StoreMain.class.getName(),
            folder.resolve("lock").toString()));
    return command;
  }

  @Override
  public void close() throws IOException {
    process.getOutputStream().close();
    process.onExit().join();
  }
}
