package io.shardhss.it.durability;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.datastax.oss.driver.api.core.cql.Row;
import io.shardhss.cluster.entity.EntityKind;
import io.shardhss.cluster.entity.Shards;
import io.shardhss.cluster.fencing.Lease;
import io.shardhss.cluster.fencing.LeaseTable;
import io.shardhss.cluster.fencing.LeaseWatch;
import io.shardhss.cluster.journal.FollowUps;
import io.shardhss.cluster.store.Query;
import io.shardhss.cluster.store.Store;
import io.shardhss.core.entity.group.DataRequest;
import io.shardhss.core.locating.port.NotificationChannel;
import io.shardhss.core.model.async.UnavailableException;
import io.shardhss.core.model.data.RepositoryData;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.Route;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.value.Done;
import io.shardhss.diameter.cx.CxDefaults;
import io.shardhss.diameter.push.Sender;
import io.shardhss.diameter.server.Peers;
import io.shardhss.it.fixture.DelayingProxy;
import io.shardhss.it.fixture.EmbeddedNode;
import io.shardhss.it.fixture.MockHss;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.Api;
import io.shardhss.load.rig.FreePorts;
import io.shardhss.load.rig.LocalNode;
import io.shardhss.load.rig.Waiting;
import io.shardhss.projections.Projections;
import io.shardhss.projections.notification.Parking;
import io.shardhss.projections.notification.Sweeper;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Faults after which service must resume without a restart. */
class SelfHealingIT {
  private static final Duration TIMEOUT = Duration.ofMinutes(1);

  private final String keyspace = TestBed.unique("healing");

  @Test
  void aShardWhoseReleaseWasLostIsReleasedLater() {
    try (EmbeddedNode node = EmbeddedNode.start(keyspace)) {
      node.provision("alice");
      Query shards = node.store().prepare("SELECT shard, holder FROM $.shards");
      Row held = shards.one().join().orElseThrow();
      int unwanted = (held.getInt(0) + 1) % Shards.COUNT;
      node.store()
          .prepare("UPDATE $.shards SET term = 1, holder = ? WHERE shard = ? IF term = null")
          .run(held.getUuid(1), unwanted)
          .join();

      await()
          .atMost(TIMEOUT)
          .until(
              () ->
                  shards.all().join().stream()
                      .collect(Collectors.toMap(row -> row.getInt(0), row -> row.isNull(1))),
              Map.of(held.getInt(0), false, unwanted, true)::equals);
    }
  }

  @Test
  void aMemberWhoseLeaseIsGoneGoesOnCountingAsSilent() {
    try (Store store = Store.open(EmbeddedNode.settings(keyspace, TestBed.cassandra()));
        Lease own = new Lease(new LeaseTable(store), Optional::empty)) {
      LeaseWatch watch = new LeaseWatch(new LeaseTable(store), own);
      Callable<Optional<Duration>> silence =
          () -> {
            watch.look();
            return watch.silenceOf("other");
          };
      Lease other = new Lease(new LeaseTable(store), () -> Optional.of("other"));
      try (other) {
        await().atMost(TIMEOUT).until(silence, Optional::isPresent);
      }

      await().atMost(TIMEOUT).until(silence, found -> found.orElse(Duration.ZERO).toSeconds() >= 4);
    }
  }

  @Test
  void aMemberWhoseLeaseNeverNamedItCountsAsSilentToo() {
    try (Store store = Store.open(EmbeddedNode.settings(keyspace, TestBed.cassandra()));
        Lease own = new Lease(new LeaseTable(store), Optional::empty)) {
      LeaseWatch watch = new LeaseWatch(new LeaseTable(store), own);
      watch.expect("other");
      assertThat(watch.renewing()).isEmpty();

      await()
          .atMost(TIMEOUT)
          .until(
              () -> {
                watch.look();
                return watch.silenceOf("other").orElseThrow().toSeconds() >= 2;
              });
    }
  }

  @Test
  void aNodeWithASlowWayToTheStoreIsNotReadyAndLetsItsLeaseRunOut() throws IOException {
    try (DelayingProxy tap = new DelayingProxy(TestBed.cassandra());
        Store direct = Store.open(EmbeddedNode.settings(keyspace, TestBed.cassandra()));
        Store slow = Store.open(EmbeddedNode.settings(keyspace, tap.address()));
        Lease lease = new Lease(new LeaseTable(slow), Optional::empty)) {
      await().atMost(TIMEOUT).until(lease::reachesStore);

      tap.delay(Duration.ofMillis(2300));
      await().atMost(TIMEOUT).until(() -> !lease.reachesStore());
      LeaseTable leases = new LeaseTable(direct);
      await().atMost(TIMEOUT).until(() -> leases.living().join().isEmpty());

      tap.delay(Duration.ZERO);
      await().atMost(TIMEOUT).until(lease::reachesStore);
    }
  }

  @Test
  void afterTheStoreWasFrozenTheFirstRequestOfEachUserIsServedFromMemory() throws IOException {
    try (DelayingProxy tap = new DelayingProxy(TestBed.cassandra());
        EmbeddedNode node = EmbeddedNode.start(keyspace, tap.address())) {
      List<String> users = List.of("alice", "bob", "carol");
      users.forEach(node::provision);
      users.forEach(user -> node.update(user, 0, user).join().orThrow());
      long loads = node.member().shards().passivation().loads();

      tap.hold();
      await().atMost(TIMEOUT).until(() -> !node.member().isServing());
      tap.release();
      await().atMost(TIMEOUT).until(node.member()::isServing);

      assertThat(users.stream().map(node::read)).isEqualTo(users);
      assertThat(node.member().shards().passivation().loads()).isEqualTo(loads);
    }
  }

  @Test
  void aNodeDoesNotTakeItsOwnPauseForAnOutageOfTheStore() {
    try (LocalNode node = TestBed.node(keyspace, List.of(), Map.of()).launch().awaitReady()) {
      node.api().provision("alice");

      node.program().signal("STOP");
      int logged = node.program().output().length();
      CompletableFuture<Api.Answer> read =
          CompletableFuture.supplyAsync(() -> node.api().get("/v1/subscribers/alice"));
      Waiting.pause(Duration.ofSeconds(6));
      node.program().signal("CONT");

      assertThat(read.join().status()).isEqualTo(200);
      assertThat(node.program().output().substring(logged))
          .doesNotContain("Cassandra is out of reach");
    }
  }

  @Test
  void aNodeGivesWayToAnotherClusterOnItsKeyspace() {
    try (LocalNode node = TestBed.node(keyspace, List.of(), Map.of()).launch().awaitReady();
        Store store = Store.open(EmbeddedNode.settings(keyspace, TestBed.cassandra()))) {
      Lease other =
          new Lease(new LeaseTable(store), () -> Optional.of("a member with a lower name"));
      try (other) {
        assertThat(node.program().awaitExit()).isEqualTo(1);
      }
      assertThat(node.program().output()).contains("Another cluster uses this keyspace. Start");
    }
  }

  @Test
  void aNodeFindsACassandraWhoseAddressHasChanged() throws IOException {
    int port = FreePorts.next();
    Path hosts =
        Files.writeString(
            TestBed.folder("hosts").resolve("hosts"), "127.0.0.1 localhost\n127.0.0.51 db\n");
    try (LocalNode node =
        TestBed.node(
            keyspace,
            List.of(),
            Map.of(
                "HSS_CASSANDRA",
                "db:" + port,
                "HSS_JAVA_OPTS",
                TestBed.BRIEF.get("HSS_JAVA_OPTS")
                    + " -Dsun.net.inetaddr.ttl=1 -Djdk.net.hosts.file="
                    + hosts))) {
      DelayingProxy before =
          new DelayingProxy(TestBed.cassandra(), new InetSocketAddress("127.0.0.51", port));
      try (before) {
        node.launch().awaitReady().api().provision("alice");
      }
      await().atMost(TIMEOUT).until(() -> node.api().get("/health/ready").status() == 503);

      DelayingProxy after =
          new DelayingProxy(TestBed.cassandra(), new InetSocketAddress("127.0.0.52", port));
      try (after) {
        Files.writeString(hosts, "127.0.0.1 localhost\n127.0.0.52 db\n");
        await()
            .atMost(TIMEOUT)
            .until(() -> node.api().get("/v1/subscribers/alice").status() == 200);
        node.api().provision("bob");
      }
    }
  }

  @Test
  void anEntityThatCannotBeReachedHoldsUpNoOtherFollowUpAndIsTriedAgain() {
    try (EmbeddedNode node = EmbeddedNode.start(keyspace)) {
      List<String> tried = new CopyOnWriteArrayList<>();
      new Projections(node.member(), Clock.systemUTC())
          .follow(
              EntityKind.SETTINGS,
              entity -> {
                tried.add(entity);
                return entity.equals("away")
                    ? failedFuture(UnavailableException.nothingHappened("away"))
                    : completedFuture(Done.DONE);
              });
      FollowUps followUps = node.member().shards().followUps(EntityKind.SETTINGS);
      followUps.note("away").join();
      await().atMost(TIMEOUT).until(() -> tried.contains("away"));
      followUps.note("later").join();

      await()
          .atMost(TIMEOUT)
          .until(() -> tried.contains("later") && Collections.frequency(tried, "away") > 1);
    }
  }

  @Test
  void aParkedNotificationNeverExpiresAndGoesOnceItIsNoLongerOwed() {
    try (EmbeddedNode node = EmbeddedNode.start(keyspace)) {
      node.provision("alice");
      Parking parking = new Parking(node.store());
      parking
          .park(new SubscriberId("alice"), new Route(new HostName("absent.ims.test"), null))
          .join();
      Query rows = node.store().prepare("SELECT TTL(owed) FROM $.parked");
      assertThat(rows.all().join()).singleElement().matches(row -> row.isNull(0));

      NotificationChannel nobody =
          new Sender(
              MockHss.ORIGIN,
              new Peers(),
              node.services().settings(),
              CxDefaults.NONE,
              Clock.systemUTC());
      try (Sweeper sweeper =
          new Sweeper(parking, node.member().entities(), route -> false, nobody)) {
        sweeper.reviewAbsent(Duration.ofMillis(100), () -> true);
        await().atMost(TIMEOUT).until(() -> rows.all().join().isEmpty());
      }
    }
  }

  @Test
  void aReadDoesNotWaitForAnotherAuthorsWrite() throws IOException {
    try (DelayingProxy tap = new DelayingProxy(TestBed.cassandra());
        EmbeddedNode node = EmbeddedNode.start(keyspace, tap.address())) {
      node.provision("alice");
      node.update("alice", 0, "first").join().orThrow();

      tap.hold();
      CompletableFuture<?> write = node.update("alice", 1, "second");
      List<RepositoryData> read =
          node.services()
              .locator()
              .ask(
                  EmbeddedNode.uri("alice"),
                  uri -> new DataRequest.Read(uri, List.of(EmbeddedNode.SERVICE)),
                  Author.HSS)
              .join()
              .orThrow();
      assertThat(write).isNotDone();
      tap.release();

      assertThat(read.get(0).data().content()).isEqualTo("first");
      assertThat(node.read("alice")).as("the writer's own read").isEqualTo("second");
    }
  }
}
