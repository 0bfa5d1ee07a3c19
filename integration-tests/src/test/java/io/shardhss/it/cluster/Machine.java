package io.shardhss.it.cluster;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.shardhss.core.model.value.Immutable;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.LocalNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A node with a loopback address of its own, so that it can use the ports of a real deployment. */
record Machine(String address) {
  /** Test JVMs that run side by side each get a subnet of their own. */
  private static final String SUBNET = "127.0." + Integer.getInteger("hss.ports", 0) + ".";

  static List<Machine> several(int count) {
    List<Machine> machines =
        IntStream.rangeClosed(1, count).mapToObj(n -> new Machine(SUBNET + (100 + n))).toList();
    assumeTrue(
        System.getProperty("os.name").equals("Linux"), "only Linux has many loopback addresses");
    return machines;
  }

  /** Where the names {@code hss1} to {@code hss3} and {@code cassandra} lead. */
  static String javaOptions(List<Machine> machines) throws IOException {
    List<String> hosts =
        new ArrayList<>(
            List.of(
                "127.0.0.1 localhost",
                TestBed.cassandra().getAddress().getHostAddress() + " cassandra"));
    IntStream.range(0, machines.size())
        .forEach(n -> hosts.add(machines.get(n).address() + " hss" + (n + 1)));
    return TestBed.BRIEF.get("HSS_JAVA_OPTS")
        + " -Djdk.net.hosts.file="
        + Files.write(TestBed.folder("hosts").resolve("hosts"), hosts);
  }

  LocalNode launch(String keyspace, Map<String, String> environment) {
    Map<String, String> settings = Immutable.with(environment, "HSS_CASSANDRA_KEYSPACE", keyspace);
    return TestBed.owned(
            LocalNode.of(
                TestBed.HSS,
                TestBed.folder("node"),
                address,
                List.of("--data-dir", "data"),
                TestBed.withLongHeartbeatPause(settings)))
        .launch();
  }
}
