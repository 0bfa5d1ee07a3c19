package io.shardhss.cli;

import io.shardhss.core.model.value.Checks;
import io.shardhss.diameter.peer.Addresses;
import io.shardhss.server.config.Configuration;
import io.shardhss.server.config.Sources;
import io.shardhss.server.process.DataFolder;
import io.shardhss.server.process.Lifetime;
import io.shardhss.server.process.Ports;
import io.shardhss.server.store.EmbeddedStore;
import io.shardhss.server.store.StoreLayout;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs the embedded store alone. */
@Command(
    name = "store",
    description = "Runs the embedded Cassandra alone, for several local nodes to share.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  hss store --data-dir store --port 9042",
      "  hss store --data-dir store2 --ring 2/3"
    })
final class StoreCommand implements Callable<Integer> {
  private static final Pattern RING = Pattern.compile("([1-9])/([1-9])");

  @Option(
      names = "--data-dir",
      paramLabel = "DIR",
      defaultValue = "${env:HSS_DATA_DIR:-./data}",
      description = "Default: ./data.")
  private Path dataDir = Path.of("data");

  @Option(
      names = "--port",
      paramLabel = "N",
      defaultValue = "${env:HSS_PORT:-9042}",
      description = "Default: 9042.")
  private int port;

  @Option(
      names = "--ring",
      paramLabel = "I/N",
      description = "Runs node I of a ring of N, on 127.0.0.I. Default: 1/1.")
  private String ring = "1/1";

  @Option(
      names = "--gossip-port",
      paramLabel = "N",
      description = "The same for all nodes of a ring. Default: 7000.")
  private int gossipPort = 7000;

  @Option(
      names = "--site",
      paramLabel = "NAME",
      description = "The data centre of this node of the ring. Give it for all nodes or for none.")
  private @Nullable String site;

  @Override
  public Integer call() {
    Checks.require(
        site == null || site.matches("[\\w-]{1,64}"),
        "--site takes up to 64 letters, digits, - and _");
    Matcher place = RING.matcher(ring);
    Checks.require(
        place.matches() && place.group(1).compareTo(place.group(2)) <= 0,
        "--ring takes a node and their number, such as 2/3");
    Checks.require(
        Math.min(port, gossipPort) >= 1 && Math.max(port, gossipPort) <= 65535,
        "A port lies between 1 and 65535");
    int nodes = Integer.parseInt(place.group(2));
    long heap = Configuration.storeHeap(Sources.merge(Map.of(), System.getenv(), null));
    return Lifetime.run(
        life -> {
          Path folder = life.own(new DataFolder(dataDir)).store();
          StoreLayout layout =
              new StoreLayout(
                  folder,
                  port,
                  nodes == 1 ? Ports.anyFree() : gossipPort,
                  Integer.parseInt(place.group(1)),
                  nodes,
                  site,
                  heap,
                  List.of());
          Hss.OUT.println(
              "Cassandra is ready. Start nodes with --cassandra "
                  + Addresses.local(EmbeddedStore.run(layout, life)));
        },
        Hss::complain);
  }
}
