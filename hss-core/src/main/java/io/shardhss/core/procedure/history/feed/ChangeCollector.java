package io.shardhss.core.procedure.history.feed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.shardhss.core.entity.group.AliasGroup;
import io.shardhss.core.entity.subscriber.Subscriber;
import io.shardhss.core.model.data.SequenceNumber;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.ReplayStep;
import io.shardhss.core.model.eventsourcing.Stamped;
import io.shardhss.core.model.eventsourcing.State;
import io.shardhss.core.model.identity.EntityId;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.settings.ChangeKind;
import io.shardhss.core.procedure.history.AuthoredDifferences;
import io.shardhss.core.procedure.history.Difference;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Turns the events of one log into changes. An entity that writes an entry and a later replay of
 * that entry get the same ids, so an erasure can find a subscriber's items without an index.
 */
public final class ChangeCollector {
  private static final HexFormat HEX = HexFormat.of();

  private final EntityId entity;
  private final Consumer<EntityChange> reader;
  private long version = -1;
  private short place;

  public ChangeCollector(EntityId entity, Consumer<EntityChange> reader) {
    this.entity = entity;
    this.reader = reader;
  }

  /** The changes of one entry, whose events lead from one state to another. */
  public static <S extends State<S>> List<EntityChange> ofEntry(
      EntityId entity, S first, List<Stamped> events, S last) {
    List<EntityChange> changes = new ArrayList<>(1);
    ChangeCollector collector = new ChangeCollector(entity, changes::add);
    S before = first;
    for (int index = 0; index < events.size(); index++) {
      S after = index == events.size() - 1 ? last : before.apply(events.get(index));
      collector.accept(new ReplayStep<>(0, index, events.get(index), before, after));
      before = after;
    }
    return changes;
  }

  /** Takes the next step of a subscriber's or an alias group's log. */
  public void accept(ReplayStep<?> step) {
    if (step.version() != version) {
      version = step.version();
      place = 0;
    }
    AuthoredDifferences made;
    PublicIdentity member = null;
    if (step.before() instanceof AliasGroup group) {
      made = AuthoredDifferences.ofGroup(group, step.stamped(), (AliasGroup) step.after());
      member = group.members().stream().min(Comparator.comparing(PublicIdentity::uri)).orElse(null);
    } else {
      made =
          AuthoredDifferences.ofSubscriber(
              (Subscriber) step.before(), step.stamped(), (Subscriber) step.after());
    }
    for (Difference difference : made.differences()) {
      reader.accept(change(step.stamped().at(), made.author(), member, difference));
    }
  }

  private EntityChange change(
      Instant at, Author author, @Nullable PublicIdentity member, Difference difference) {
    long hash = UUID.nameUUIDFromBytes(entity.key().getBytes(UTF_8)).getLeastSignificantBits();
    String id = FeedCursor.positionOf(at) + HEX.toHexDigits(hash) + HEX.toHexDigits(place++);
    if (difference instanceof Difference.Data data) {
      // A removal takes the next number, as it does on Sh.
      SequenceNumber sequence =
          data.after() == null
              ? requireNonNull(data.before()).sequence().next()
              : data.after().sequence();
      return new EntityChange(
          id,
          at,
          author,
          ChangeKind.REPOSITORY_DATA,
          EntityChange.Action.between(data.before(), data.after()),
          member,
          data.service(),
          sequence);
    }
    if (difference instanceof Difference.Provisioned profile) {
      return new EntityChange(
          id,
          at,
          author,
          ChangeKind.SUBSCRIBER,
          EntityChange.Action.between(profile.before(), profile.after()),
          null,
          null,
          null);
    }
    ChangeKind kind =
        difference instanceof Difference.Watching ? ChangeKind.WATCHERS : ChangeKind.ACTIVITY;
    return new EntityChange(id, at, author, kind, null, member, null, null);
  }
}
