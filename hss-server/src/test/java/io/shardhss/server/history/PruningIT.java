package io.shardhss.server.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.shardhss.cluster.entity.Kind;
import io.shardhss.cluster.history.Pruning;
import io.shardhss.cluster.journal.Archive;
import io.shardhss.cluster.journal.Entry;
import io.shardhss.cluster.journal.Epoch;
import io.shardhss.cluster.journal.Position;
import io.shardhss.cluster.journal.Reel;
import io.shardhss.cluster.journal.Replayed;
import io.shardhss.core.entity.Author;
import io.shardhss.core.entity.Erased;
import io.shardhss.core.entity.Event;
import io.shardhss.core.entity.Futures;
import io.shardhss.core.entity.Stamped;
import io.shardhss.core.history.Difference;
import io.shardhss.core.history.History;
import io.shardhss.core.history.Mark;
import io.shardhss.core.identity.GroupId;
import io.shardhss.core.identity.HostName;
import io.shardhss.core.identity.SubscriberId;
import io.shardhss.core.repository.AliasGroup;
import io.shardhss.core.settings.Settings;
import io.shardhss.core.settings.SettingsEvent;
import io.shardhss.core.subscriber.ChangeEvent;
import io.shardhss.core.subscriber.Subscriber;
import io.shardhss.core.value.Immutable;
import io.shardhss.server.fixture.Engine;
import io.shardhss.server.fixture.Recovery;
import io.shardhss.server.fixture.Tables;
import io.shardhss.server.fixture.Workbench;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What retention and erasure leave in the store. */
class PruningIT {
  private static Engine engine;

  private final String user = Workbench.unique("aged");
  private final SubscriberId id = new SubscriberId(user);

  @BeforeAll
  static void start() {
    engine = Engine.start(Workbench.unique("pruning"));
  }

  @AfterAll
  static void stop() {
    engine.close();
  }

  /** A partition holds 2,048 versions, and a snapshot is taken every 100. */
  @ParameterizedTest
  @CsvSource({"3, 2", "150, 0", "90, 30", "2100, 5"})
  void oldEntriesGoAndTheStateAndTheNewerHistoryStay(int old, int fresh) {
    engine.provision(user);
    update(0, old);
    Instant cutoff = Instant.now();
    update(old, old + fresh);

    prune(cutoff);

    assertThat(stored("messages", "event"))
        .filteredOn(row -> row.contains(user + "-value"))
        .hasSize(fresh);
    assertThat(
            Recovery.of(engine, Recovery.FENCED, groupLog(), AliasGroup.EMPTY)
                .read(Engine.SERVICE)
                .data()
                .content())
        .isEqualTo(value(old + fresh - 1));
    History history = engine.services().history();
    assertThat(history.list(id, any -> true, Mark.END, 100).orThrow().items())
        .extracting(line -> ((Difference.Data) line.difference()).before().data().content())
        .containsExactlyElementsOf(
            IntStream.range(0, fresh).mapToObj(n -> value(old + fresh - 2 - n)).toList());
    assertThat(history.at(id, cutoff).orThrow().items().values())
        .extracting(items -> items.get(Engine.SERVICE).data().content())
        .containsExactly(value(old - 1));
    assertThat(history.at(id, cutoff.minusSeconds(3600)).toString()).contains("no longer kept");
    update(old + fresh, old + fresh + 1);
  }

  @Test
  void noSnapshotKeepsAValueThatHasBeenDropped() {
    engine.provision(user);
    update(0, 5);
    prune(Instant.now());
    update(5, 110);
    await()
        .untilAsserted(() -> assertThat(valuesInSnapshots()).hasSize(2).containsOnlyOnce(value(4)));

    prune(Instant.now());

    assertThat(valuesInSnapshots()).containsOnly(value(109));
  }

  @Test
  void anErasureLeavesNoRowAndTheIdCanBeginAgain() {
    engine.services().subscribers().put(id, Engine.draft(user, user + "b"), Author.API).orThrow();
    engine.update(user + "b", 0, user).join().orThrow();
    engine.provision(user);
    update(0, 120);
    prune(Instant.now());
    update(120, 230);
    List<String> names =
        Immutable.concat(
            List.of(user),
            engine.services().entities().inspect(id).join().allGroups().stream()
                .map(GroupId::name)
                .toList());
    assertThat(names).hasSize(3);
    assertThat(traces(names))
        .contains(
            "messages",
            "metadata",
            "entity_snapshots",
            "follow_ups",
            "directory",
            "subscriber_keys");

    engine.services().erasure().erase(id, false, Author.API).orThrow();

    assertThat(traces(names)).isEmpty();
    engine.provision(user);
    update(0, 2);
    assertThat(
            Recovery.of(
                    engine, Recovery.FENCED, Kind.SUBSCRIBER.persistenceId(user), Subscriber.EMPTY)
                .provisioning()
                .current()
                .identities())
        .contains(Engine.uri(user));
    assertThat(engine.services().history().list(id, any -> true, Mark.END, 100).orThrow().items())
        .hasSize(3);
  }

  @Test
  void anErasureThatWasCutShortIsFinishedByTheNextOwner() {
    String log = Kind.SUBSCRIBER.persistenceId(user);
    Position first = Position.ORIGIN.next(new Epoch(0, 1));
    archive()
        .append(
            log,
            new Entry(
                first,
                Position.ORIGIN,
                List.of(
                    stamped(
                        new ChangeEvent.ChangeBegun(
                            1, Instant.EPOCH, Engine.draft(user).profile())))),
            Instant.now())
        .join();
    archive()
        .append(
            log,
            new Entry(first.next(first.epoch()), first, List.of(stamped(new Erased()))),
            Instant.now())
        .join();

    assertThat(engine.services().entities().inspect(id).join().revision()).isZero();
    assertThat(traces(List.of(user))).isEmpty();
  }

  @Test
  void aDeletedSubscriberIsErasedWithItsLastEntry() {
    engine.provision(user);
    update(0, 1);
    Instant alive = Instant.now();
    engine.services().subscribers().delete(id, Author.API).orThrow();
    prune(alive);
    assertThat(traces(List.of(user))).isNotEmpty();
    prune(Instant.now());
    assertThat(traces(List.of(user))).isSubsetOf("follow_ups"); // No projection reads them here.
  }

  /**
   * A page has 256 versions. The former owner's last write lands, but its successor has not seen
   * it.
   */
  @ParameterizedTest
  @ValueSource(ints = {3, 224, 254, 255, 256})
  void aFormerOwnersLateEntryIsNoPartOfTheHistory(int late) {
    String log = "settings|" + user;
    List<Entry> entries = new ArrayList<>();
    Position position = Position.ORIGIN;
    for (int version = 1; version <= 300; version++) {
      if (version == late) {
        entries.add(
            new Entry(
                position.next(new Epoch(1, 1)),
                position,
                List.of(stamped(new SettingsEvent.NodeNamed(new HostName("late"))))));
      }
      Position next = position.next(new Epoch(version < late ? 1 : 2, 1));
      entries.add(
          new Entry(
              next,
              position,
              List.of(stamped(new SettingsEvent.NodeNamed(new HostName("n" + version))))));
      position = next;
    }
    Futures.all(entries, entry -> archive().append(log, entry, Instant.now())).join();

    Reel<Settings> reel = archive().open(log, Settings.EMPTY);
    reel.play(Instant.MAX, new Reel.Viewer<>() {});

    assertThat(reel.log().state().nodes())
        .containsExactlyElementsOf(
            IntStream.rangeClosed(1, 300).mapToObj(n -> new HostName("n" + n)).toList());
    archive()
        .remove(log, new Replayed<>(position, Settings.EMPTY), Instant.now().plusMillis(1))
        .join();
  }

  private static Stamped stamped(Event event) {
    return new Stamped(Instant.now(), Author.API, event);
  }

  private String value(int n) {
    return user + "-value" + n;
  }

  private void update(int from, int to) {
    engine.updateEach(user, from, to, this::value);
  }

  private String groupLog() {
    return Kind.GROUP.persistenceId(
        engine.services().entities().inspect(id).join().allGroups().get(0).name());
  }

  private static Archive archive() {
    return engine.member().shards().archive();
  }

  private static void prune(Instant cutoff) {
    assertThat(
            new Pruning(
                    archive(),
                    engine.services().entities(),
                    engine.services().erasure(),
                    Clock.systemUTC())
                .pruneAll(cutoff, () -> true))
        .isZero();
  }

  private static List<String> traces(List<String> names) {
    return new Tables(engine.store()).holding(names);
  }

  private static List<String> stored(String table, String column) {
    return new Tables(engine.store()).rows("SELECT " + column + " FROM $." + table);
  }

  private List<String> valuesInSnapshots() {
    Pattern value = Pattern.compile(user + "-value[0-9]+");
    return stored("entity_snapshots", "snapshot_data").stream()
        .flatMap(row -> value.matcher(row).results().map(MatchResult::group))
        .toList();
  }
}
