package io.shardhss.it.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.shardhss.core.model.value.Immutable;
import io.shardhss.diameter.peer.Addresses;
import io.shardhss.diameter.sh.ShMessage;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.Result;
import io.shardhss.it.fixture.SampleSim;
import io.shardhss.it.fixture.ScriptedPeer;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.LocalNode;
import io.shardhss.load.rig.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Two full nodes and a front end, which have found each other by DNS. */
class ClusterIT {
  private static final Duration TIMEOUT = Duration.ofMinutes(1);

  @Test
  void anyNodeServesAnyUserAndOneThatStopsHandsEverythingOver() throws IOException {
    List<Machine> machines = Machine.several(3);
    String keyspace = TestBed.unique("cluster");
    try (NameServer dns = new NameServer(machines.subList(0, 2));
        LocalNode first = launch(machines.get(0), keyspace, dns, "first", "full");
        LocalNode second = launch(machines.get(1), keyspace, dns, "second", "full");
        LocalNode front = launch(machines.get(2), keyspace, dns, "front", "front-end")) {
      Stream.of(first, second, front).forEach(LocalNode::awaitReady);
      try (ScriptedPeer writer = ScriptedPeer.server(first);
          ScriptedPeer watcher = ScriptedPeer.server(front)) {
        List<String> users =
            IntStream.range(0, 12).mapToObj(n -> front.api().provision("user" + n)).toList();
        for (String user : users) {
          served(writer, writer.change(user, 0, "v0"));
          served(watcher, watcher.subscribe(user));
          served(writer, writer.change(user, 1, "v1"));
          await().atMost(TIMEOUT).until(() -> watcher.reply(Result.SUCCESS).user(), user::equals);
        }
        Program status =
            TestBed.hss(
                Map.of("HSS_API_TOKEN", second.api().token(), "HSS_URL", second.api().url()),
                "status");
        assertThat(status.awaitExit()).isZero();
        assertThat(status.output())
            .containsPattern("first +full +up.* [1-9]\\d* +" + writer.origin().host())
            .containsPattern("second +full +up.* [1-9]")
            .containsPattern("front +front-end +up +0 +" + watcher.origin().host());

        List<SampleSim> phones =
            Stream.generate(() -> new SampleSim(front.api())).limit(6).toList();
        List<Long> before = lastNumbers(front, phones, 32);
        drain(first, writer, users.get(0));
        assertThat(lastNumbers(front, phones, 1))
            .zipSatisfy(before, (later, earlier) -> assertThat(later).isGreaterThan(earlier));
        for (String user : users.subList(1, users.size())) {
          Packet pull = watcher.pull(user);
          pull.avps().add(Attribute.DESTINATION_HOST, "first");
          assertThat(served(watcher, pull).repositoryData().orElseThrow().data().content())
              .isEqualTo("v1");
        }
      }
    }
  }

  /** Many vectors take a sequence far enough ahead of the clock that a lost write would show. */
  private static List<Long> lastNumbers(LocalNode node, List<SampleSim> phones, int count)
      throws IOException {
    try (ScriptedPeer mme = ScriptedPeer.peer(node, "mme")) {
      return phones.stream()
          .map(
              phone ->
                  Stream.generate(() -> served(mme, mme.s6a().vectors(phone.imsi, count)))
                      .limit(count)
                      .toList()
                      .get(count - 1))
          .map(
              answer ->
                  phones
                      .get(0)
                      .accept(answer.packet().avps(), Attribute.E_UTRAN_VECTOR)
                      .get(count - 1)
                      .sqn())
          .toList();
    }
  }

  /** Readiness falls first, requests are still answered, and then the peer is invited back. */
  private static void drain(LocalNode node, ScriptedPeer peer, String user) throws IOException {
    node.program().signal("TERM");
    await().atMost(TIMEOUT).until(() -> node.api().get("/health/ready").status() == 503);
    served(peer, peer.change(user, 2, "v2"));
    assertThat(peer.reply(Result.SUCCESS).packet().avps().one(Attribute.DISCONNECT_CAUSE).number())
        .isZero();
    assertThat(node.program().awaitExit()).isZero();
  }

  /** A request may meet its shard while that is being moved. */
  private static ShMessage served(ScriptedPeer peer, Packet request) {
    return await()
        .atMost(TIMEOUT)
        .until(() -> peer.ask(request), answer -> answer.result().isSuccess());
  }

  private static LocalNode launch(
      Machine machine, String keyspace, NameServer dns, String name, String role)
      throws IOException {
    Path file =
        Files.writeString(
            TestBed.folder("config").resolve("hss.conf"),
            """
            origin-host = %s
            drain-delay = 5s
            cassandra.contact-points = ["%s"]
            cluster { host = "%s", role = %s, discovery { method = dns, service = "nodes.ims.test" } }
            pekko.io.dns.async-dns { nameservers = ["127.0.0.1:%d"], search-domains = [] }
            """
                .formatted(
                    name,
                    Addresses.local(TestBed.cassandra()),
                    machine.address(),
                    role,
                    dns.port()));
    return machine.launch(keyspace, Immutable.with(TestBed.BRIEF, "HSS_CONFIG", file.toString()));
  }
}
