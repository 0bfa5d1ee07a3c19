package io.shardhss.it.durability;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.shardhss.cluster.directory.CassandraDirectory;
import io.shardhss.cluster.directory.CassandraSimTable;
import io.shardhss.cluster.directory.CassandraSubscriberIndex;
import io.shardhss.core.entity.group.Limits;
import io.shardhss.core.entity.subscriber.provisioning.Provisioned;
import io.shardhss.core.locating.ItemWriter;
import io.shardhss.core.locating.port.Directory;
import io.shardhss.core.locating.port.Entities;
import io.shardhss.core.locating.port.SimTable;
import io.shardhss.core.locating.port.SubscriberIndex;
import io.shardhss.core.locating.port.Vault;
import io.shardhss.core.locating.saga.IntentSaga;
import io.shardhss.core.locating.saga.ProvisioningSaga;
import io.shardhss.core.model.async.Scheduler;
import io.shardhss.core.model.async.UnavailableException;
import io.shardhss.core.model.authentication.Credentials;
import io.shardhss.core.model.authentication.Secrets;
import io.shardhss.core.model.data.ServiceData;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Stored;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.profile.Sim;
import io.shardhss.core.model.settings.ProfileName;
import io.shardhss.core.model.settings.ServiceProfile;
import io.shardhss.core.procedure.provisioning.BackedUpSubscriber;
import io.shardhss.core.procedure.provisioning.Moves;
import io.shardhss.core.procedure.provisioning.SettingsRequest;
import io.shardhss.core.procedure.provisioning.SimOperations;
import io.shardhss.core.procedure.provisioning.Stock;
import io.shardhss.core.procedure.provisioning.SubscriberLists;
import io.shardhss.core.procedure.provisioning.SubscriberLists.Filter;
import io.shardhss.core.procedure.provisioning.Subscribers;
import io.shardhss.core.procedure.provisioning.bulk.BulkRow;
import io.shardhss.core.procedure.provisioning.bulk.Column;
import io.shardhss.it.fixture.EmbeddedNode;
import io.shardhss.it.fixture.ScriptedPeer;
import io.shardhss.it.fixture.TestBed;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A coordinator dies before each of its steps in turn, and somebody else finds what it left. */
class ProvisioningCrashIT {
  private static EmbeddedNode embedded;

  @BeforeAll
  static void start() {
    embedded = EmbeddedNode.start(TestBed.unique("crash"));
  }

  @AfterAll
  static void stop() {
    embedded.close();
  }

  @Test
  void aRegroupingIsMadeWholeOrNotAtAll() {
    Set<List<String>> endings = new HashSet<>();
    boolean finished = false;
    for (int steps = 0; !finished; steps++) {
      String[] user =
          Stream.of("kept", "merged", "dropped", "added")
              .map(TestBed::unique)
              .toArray(String[]::new);
      SubscriberId id = new SubscriberId(user[0]);
      embedded
          .services()
          .subscribers()
          .put(id, EmbeddedNode.draft(user[0], user[1], user[2]), Author.API)
          .orThrow();
      embedded.update(user[1], 0, "data").join().orThrow();
      embedded.update(user[2], 0, "private").join().orThrow();

      finished =
          survives(
              steps,
              doomed ->
                  doomed.put(
                      id, EmbeddedNode.draft(user[0] + " " + user[1] + " " + user[3]), Author.API));
      later().settle(id).join();

      List<String> seen = Stream.of(user).map(embedded::read).toList();
      boolean made = embedded.services().subscribers().get(id).orThrow().aliases().size() == 1;
      assertThat(seen)
          .as("after %d steps", steps)
          .isEqualTo(
              made
                  ? List.of("data", "data", "unknown", "data")
                  : List.of("empty", "data", "private", "unknown"));
      assertThat(embedded.update(user[1], 1, "no longer on hold").join().orThrow())
          .isEqualTo(Stored.REPLACED);
      String free = made ? user[2] : user[3];
      embedded.provision(free);
      assertThat(embedded.read(free)).isEqualTo("empty");
      endings.add(seen);
    }
    assertThat(endings).hasSize(2);
  }

  @Test
  void aRestoreBringsTheIdentitiesAndAllTheirDataOrNothing() {
    Set<List<String>> endings = new HashSet<>();
    boolean finished = false;
    for (int steps = 0; !finished; steps++) {
      String[] user = Stream.of("present", "returning").map(TestBed::unique).toArray(String[]::new);
      embedded.provision(user[0]);
      embedded.update(user[0], 0, "newer").join().orThrow();
      BackedUpSubscriber backedUp =
          new BackedUpSubscriber(
              new SubscriberId(user[0]),
              Instant.EPOCH,
              EmbeddedNode.draft(user).profile(),
              Map.of(),
              Stream.of(user)
                  .map(
                      name ->
                          new ItemWriter.Item(
                              new PublicIdentity("sip:" + name + "@ims.test"),
                              new ServiceIndication("svc"),
                              new ServiceData("older", Map.of())))
                  .toList());

      finished =
          survives(
              steps,
              doomed ->
                  backedUp.restore(doomed, new Limits(100, 100, 1), false, Author.API).orThrow());
      later().settle(backedUp.id()).join();

      endings.add(Stream.of(user).map(embedded::read).toList());
    }
    assertThat(endings)
        .containsExactlyInAnyOrder(List.of("newer", "unknown"), List.of("older", "older"));
  }

  @Test
  void aMoveIsFinishedByWhoeverComesAfterItsWorkerHasDied() {
    Moves moves = embedded.services().moves();
    List<ProfileName> profiles =
        Stream.of("from", "to").map(TestBed::unique).map(ProfileName::new).toList();
    profiles.forEach(
        name ->
            moves
                .settings()
                .change(
                    new SettingsRequest.PutProfile(name, new ServiceProfile(List.of())), Author.API)
                .join());
    for (int user = 0; user < 3; user++) {
      BulkRow row =
          new BulkRow(
              Map.of(
                  Column.IMSI,
                  "00101570000000" + user,
                  Column.SERVICE_PROFILE,
                  profiles.get(0).name()));
      moves
          .lists()
          .subscribers()
          .put(row.id(), row.draftOver(Optional.empty(), ScriptedPeer.REALM), Author.API)
          .orThrow();
    }
    List<Filter> lists = profiles.stream().<Filter>map(Filter.Using::new).toList();
    long id = moves.begin(lists.get(0), profiles.get(1), Author.API).orThrow().id();

    assertThat(
            survives(
                25,
                doomed ->
                    new Moves(
                            new SubscriberLists(
                                doomed,
                                moves.lists().index(),
                                moves.lists().serving(),
                                moves.scheduler()),
                            moves.settings(),
                            moves.scheduler())
                        .advance()))
        .isFalse();
    assertThat(lists)
        .as("halfway")
        .allMatch(list -> !moves.lists().page(list, "", 9).items().isEmpty());
    moves.lists().page(lists.get(0), "", 9).items().forEach(user -> later().settle(user).join());
    await().until(() -> !moves.advance());

    assertThat(moves.find(id).orThrow().isUnderWay()).isFalse();
    assertThat(lists)
        .map(list -> moves.lists().page(list, "", 9).items().size())
        .containsExactly(0, 3);
  }

  @Test
  void aDeletionIsMadeWholeOrNotAtAll() {
    boolean finished = false;
    for (int steps = 0; !finished; steps++) {
      String user = TestBed.unique("deleted");
      SubscriberId id = new SubscriberId(user);
      embedded.provision(user);
      embedded.update(user, 0, "data").join().orThrow();

      finished = survives(steps, doomed -> doomed.delete(id, Author.API));
      boolean exists = later().settle(id).join().current().profile() != null;

      assertThat(embedded.read(user)).isEqualTo(exists ? "data" : "unknown");
      assertThat(embedded.services().subscribers().list("", 1000).items().contains(id))
          .isEqualTo(exists);
      assertThat(
              embedded
                  .store()
                  .prepare("SELECT number FROM $.subscriber_keys WHERE subscriber = ?")
                  .all(user)
                  .join())
          .hasSize(exists ? 1 : 0);
    }
  }

  @Test
  void afterASwapEitherSimIsInServiceAndTheNewOneIsNeverLost() {
    Set<Boolean> endings = new HashSet<>();
    Stock stock = embedded.services().stock();
    SimOperations operations = new SimOperations(embedded.services().subscribers(), stock);
    boolean finished = false;
    for (int steps = 0; !finished; steps++) {
      Imsi old = new Imsi("0010155%08d".formatted(steps));
      Imsi fresh = new Imsi("0010156%08d".formatted(steps));
      Stream.of(old, fresh)
          .forEach(
              imsi ->
                  stock
                      .put(
                          new Sim(
                              imsi,
                              null,
                              "8000",
                              new Credentials("0".repeat(17) + imsi, "0".repeat(32), null, null)))
                      .orThrow());
      SubscriberId id =
          operations
              .sell(
                  old,
                  Optional.empty(),
                  imsi ->
                      new BulkRow(Map.of(Column.IMSI, imsi.digits()))
                          .draftOver(Optional.empty(), ScriptedPeer.REALM),
                  Author.API)
              .orThrow();

      finished =
          survives(
              steps, doomed -> new SimOperations(doomed, stock).swap(id, old, fresh, Author.API));
      Provisioned after = later().settle(id).join().current();

      boolean made = after.imsis().equals(List.of(fresh));
      assertThat(embedded.vault().open(id, after.secrets()).join().values())
          .singleElement()
          .extracting(Credentials::k)
          .asString()
          .endsWith((made ? fresh : old).digits());
      assertThat(new CassandraSimTable(embedded.store()).find(fresh).join().isPresent())
          .as("after %d steps", steps)
          .isEqualTo(!made);
      endings.add(made);
    }
    assertThat(endings).hasSize(2);
  }

  @Test
  void theJournalHoldsNoPasswordInTheClear() {
    embedded.provision("secretive");
    assertThat(embedded.store().prepare("SELECT event FROM $.messages").all().join())
        .map(row -> ISO_8859_1.decode(row.getByteBuffer(0)).toString())
        .anyMatch(event -> event.contains("secretive"))
        .noneMatch(event -> event.contains("hunter22"));
    SubscriberId id = new SubscriberId("secretive");
    Secrets secrets = embedded.member().entities().inspect(id).join().current().secrets();
    assertThat(new String(Base64.getDecoder().decode(secrets.sealed()), ISO_8859_1))
        .doesNotContain("hunter22");
    assertThat(embedded.vault().open(id, secrets).join().values())
        .extracting(Credentials::password)
        .containsExactly("hunter22");
  }

  /** Says whether the work was done before its calls to the store and the entities ran out. */
  private static boolean survives(int steps, Consumer<Subscribers> work) {
    AtomicInteger left = new AtomicInteger(steps);
    Scheduler scheduler = Scheduler.of(Clock.systemUTC());
    Entities entities = EmbeddedNode.mortal(Entities.class, embedded.member().entities(), left);
    Directory directory =
        EmbeddedNode.mortal(Directory.class, new CassandraDirectory(embedded.store(), 10), left);
    SubscriberIndex index =
        EmbeddedNode.mortal(
            SubscriberIndex.class, new CassandraSubscriberIndex(embedded.store()), left);
    Vault vault = EmbeddedNode.mortal(Vault.class, embedded.vault(), left);
    SimTable sims =
        EmbeddedNode.mortal(SimTable.class, new CassandraSimTable(embedded.store()), left);
    try {
      work.accept(
          new Subscribers(
              entities,
              directory,
              index,
              vault,
              sims,
              new ProvisioningSaga(entities, directory, index, vault, sims, scheduler),
              new IntentSaga(entities, scheduler),
              scheduler));
      return true;
    } catch (CompletionException | UnavailableException death) {
      assertThat(left.get()).as("%s", death).isNegative();
      return false;
    }
  }

  /** Somebody who comes by when the change has been abandoned for long. */
  private static ProvisioningSaga later() {
    return new ProvisioningSaga(
        embedded.member().entities(),
        new CassandraDirectory(embedded.store(), 10),
        new CassandraSubscriberIndex(embedded.store()),
        embedded.vault(),
        new CassandraSimTable(embedded.store()),
        Scheduler.of(Clock.offset(Clock.systemUTC(), Duration.ofHours(1))));
  }
}
