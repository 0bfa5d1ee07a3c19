package io.shardhss.it.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.shardhss.cluster.entity.EntityKind;
import io.shardhss.cluster.history.Pruning;
import io.shardhss.cluster.journal.Epoch;
import io.shardhss.cluster.journal.JournalEntry;
import io.shardhss.cluster.journal.JournalStore;
import io.shardhss.cluster.journal.LogReader;
import io.shardhss.cluster.journal.Position;
import io.shardhss.cluster.journal.Replayed;
import io.shardhss.core.entity.group.AliasGroup;
import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.entity.settings.SettingsEvent;
import io.shardhss.core.entity.subscriber.Subscriber;
import io.shardhss.core.entity.subscriber.provisioning.ChangeEvent;
import io.shardhss.core.model.async.Futures;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Erased;
import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.eventsourcing.Stamped;
import io.shardhss.core.model.identity.GroupId;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.value.Immutable;
import io.shardhss.core.procedure.history.Difference;
import io.shardhss.core.procedure.history.History;
import io.shardhss.core.procedure.history.HistoryCursor;
import io.shardhss.it.fixture.EmbeddedNode;
import io.shardhss.it.fixture.Recovery;
import io.shardhss.it.fixture.Tables;
import io.shardhss.it.fixture.TestBed;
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
  private static EmbeddedNode embedded;

  private final String user = TestBed.unique("aged");
  private final SubscriberId id = new SubscriberId(user);

  @BeforeAll
  static void start() {
    embedded = EmbeddedNode.start(TestBed.unique("pruning"));
  }

  @AfterAll
  static void stop() {
    embedded.close();
  }

  /** A partition holds 2,048 versions, and a snapshot is taken every 100. */
  @ParameterizedTest
  @CsvSource({"3, 2", "150, 0", "90, 30", "2100, 5"})
  void oldEntriesGoAndTheStateAndTheNewerHistoryStay(int old, int fresh) {
    embedded.provision(user);
    update(0, old);
    Instant cutoff = Instant.now();
    update(old, old + fresh);

    prune(cutoff);

    assertThat(stored("messages", "event"))
        .filteredOn(row -> row.contains(user + "-value"))
        .hasSize(fresh);
    assertThat(
            Recovery.of(embedded, Recovery.FENCED, groupLog(), AliasGroup.EMPTY)
                .read(EmbeddedNode.SERVICE)
                .data()
                .content())
        .isEqualTo(value(old + fresh - 1));
    History history = embedded.services().history();
    assertThat(history.list(id, any -> true, HistoryCursor.END, 100).orThrow().items())
        .extracting(line -> ((Difference.Data) line.difference()).before().data().content())
        .containsExactlyElementsOf(
            IntStream.range(0, fresh).mapToObj(n -> value(old + fresh - 2 - n)).toList());
    assertThat(history.at(id, cutoff).orThrow().items().values())
        .extracting(items -> items.get(EmbeddedNode.SERVICE).data().content())
        .containsExactly(value(old - 1));
    assertThat(history.at(id, cutoff.minusSeconds(3600)).toString()).contains("no longer kept");
    update(old + fresh, old + fresh + 1);
  }

  @Test
  void noSnapshotKeepsAValueThatHasBeenDropped() {
    embedded.provision(user);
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
    embedded
        .services()
        .subscribers()
        .put(id, EmbeddedNode.draft(user, user + "b"), Author.API)
        .orThrow();
    embedded.update(user + "b", 0, user).join().orThrow();
    embedded.provision(user);
    update(0, 120);
    prune(Instant.now());
    update(120, 230);
    List<String> names =
        Immutable.concat(
            List.of(user),
            embedded.services().entities().inspect(id).join().allGroups().stream()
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

    embedded.services().erasure().erase(id, false, Author.API).orThrow();

    assertThat(traces(names)).isEmpty();
    embedded.provision(user);
    update(0, 2);
    assertThat(
            Recovery.of(
                    embedded,
                    Recovery.FENCED,
                    EntityKind.SUBSCRIBER.persistenceId(user),
                    Subscriber.EMPTY)
                .provisioning()
                .current()
                .identities())
        .contains(EmbeddedNode.uri(user));
    assertThat(
            embedded
                .services()
                .history()
                .list(id, any -> true, HistoryCursor.END, 100)
                .orThrow()
                .items())
        .hasSize(3);
  }

  @Test
  void anErasureThatWasCutShortIsFinishedByTheNextOwner() {
    String log = EntityKind.SUBSCRIBER.persistenceId(user);
    Position first = Position.ORIGIN.next(new Epoch(0, 1));
    journal()
        .append(
            log,
            new JournalEntry(
                first,
                Position.ORIGIN,
                List.of(
                    stamped(
                        new ChangeEvent.ChangeBegun(
                            1, Instant.EPOCH, EmbeddedNode.draft(user).profile())))),
            Instant.now())
        .join();
    journal()
        .append(
            log,
            new JournalEntry(first.next(first.epoch()), first, List.of(stamped(new Erased()))),
            Instant.now())
        .join();

    assertThat(embedded.services().entities().inspect(id).join().revision()).isZero();
    assertThat(traces(List.of(user))).isEmpty();
  }

  @Test
  void aDeletedSubscriberIsErasedWithItsLastEntry() {
    embedded.provision(user);
    update(0, 1);
    Instant alive = Instant.now();
    embedded.services().subscribers().delete(id, Author.API).orThrow();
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
    List<JournalEntry> entries = new ArrayList<>();
    Position position = Position.ORIGIN;
    for (int version = 1; version <= 300; version++) {
      if (version == late) {
        entries.add(
            new JournalEntry(
                position.next(new Epoch(1, 1)),
                position,
                List.of(stamped(new SettingsEvent.NodeNamed(new HostName("late"))))));
      }
      Position next = position.next(new Epoch(version < late ? 1 : 2, 1));
      entries.add(
          new JournalEntry(
              next,
              position,
              List.of(stamped(new SettingsEvent.NodeNamed(new HostName("n" + version))))));
      position = next;
    }
    Futures.all(entries, entry -> journal().append(log, entry, Instant.now())).join();

    LogReader<Settings> logReader = journal().open(log, Settings.EMPTY);
    logReader.play(Instant.MAX, new LogReader.Viewer<>() {});

    assertThat(logReader.log().state().nodes())
        .containsExactlyElementsOf(
            IntStream.rangeClosed(1, 300).mapToObj(n -> new HostName("n" + n)).toList());
    journal()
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
    embedded.updateEach(user, from, to, this::value);
  }

  private String groupLog() {
    return EntityKind.GROUP.persistenceId(
        embedded.services().entities().inspect(id).join().allGroups().get(0).name());
  }

  private static JournalStore journal() {
    return embedded.member().shards().journal();
  }

  private static void prune(Instant cutoff) {
    assertThat(
            new Pruning(
                    journal(),
                    embedded.services().entities(),
                    embedded.services().erasure(),
                    Clock.systemUTC())
                .pruneAll(cutoff, () -> true))
        .isZero();
  }

  private static List<String> traces(List<String> names) {
    return new Tables(embedded.store()).holding(names);
  }

  private static List<String> stored(String table, String column) {
    return new Tables(embedded.store()).rows("SELECT " + column + " FROM $." + table);
  }

  private List<String> valuesInSnapshots() {
    Pattern value = Pattern.compile(user + "-value[0-9]+");
    return stored("entity_snapshots", "snapshot_data").stream()
        .flatMap(row -> value.matcher(row).results().map(MatchResult::group))
        .toList();
  }
}
