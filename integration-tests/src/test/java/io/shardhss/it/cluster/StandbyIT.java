package io.shardhss.it.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.datastax.oss.driver.api.core.CqlSession;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Result;
import io.shardhss.it.fixture.SampleSim;
import io.shardhss.it.fixture.ScriptedPeer;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.FreePorts;
import io.shardhss.load.rig.LocalNode;
import io.shardhss.load.rig.Program;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Two sites, each with a Cassandra data centre of one node. The second is the standby. */
class StandbyIT {
  private static final Duration TIMEOUT = Duration.ofMinutes(2);

  private final int port = FreePorts.next();
  private final int gossipPort = FreePorts.next();

  @Test
  void aStandbyIsRefusedUntilItIsPromotedAndThenServesWhatHadReachedIt() throws IOException {
    assumeTrue(
        System.getProperty("os.name").equals("Linux"), "only Linux has many loopback addresses");
    try (Program mainStore = store(1);
        Program standbyStore = store(2);
        LocalNode main = node(1, "local-quorum");
        LocalNode standby = node(2, "local-quorum");
        LocalNode global = node(2, "quorum")) {
      Stream.of(mainStore, standbyStore).forEach(store -> store.awaitOutput("Cassandra is ready"));
      await().atMost(TIMEOUT).ignoreExceptions().until(this::sitesKnowEachOther);
      SampleSim phone = new SampleSim(main.launch().awaitReady().api());
      long lastNumber;
      try (ScriptedPeer server = ScriptedPeer.server(main);
          ScriptedPeer mme = ScriptedPeer.peer(main, "mme")) {
        server.update(phone.sip, 0, "replicated");
        for (LocalNode refused : List.of(standby.launch(), global.launch())) {
          assertThat(refused.program().awaitExit()).isEqualTo(1);
          assertThat(refused.program().output())
              .contains("is in use with local-quorum in site1", "hss promote");
        }
        assertThat(promote(1)).contains("A node is running");

        // These vectors never reach the standby.
        standbyStore.signalAll("STOP");
        lastNumber =
            phone
                .accept(
                    mme.expect(Result.SUCCESS, mme.s6a().vectors(phone.imsi, 32)),
                    Attribute.E_UTRAN_VECTOR)
                .get(31)
                .sqn();
      }
      Stream.of(main.program(), mainStore, standbyStore).forEach(Program::kill);
      standbyStore.start().awaitOutput("Cassandra is ready");

      assertThat(promote(0)).contains("now uses local-quorum in site2");
      assertThat(promote(0)).contains("Nothing was changed");
      standby.launch().awaitReady();
      try (ScriptedPeer server = ScriptedPeer.server(standby);
          ScriptedPeer mme = ScriptedPeer.peer(standby, "mme")) {
        assertThat(
                server.ask(server.pull(phone.sip)).repositoryData().orElseThrow().data().content())
            .isEqualTo("replicated");
        server.update(phone.sip, 1, "after the promotion");
        assertThat(phone.draw(mme)).isGreaterThan(lastNumber);
      }
    }
  }

  private boolean sitesKnowEachOther() {
    try (CqlSession session =
        CqlSession.builder()
            .addContactPoint(new InetSocketAddress("127.0.0.1", port))
            .withLocalDatacenter("site1")
            .build()) {
      return session.getMetadata().getNodes().size() == 2;
    }
  }

  private Program store(int site) {
    return TestBed.hss(
        TestBed.BRIEF,
        "store",
        "--port",
        "" + port,
        "--gossip-port",
        "" + gossipPort,
        "--ring",
        site + "/2",
        "--site",
        "site" + site);
  }

  private LocalNode node(int site, String consistency) {
    return TestBed.owned(
        LocalNode.of(
            TestBed.HSS,
            TestBed.folder("node"),
            "127.0.0.1",
            List.of(),
            settings(site, consistency)));
  }

  private String promote(int status) {
    Program command = TestBed.hss(settings(2, "local-quorum"), "promote");
    assertThat(command.awaitExit()).as(command.output()).isEqualTo(status);
    return command.output();
  }

  private Map<String, String> settings(int site, String consistency) {
    Map<String, String> settings = new HashMap<>(TestBed.BRIEF);
    settings.putAll(
        Map.of(
            "HSS_CASSANDRA",
            "127.0.0." + site + ":" + port,
            "HSS_CASSANDRA_SITES",
            "site1,site2",
            "HSS_CASSANDRA_CONSISTENCY",
            consistency));
    return settings;
  }
}
