package io.shardhss.cli;

import io.shardhss.server.config.Configuration;
import io.shardhss.server.config.Sources;
import io.shardhss.server.node.HssNode;
import io.shardhss.server.process.Lifetime;
import io.shardhss.server.process.LogConfiguration;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs one node. */
@Command(
    name = "start",
    description = "Runs one node in the foreground.",
    footer = {
      "%nEvery option has an environment variable, such as HSS_DATA_DIR.",
      "%nExamples:",
      "  hss start --demo",
      "  HSS_LOG_FORMAT=json hss start --config hss.conf",
      "  hss start --cassandra 127.0.0.1:9042 --cluster-port 7355 \\",
      "      --seed 127.0.0.1:7355"
    })
final class StartCommand implements Callable<Integer> {
  private final Map<String, Object> options = new HashMap<>();

  @Option(
      names = "--config",
      paramLabel = "FILE",
      defaultValue = "${env:HSS_CONFIG}",
      description = "HOCON, for all other settings.")
  private @Nullable Path file;

  @Option(names = "--demo", description = "Adds sample subscribers and application servers.")
  void demo(boolean value) {
    options.put("demo", value);
  }

  @Option(names = "--data-dir", paramLabel = "DIR", description = "Default: ./data.")
  void dataDir(String value) {
    options.put("data-dir", value);
  }

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "Where Diameter and HTTP listen. Default: 127.0.0.1.")
  void host(String value) {
    options.put("host", value);
  }

  @Option(names = "--diameter-port", paramLabel = "N", description = "Default: 3868.")
  void diameterPort(String value) {
    options.put("diameter-port", value);
  }

  @Option(names = "--http-port", paramLabel = "N", description = "Default: 8080.")
  void httpPort(String value) {
    options.put("http-port", value);
  }

  @Option(names = "--origin-host", paramLabel = "NAME", description = "Default: hss.ims.test.")
  void originHost(String value) {
    options.put("origin-host", value);
  }

  @Option(names = "--origin-realm", paramLabel = "NAME", description = "Default: ims.test.")
  void originRealm(String value) {
    options.put("origin-realm", value);
  }

  @Option(
      names = "--dh",
      paramLabel = "MODE",
      description = "redirect or proxy, for a node that leads servers to other HSSs. Default: off.")
  void dh(String value) {
    options.put("dh.mode", value);
  }

  @Option(
      names = "--cassandra",
      paramLabel = "HOST:PORT[,...]",
      description = "Default: an embedded one, in the data folder.")
  void cassandra(String value) {
    options.put("cassandra.contact-points", value);
  }

  @Option(
      names = "--cluster-host",
      paramLabel = "ADDRESS",
      description = "Where the other nodes reach this one. Default: 127.0.0.1.")
  void clusterHost(String value) {
    options.put("cluster.host", value);
  }

  @Option(names = "--cluster-port", paramLabel = "N", description = "Default: any free one.")
  void clusterPort(String value) {
    options.put("cluster.port", value);
  }

  @Option(
      names = "--cluster-role",
      paramLabel = "ROLE",
      description = "full, or front-end for a node without shards. Default: full.")
  void clusterRole(String value) {
    options.put("cluster.role", value);
  }

  @Option(
      names = "--seed",
      paramLabel = "HOST:PORT",
      description = "A node of the cluster to join; repeats. Default: a cluster of one.")
  void seeds(List<String> values) {
    if (!values.isEmpty()) {
      options.put("cluster.seeds", List.copyOf(values));
    }
  }

  @Override
  public Integer call() {
    Configuration config =
        Configuration.read(
            Sources.merge(
                options, System.getenv(), file == null || file.toString().isEmpty() ? null : file));
    LogConfiguration logs = new LogConfiguration();
    logs.setLevel(config.logLevel());
    if (config.logFormat() == Configuration.LogFormat.TEXT) {
      return run(config, banner -> Hss.OUT.printf("%s", banner), Hss::complain);
    }
    // Collectors read both streams as one, so no plain text may come between the objects.
    logs.writeJson();
    return run(config, banner -> logs.voice().info(banner.strip()), logs.voice()::error);
  }

  private static int run(Configuration config, Consumer<String> greet, Consumer<String> complain) {
    return Lifetime.run(
        life -> greet.accept(Banner.of(config, new HssNode(config, life).start())), complain);
  }
}
