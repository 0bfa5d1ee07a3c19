package io.shardhss.cluster.history;

import io.shardhss.cluster.entity.EntityKind;
import io.shardhss.cluster.journal.JournalStore;
import io.shardhss.cluster.journal.LogFloor;
import io.shardhss.cluster.journal.LogReader;
import io.shardhss.core.entity.group.AliasGroup;
import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.entity.subscriber.Subscriber;
import io.shardhss.core.locating.port.Logs;
import io.shardhss.core.model.eventsourcing.ReplayStep;
import io.shardhss.core.model.eventsourcing.State;
import io.shardhss.core.model.identity.GroupId;
import io.shardhss.core.model.identity.SubscriberId;
import java.time.Instant;
import java.util.function.Consumer;

/** Reads the logs straight from the store, so that it holds up no entity. */
public record JournalLogs(JournalStore journal) implements Logs {
  @Override
  public Past<Subscriber> replay(
      SubscriberId id, Instant until, Consumer<ReplayStep<Subscriber>> reader) {
    return replay(EntityKind.SUBSCRIBER, id.name(), until, reader);
  }

  @Override
  public Past<AliasGroup> replay(
      GroupId id, Instant until, Consumer<ReplayStep<AliasGroup>> reader) {
    return replay(EntityKind.GROUP, id.name(), until, reader);
  }

  @Override
  public void replaySettings(Consumer<ReplayStep<Settings>> reader) {
    replay(EntityKind.SETTINGS, EntityKind.ALL_SETTINGS, Instant.MAX, reader);
  }

  private <S extends State<S>> Past<S> replay(
      EntityKind<S> kind, String name, Instant until, Consumer<ReplayStep<S>> reader) {
    LogReader<S> logReader = journal.open(kind.persistenceId(name), kind.empty());
    logReader.play(
        until,
        new LogReader.Viewer<>() {
          @Override
          public void step(ReplayStep<S> step) {
            reader.accept(step);
          }
        });
    return new Past<>(logReader.log().state(), logReader.floor().map(LogFloor::at).orElse(null));
  }
}
