package io.shardhss.it.durability;

import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.shardhss.cluster.entity.HeapPassivation;
import io.shardhss.cluster.journal.Epoch;
import io.shardhss.cluster.journal.FollowUps;
import io.shardhss.cluster.journal.JournalEntry;
import io.shardhss.cluster.journal.JournalStore;
import io.shardhss.cluster.journal.LogFloor;
import io.shardhss.cluster.journal.Position;
import io.shardhss.cluster.journal.Replayed;
import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.entity.settings.SettingsEvent;
import io.shardhss.core.model.async.Futures;
import io.shardhss.core.model.async.UnavailableException;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Stamped;
import io.shardhss.core.model.eventsourcing.State;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.value.Done;
import io.shardhss.core.model.value.Immutable;
import io.shardhss.it.fixture.EmbeddedNode;
import io.shardhss.it.fixture.Recovery;
import io.shardhss.it.fixture.TestBed;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JournalIT {
  private static EmbeddedNode embedded;

  private final String name = TestBed.unique("log");

  @BeforeAll
  static void start() {
    embedded = EmbeddedNode.start(TestBed.unique("journal"));
  }

  @AfterAll
  static void stop() {
    embedded.close();
  }

  /** A partition holds 2,048 versions. */
  @ParameterizedTest
  @CsvSource({"2047, 0", "2048, 0", "4100, 0", "2050, 2000", "2100, 2100", "2049, 2048"})
  void aLogIsReplayedWholeAcrossPartitionsWithOrWithoutItsSnapshot(int length, int snapshot) {
    Epoch epoch = new Epoch(1, 1);
    List<Stamped> event =
        List.of(
            new Stamped(
                Instant.EPOCH, Author.API, new SettingsEvent.HostRemoved(new HostName("any"))));
    Futures.all(
            IntStream.range(0, length).boxed().toList(),
            version -> {
              Position follows = version == 0 ? Position.ORIGIN : new Position(epoch, version);
              CompletableFuture<Done> written =
                  journal()
                      .append(
                          name,
                          new JournalEntry(follows.next(epoch), follows, event),
                          Instant.now());
              return version % 100 == 0 ? completedFuture(written.join()) : written;
            })
        .join();
    if (snapshot > 0) {
      journal()
          .snapshot(
              name,
              new Replayed<>(
                  new Position(epoch, snapshot),
                  State.after(Settings.EMPTY, Collections.nCopies(snapshot + 7, event.get(0)))),
              Instant.now())
          .join();
    }

    assertThat(recover().revision()).isEqualTo(length + (snapshot > 0 ? 7 : 0));
  }

  /** Rows with one sequence number are sorted by their time, so both orders are tried. */
  @ParameterizedTest
  @ValueSource(ints = {-1, 1})
  void ofTwoOwnersEntriesWithOneSequenceNumberOnlyTheLaterOwnersIsReplayed(int seconds) {
    Instant now = Instant.now();
    Position first = append("first", Position.ORIGIN, 1, now);
    append("late", first, 1, now.plusSeconds(seconds));
    append("successor", first, 2, now);

    assertThat(recover().nodes()).containsExactly(new HostName("first"), new HostName("successor"));
  }

  @Test
  void anEntryThatLandsAfterItsLogWasErasedIsNotReplayed() {
    append("late", new Position(new Epoch(1, 1), 56), 1, Instant.now());

    assertThat(recover()).isEqualTo(Settings.EMPTY);
  }

  @Test
  void aSnapshotThatLandsAfterAnErasureDoesNotUndoIt() {
    Instant held = Instant.now().minusSeconds(2);
    Position first = append("first", Position.ORIGIN, 1, held);
    Settings state = recover();
    journal()
        .remove(name, new Replayed<>(first.next(first.epoch()), Settings.EMPTY), Instant.now())
        .join();

    journal().snapshot(name, new Replayed<>(first, state), held).join();

    assertThat(recover()).isEqualTo(Settings.EMPTY);
  }

  /** The plugin takes a snapshot that is replaced between its two reads for no snapshot at all. */
  @Test
  void aPrunedLogWhoseSnapshotIsMissedFailsInsteadOfComingBackEmpty() {
    Position first = append("first", Position.ORIGIN, 1, Instant.now());
    journal()
        .raise(name, new LogFloor<>(new Replayed<>(first, recover()), Instant.EPOCH), Instant.now())
        .join();
    journal().drop(name, 0, 1, Instant.now().plusMillis(1)).join();
    assertThat(recover().nodes()).containsExactly(new HostName("first"));

    embedded
        .store()
        .prepare("DELETE FROM $.entity_snapshots WHERE persistence_id = ?")
        .run(name)
        .join();

    assertThatThrownBy(this::recover).hasRootCauseInstanceOf(UnavailableException.class);
  }

  @Test
  void aFollowUpWhoseWriteWasSlowIsWrittenAgainAheadOfTheReader() {
    long start = System.currentTimeMillis();
    AtomicLong now = new AtomicLong(start);
    Queue<Long> readings = new ConcurrentLinkedQueue<>();
    InstantSource clock =
        () -> Instant.ofEpochMilli(requireNonNullElse(readings.poll(), now.get()));
    FollowUps log =
        new FollowUps(embedded.store(), List.of("slow"), clock.withZone(ZoneOffset.UTC));
    readings.add(start);
    now.addAndGet(10_000);
    log.note("late").join();
    now.addAndGet(120_000);
    List<String> seen = new ArrayList<>();
    for (long offset = start + 5000; !log.isUpToDate(offset); ) {
      FollowUps.Slice slice = log.read("slow", offset).join();
      seen.addAll(slice.entities());
      offset = slice.until();
    }
    assertThat(seen).containsExactly("late");
    assertThat(log.read("slow", now.get() + 3_600_000).join().until())
        .as("after a clock was ahead")
        .isLessThan(now.get());
  }

  @Test
  void followUpsGoOnceTheirMinuteIsDoneAndNoSooner() {
    long minute = (System.currentTimeMillis() / 60_000 + 1) * 60_000;
    AtomicLong now = new AtomicLong(minute + 1000);
    InstantSource clock = () -> Instant.ofEpochMilli(now.get());
    FollowUps log =
        new FollowUps(embedded.store(), List.of("done"), clock.withZone(ZoneOffset.UTC));
    log.note("erased").join();
    now.addAndGet(120_000);

    log.finish("done", minute + 59_000).join();
    assertThat(log.read("done", minute).join().entities()).containsExactly("erased");
    log.finish("done", minute + 60_000).join();
    assertThat(log.read("done", minute).join().entities()).isEmpty();
  }

  @Test
  void anErasedEntityLeavesTheFollowUpsAndALaterOneWithItsNameStays() {
    long minute = (System.currentTimeMillis() / 60_000 + 1) * 60_000;
    AtomicLong now = new AtomicLong(minute + 1000);
    InstantSource clock = () -> Instant.ofEpochMilli(now.get());
    FollowUps log =
        new FollowUps(embedded.store(), List.of("mixed"), clock.withZone(ZoneOffset.UTC));
    List<String> noted = IntStream.range(0, 50).mapToObj(n -> "entity" + n).toList();
    Futures.all(noted, log::note).join();
    Instant erasure = clock.instant();
    now.addAndGet(2000);
    log.note("entity41").join();
    now.addAndGet(120_000);

    log.forget(Set.of("entity40", "entity41"), erasure);

    assertThat(log.read("mixed", minute).join().entities())
        .containsExactlyInAnyOrderElementsOf(Immutable.minus(noted, List.of("entity40")));
  }

  /** The engine has room for 100 entities. */
  @Test
  void entitiesBeyondTheBudgetArePassivatedAndComeBackWhole() {
    List<String> users = IntStream.range(0, 150).mapToObj(n -> "user" + n).toList();
    users.forEach(embedded::provision);
    Futures.all(users, user -> embedded.update(user, 0, user)).join().forEach(Outcome::orThrow);
    HeapPassivation passivation = embedded.member().shards().passivation();
    long loads = passivation.loads();
    assertThat(users).allSatisfy(user -> assertThat(embedded.read(user)).isEqualTo(user));
    assertThat(passivation.loads() - loads).isGreaterThanOrEqualTo(50);
    await().until(() -> passivation.count() <= 100);
  }

  private Position append(String node, Position follows, int term, Instant time) {
    Position position = follows.next(new Epoch(term, 1));
    Stamped event = new Stamped(time, Author.API, new SettingsEvent.NodeNamed(new HostName(node)));
    journal().append(name, new JournalEntry(position, follows, List.of(event)), time).join();
    return position;
  }

  private Settings recover() {
    return Recovery.of(embedded, Recovery.FENCED, name, Settings.EMPTY);
  }

  private static JournalStore journal() {
    return embedded.member().shards().journal();
  }
}
