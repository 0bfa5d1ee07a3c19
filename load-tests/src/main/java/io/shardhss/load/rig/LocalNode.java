package io.shardhss.load.rig;

import static java.util.Objects.requireNonNull;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** One {@code hss start} on ports of its own. */
public record LocalNode(Program program, InetSocketAddress diameter, Api api)
    implements AutoCloseable {
  public static final String READY = "ShardHSS is ready.";
  private static final String TOKEN = UUID.randomUUID().toString();

  /** {@code hss} is the command, with whatever must come before it. */
  public static LocalNode of(
      List<String> hss,
      Path folder,
      String host,
      List<String> options,
      Map<String, String> environment) {
    int diameterPort = FreePorts.next();
    int httpPort =
        Optional.ofNullable(environment.get("HSS_HTTP_PORT"))
            .map(Integer::valueOf)
            .orElseGet(FreePorts::next);
    List<String> command = new ArrayList<>(hss);
    command.addAll(
        List.of(
            "start",
            "--host",
            host,
            "--diameter-port",
            Integer.toString(diameterPort),
            "--http-port",
            Integer.toString(httpPort)));
    command.addAll(options);
    Map<String, String> variables = new HashMap<>(Map.of("HSS_API_TOKEN", TOKEN));
    variables.putAll(environment);
    return new LocalNode(
        new Program(folder, command, variables),
        new InetSocketAddress(host, diameterPort),
        new Api("http://" + host + ":" + httpPort, requireNonNull(variables.get("HSS_API_TOKEN"))));
  }

  public LocalNode launch() {
    program.start();
    return this;
  }

  public LocalNode awaitReady() {
    program.awaitOutput(READY);
    return this;
  }

  @Override
  public void close() {
    program.close();
  }
}
