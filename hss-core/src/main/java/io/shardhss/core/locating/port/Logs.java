package io.shardhss.core.locating.port;

import io.shardhss.core.entity.group.AliasGroup;
import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.entity.subscriber.Subscriber;
import io.shardhss.core.model.eventsourcing.ReplayStep;
import io.shardhss.core.model.identity.GroupId;
import io.shardhss.core.model.identity.SubscriberId;
import java.time.Instant;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads what is kept of the entities' logs. Its methods block. */
public interface Logs {
  /**
   * A state of the past.
   *
   * @param keptFrom the time of the last event that has been dropped, if any has
   */
  record Past<S>(S state, @Nullable Instant keptFrom) {}

  /** Shows the events up to a time, and gives the state that they lead to. */
  Past<Subscriber> replay(SubscriberId id, Instant until, Consumer<ReplayStep<Subscriber>> reader);

  Past<AliasGroup> replay(GroupId id, Instant until, Consumer<ReplayStep<AliasGroup>> reader);

  void replaySettings(Consumer<ReplayStep<Settings>> reader);
}
