package io.shardhss.cluster.entity;

import io.shardhss.cluster.journal.FollowUps;
import io.shardhss.cluster.journal.JournalStore;
import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.model.eventsourcing.State;
import java.time.Clock;
import java.util.function.BiConsumer;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the entities of one kind on one node have in common.
 *
 * @param feed absent without a change feed, and for the settings
 * @param outbox is shown an entity's name and its durable state after a recovery, a write or a
 *     prompt
 * @param appends is told of each write whether it succeeded, and how many nanoseconds it took
 */
record EntityServices<S extends State<S>>(
    EntityKind<S> kind,
    JournalStore journal,
    FollowUps followUps,
    @Nullable ChangeSink feed,
    HeapPassivation passivation,
    RecoveryQueue recoveries,
    Clock clock,
    Supplier<Settings> settings,
    BiConsumer<String, S> outbox,
    ObjLongConsumer<Boolean> appends) {}
