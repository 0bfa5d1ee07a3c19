package io.shardhss.load.drill;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.value.Done;
import io.shardhss.diameter.peer.Addresses;
import io.shardhss.load.report.DrillReport;
import io.shardhss.load.report.DrillRun;
import io.shardhss.load.rig.Api;
import io.shardhss.load.workload.Workload;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The workload and the checker alone, for faults that an operator injects. */
@Command(
    name = "observe",
    description = "Loads a running cluster while you break it, and checks what the clients saw.",
    footer =
        "%nThe token comes from HSS_API_TOKEN. A line that you type is marked in the timeline, and"
            + " the line stop ends the run early.")
public final class ObserveCommand implements Callable<Integer> {
  @Mixin private final RunOptions options = new RunOptions();

  @Option(
      names = "--node",
      required = true,
      split = ",",
      paramLabel = "HOST:PORT",
      description = "The Diameter address of a node; repeats.")
  private List<String> nodes = new ArrayList<>();

  @Option(
      names = "--url",
      required = true,
      paramLabel = "URL",
      description = "The HTTP API of one node, to provision and clean up.")
  private String url = "";

  @Option(
      names = "--realm",
      paramLabel = "NAME",
      description = "The realm of the HSS. Default: ims.test.")
  private String realm = "ims.test";

  @Override
  public Integer call() throws IOException {
    Api api = Api.at(url);
    List<InetSocketAddress> addresses =
        nodes.stream().map(node -> Addresses.resolve(Addresses.parse(node, 3868))).toList();
    DrillReport report = options.begin();
    try (Workload workload =
        new Workload(addresses, List.of(api), new HostName(realm), options.users())) {
      workload.start();
      System.out.println(
          "The load is running. Inject your faults; type a line to mark one, or stop to end.");
      listen(workload)
          .completeOnTimeout(Done.DONE, options.length().toSeconds(), TimeUnit.SECONDS)
          .join();
      workload.markHealed();
      report.add(
          DrillRun.check(
              "observe", "The faults were the operator's.", workload.finish(), List.of()));
      workload.cleanUp().forEach(path -> System.out.println(path + " could not be deleted."));
    }
    return report.conclude();
  }

  private static CompletableFuture<Done> listen(Workload workload) {
    CompletableFuture<Done> stop = new CompletableFuture<>();
    Thread listener =
        new Thread(
            () ->
                new BufferedReader(new InputStreamReader(System.in, UTF_8))
                    .lines()
                    .forEach(
                        line -> {
                          if (line.strip().equals("stop")) {
                            stop.complete(Done.DONE);
                          } else {
                            workload.mark(line);
                          }
                        }));
    listener.setDaemon(true);
    listener.start();
    return stop;
  }
}
