package io.shardhss.load.bench;

import static io.shardhss.load.report.Plot.format;

import io.shardhss.core.model.value.Checks;
import io.shardhss.load.generator.Expectation;
import io.shardhss.load.generator.Generator;
import io.shardhss.load.generator.LoadPlan;
import io.shardhss.load.generator.Mix;
import io.shardhss.load.generator.Participants;
import io.shardhss.load.report.LoadReport;
import io.shardhss.load.report.LoadReport.Comparison;
import io.shardhss.load.rig.Api;
import io.shardhss.load.rig.FreePorts;
import io.shardhss.load.rig.Waiting;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Measures Sh and the API while Ut is calm, and while it is flooded, in alternating rounds. */
record UtFlood(BenchCluster cluster, Scale scale, LoadReport report) {
  private static final int ROUNDS = 4;
  private static final int CONNECTIONS = 256;

  /** What was served in a second. */
  private record Rates(double sh, double api) {}

  void run() {
    InetSocketAddress ut =
        new InetSocketAddress(InetAddress.getLoopbackAddress(), FreePorts.next());
    cluster.startNodes(
        1,
        Map.of(
            "HSS_XCAP_PORT",
            Integer.toString(ut.getPort()),
            "HSS_XCAP_TRUSTED_PROXIES",
            "127.0.0.1",
            "HSS_CLUSTER_WARM_UP",
            "0s"));
    Participants participants = scale.participants("calm", scale.users() / 10, 0);
    UserProvisioning.of(participants, cluster.api());
    List<String> phones = IntStream.range(0, 32).mapToObj(this::phone).toList();
    try (Generator generator =
        new Generator(cluster.addresses(), Scale.CONNECTIONS, participants)) {
      generator.seed();
      flooded(ut, phones, () -> measure(generator, participants, 1.5));
      List<Rates> shares = new ArrayList<>();
      for (int round = 0; round < ROUNDS; round++) {
        Rates calm = measure(generator, participants, 0.2);
        Rates busy = flooded(ut, phones, () -> measure(generator, participants, 0.2));
        shares.add(new Rates(busy.sh() / calm.sh(), busy.api() / calm.api()));
      }
      double sh = shares.stream().mapToDouble(Rates::sh).average().orElseThrow();
      double api = shares.stream().mapToDouble(Rates::api).average().orElseThrow();
      report.add(
          new Comparison(
              "During a flood on Ut",
              format(
                  "%.0f%% of Sh-Pull's peak and %.0f%% of the API's; %,.0f served on Ut and %,.0f"
                      + " refused",
                  100 * sh, 100 * api, answers(200), answers(503)),
              "at least 80% of each",
              sh >= 0.8 && api >= 0.8));
    }
  }

  private double answers(int status) {
    return cluster.api().metric("hss_xcap_requests_total{status=\"" + status + "\"}").orElse(0);
  }

  private String phone(int number) {
    String user = cluster.api().provision("phone" + number);
    cluster
        .api()
        .put(
            "/v1/identities/"
                + Api.segment(user)
                + "/repository-data/MMTEL-Services/forwarding/busy",
            "{\"target\": \"+15550199\"}");
    return user;
  }

  private Rates measure(Generator generator, Participants participants, double lengths) {
    LoadPlan.Step step = scale.step(lengths, 0);
    double sh =
        generator
            .measure(
                scale.plan("Sh-Pull", Mix.PULLS, participants.users(), scale.step(0.03, 0), step),
                Expectation.LATEST_ITEM,
                cluster.processes())
            .served();
    long served = 0;
    for (long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(step.seconds()) / 2;
        System.nanoTime() < end; ) {
      served += cluster.api().get("/v1/subscribers/phone0").status() == 200 ? 1 : 0;
    }
    return new Rates(sh, 2.0 * served / step.seconds());
  }

  /** The measuring begins once the bursts that Ut allows are used up. */
  private Rates flooded(InetSocketAddress ut, List<String> phones, Supplier<Rates> measuring) {
    HttpClient client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    AtomicBoolean flooding = new AtomicBoolean(true);
    double refused = answers(503);
    for (int i = 0; i < CONNECTIONS; i++) {
      String user = phones.get(i % phones.size());
      repeat(
          client,
          HttpRequest.newBuilder(
                  URI.create(
                      "http://127.0.0.1:"
                          + ut.getPort()
                          + "/simservs.ngn.etsi.org/users/"
                          + user
                          + "/simservs.xml"))
              .header("X-3GPP-Asserted-Identity", user)
              .build(),
          flooding);
    }
    try {
      Checks.require(
          Waiting.until(Duration.ofMinutes(1), () -> answers(503) > refused),
          "The flood has not reached Ut's limit");
      return measuring.get();
    } finally {
      flooding.set(false);
    }
  }

  private static void repeat(HttpClient client, HttpRequest request, AtomicBoolean wanted) {
    if (wanted.get()) {
      client
          .sendAsync(request, HttpResponse.BodyHandlers.discarding())
          .thenRunAsync(() -> repeat(client, request, wanted));
    }
  }
}
