package io.shardhss.it.monitoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.shardhss.it.fixture.ScriptedPeer;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.Api;
import io.shardhss.load.rig.FreePorts;
import io.shardhss.load.rig.LocalNode;
import io.shardhss.load.rig.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** A node's metrics, and the files in {@code deploy/monitoring} that rest on them. */
class MetricsIT {
  private static final Duration TIMEOUT = Duration.ofMinutes(1);
  private static final Path FILES = Path.of("..", "deploy", "monitoring").toAbsolutePath();

  /** A name that is no function or aggregation, with its labels. */
  private static final Pattern SELECTOR =
      Pattern.compile("(?<![\\w.])(?!by\\b)[a-z_]++(?!\\s*(\\(|by\\b))(\\{[^}]*})?");

  private static final Set<String> CERTIFICATE_SERIES =
      Set.of("hss_certificate_expiry_timestamp_seconds", "hss_certificate_refused");

  private final LocalNode node = TestBed.node();
  private final Api anonymous = new Api(node.api().url(), "none");

  @Test
  void requestsAreCountedAndTimedByCommandAndResult() throws IOException {
    String unknown = "hss_requests_total{command=\"Sh-Pull\",result=\"E5001\"}";
    String updates = "hss_request_duration_seconds_bucket{command=\"Sh-Update\",le=\"+Inf\"}";
    String appends = "hss_journal_append_duration_seconds_count{outcome=\"written\"}";
    try (ScriptedPeer server = ScriptedPeer.server(node)) {
      server.ask(server.pull("sip:nobody@ims.test"));
      String user = node.api().provision(TestBed.unique("user"));
      List<Double> before = List.of(value(unknown), value(updates), value(appends));
      server.ask(server.pull("sip:nobody@ims.test"));
      server.update(user, 0, "v0");
      assertThat(value(unknown)).isEqualTo(before.get(0) + 1);
      assertThat(value(updates)).isEqualTo(before.get(1) + 1);
      assertThat(value(appends)).isGreaterThan(before.get(2));
    }
    assertThat(List.of(value("hss_ready"), value("hss_members"))).containsOnly(1.0);
  }

  @Test
  void aNotificationThatIsNotAnsweredShowsInTheBacklogWithItsAge() throws IOException {
    String user = node.api().provision(TestBed.unique("user"));
    try (ScriptedPeer writer = ScriptedPeer.server(node);
        ScriptedPeer watcher = ScriptedPeer.server(node)) {
      writer.update(user, 0, "v0");
      watcher.watch(user);
      writer.update(user, 1, "v1");
      for (String series :
          List.of(
              "hss_notifications_in_flight",
              "hss_notifications_oldest_seconds{state=\"in_flight\"}",
              "hss_projection_lag_seconds",
              "hss_notifications_parked",
              "hss_notifications_oldest_seconds{state=\"parked\"}")) {
        await(series).atMost(TIMEOUT).until(() -> value(series) > 0);
      }
    }
  }

  @Test
  void promtoolAcceptsTheFilesTheRulesTestsAndAScrape() throws IOException {
    assumeTrue(TestBed.isInstalled("promtool"), "promtool is not installed");
    Program.run("promtool", "check", "config", FILES.resolve("prometheus.yml").toString());
    Program.run("promtool", "check", "rules", FILES.resolve("alerts.yml").toString());
    Program.run("promtool", "test", "rules", FILES.resolve("alerts-test.yml").toString());
    Path scrape = Files.writeString(TestBed.folder("scrape").resolve("metrics"), scrape());
    Program.run("sh", "-c", "promtool check metrics < \"$0\"", scrape.toString());
  }

  @Test
  void everyQueryRunsInPrometheusAndSelectsSeriesThatANodeServes() throws IOException {
    assumeTrue(TestBed.isInstalled("prometheus"), "prometheus is not installed");
    // The JVM's pauses have no series before the first one.
    await().atMost(TIMEOUT).until(() -> scrape().contains("jvm_gc_pause_seconds_sum"));
    Path folder = TestBed.folder("prometheus");
    Files.copy(FILES.resolve("alerts.yml"), folder.resolve("alerts.yml"));
    Files.writeString(
        folder.resolve("prometheus.yml"),
        Files.readString(FILES.resolve("prometheus.yml"))
            .replace("127.0.0.1:8080", node.api().url().replace("http://", ""))
            .replace("15s", "1s"));
    String address = "127.0.0.1:" + FreePorts.next();
    List<String> command =
        List.of(
            "prometheus",
            "--config.file=prometheus.yml",
            "--storage.tsdb.path=data",
            "--web.listen-address=" + address);
    try (Program prometheus = new Program(folder, command, Map.of()).start()) {
      prometheus.awaitOutput("Server is ready");
      Api api = new Api("http://" + address, "none");
      await().atMost(TIMEOUT).until(() -> !run(api, "hss_ready").isEmpty());

      List<String> queries =
          new ArrayList<>(api.get("/api/v1/rules").json().findValuesAsText("query"));
      assertThat(queries).hasSizeGreaterThan(10);
      queries.addAll(
          new ObjectMapper()
              .readTree(FILES.resolve("dashboard.json").toFile())
              .findValuesAsText("expr"));
      for (String written : queries) {
        String query = written.replace("$instance", ".*").replace("$__rate_interval", "1m");
        run(api, query);
        // This node has no certificates. TlsIT reads their series.
        assertThat(selectors(query))
            .as(query)
            .isNotEmpty()
            .filteredOn(selector -> !CERTIFICATE_SERIES.contains(selector))
            .allSatisfy(selector -> assertThat(run(api, selector)).as(selector).isNotEmpty());
      }
    }
  }

  private static List<String> selectors(String query) {
    return SELECTOR
        .matcher(query.replaceAll("by \\([^)]*\\)", "by"))
        .results()
        .map(MatchResult::group)
        .toList();
  }

  private static JsonNode run(Api prometheus, String query) {
    return TraceReader.get(prometheus, "/api/v1/query?query=" + Api.segment(query))
        .at("/data/result");
  }

  private String scrape() {
    return anonymous.get("/metrics").body();
  }

  private double value(String series) {
    return anonymous
        .metric(series)
        .orElseThrow(() -> new AssertionError(series + " is not served"));
  }
}
