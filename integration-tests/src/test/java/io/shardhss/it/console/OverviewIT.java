package io.shardhss.it.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.openqa.selenium.Keys.ENTER;

import io.shardhss.diameter.peer.Addresses;
import io.shardhss.it.fixture.DelayingProxy;
import io.shardhss.it.fixture.ScriptedPeer;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.Api;
import io.shardhss.load.rig.FreePorts;
import io.shardhss.load.rig.LocalNode;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** The console of two nodes, which reach Cassandra through a proxy. Each test adds to the last. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class OverviewIT {
  private static final int FIRST_PORT = FreePorts.next();
  private static final int SECOND_PORT = FreePorts.next();
  private static final String STATES = "[aria-label=Nodes] .badge.dot";

  private static Browser browser;
  private static DelayingProxy cassandra;
  private static LocalNode first;
  private static LocalNode second;

  @BeforeAll
  static void launch() throws IOException {
    browser = new Browser();
    cassandra = new DelayingProxy(TestBed.cassandra());
    String keyspace = TestBed.unique("overview");
    first = launch(keyspace, FIRST_PORT, "full");
    second = launch(keyspace, SECOND_PORT, "front-end");
    first.awaitReady();
    second.awaitReady();
    browser.open(first.api().url());
    browser.fill("API token", first.api().token(), ENTER);
    browser.awaitView("Overview");
  }

  @AfterAll
  static void stop() throws Exception {
    for (AutoCloseable part : Arrays.asList(browser, first, second, cassandra)) {
      if (part != null) {
        part.close();
      }
    }
  }

  @Test
  @Order(1)
  void aHostThatIsAdmittedLaterAndConnectsComesBeforeThoseThatAreAway() throws IOException {
    IntStream.range(0, 12).forEach(n -> first.api().admit("away" + n));
    first.api().admit("zulu");
    second.api().get("/v1/application-servers/zulu");
    try (ScriptedPeer server = new ScriptedPeer(second.diameter(), "zulu")) {
      server.greet();
      browser.awaitTexts(
          "[aria-label=Peers] tbody tr:first-child",
          "zulu\nApplication server\nConnected\n127.0.0.1:" + SECOND_PORT);
      assertThat(browser.text()).contains("Not shown: 2 not connected");
    }
  }

  @Test
  @Order(1)
  void ofTwoPeopleWhoEditThroughDifferentNodesTheSecondSeesTheFirstsChange() {
    String forwarding =
        "/v1/identities/"
            + Api.segment(first.api().provision("erin"))
            + "/repository-data/MMTEL-Services/forwarding";
    String editor = "/console#/subscribers/erin/services/MMTEL-Services";
    try (Browser colleague = new Browser()) {
      browser.open(first.api().url() + editor);
      browser.fill("When busy, forward to", "+15550101");
      colleague.open(second.api().url() + editor);
      colleague.fill("API token", second.api().token(), ENTER);
      colleague.fill("When busy, forward to", "+15550102");

      // The second save has compared already when the first arrives, so only the node can tell.
      colleague.holdChanges();
      colleague.click("Save");
      colleague.awaitHeldChange();
      browser.click("Save");
      browser.awaitText("Saved for");
      colleague.releaseChanges();

      colleague.awaitText("Somebody has changed it since you opened it");
      assertThat(colleague.text()).contains("tel:+15550101");
      assertThat(colleague.field("When busy, forward to").getDomProperty("value"))
          .isEqualTo("+15550102");
    }
    assertThat(second.api().get(forwarding).json()).hasToString("{\"busy\":\"tel:+15550101\"}");
    browser.click("Overview");
  }

  @Test
  @Order(2)
  void itOpensAndSaysSoWhileCassandraIsAway() {
    browser.awaitTexts(STATES, "Up", "Up");
    cassandra.hold();
    browser.awaitTexts(STATES, "No Cassandra", "No Cassandra");
    browser.reload();
    browser.awaitText("Cassandra is out of reach of 127.0.0.1:" + FIRST_PORT);
    assertThat(browser.text()).contains("Nodes in order\n0", "away0");
    cassandra.release();
    browser.awaitTexts(STATES, "Up", "Up");
  }

  @Test
  @Order(3)
  void aNodeThatIsOutOfReachIsNamed() {
    second.program().signal("STOP");
    browser.awaitText("No answer from 127.0.0.1:" + SECOND_PORT);
    assertThat(browser.texts(STATES)).containsExactly("Up", "No answer");
  }

  @Test
  @Order(4)
  void figuresAreShownAsOldWhileTheNodeHangsAndTheChartKeepsTheGap() {
    int curves = browser.texts(".chart .answered").size();
    first.program().signal("STOP");
    browser.awaitText("What you see is from");
    assertThat(browser.texts(".stale")).singleElement().asString().contains("Nodes in order");
    assertThat(browser.text()).contains("Out of date").doesNotContain("Live");
    first.program().signal("CONT");
    await()
        .atMost(Duration.ofSeconds(30))
        .until(() -> browser.texts(".chart .answered").size() > curves);
    assertThat(browser.text()).contains("Live");
  }

  private static LocalNode launch(String keyspace, int port, String role) {
    return TestBed.node(
            keyspace,
            List.of(
                "--cluster-port",
                "" + port,
                "--seed",
                "127.0.0.1:" + FIRST_PORT,
                "--cluster-role",
                role),
            Map.of(
                "HSS_CASSANDRA",
                Addresses.local(cassandra.address()),
                "HSS_CLUSTER_WARM_UP",
                "0s",
                "HSS_MASTER_KEY",
                "6f".repeat(32)))
        .launch();
  }
}
