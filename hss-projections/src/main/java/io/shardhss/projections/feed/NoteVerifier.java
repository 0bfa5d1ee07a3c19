package io.shardhss.projections.feed;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.cluster.entity.EntityKind;
import io.shardhss.cluster.feed.ChangeNote;
import io.shardhss.cluster.journal.JournalEntry;
import io.shardhss.cluster.journal.JournalStore;
import io.shardhss.cluster.journal.LogReader;
import io.shardhss.core.entity.group.GroupEvent;
import io.shardhss.core.entity.watcher.DeliveryRequest;
import io.shardhss.core.locating.port.Directory;
import io.shardhss.core.locating.port.Entities;
import io.shardhss.core.model.async.Futures;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.State;
import io.shardhss.core.model.identity.EntityId;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.value.Immutable;
import io.shardhss.core.procedure.history.feed.FeedItem;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Asks the logs what a note does not say: whether its entry counts, and whose its alias group is.
 * Its methods block.
 */
public record NoteVerifier(JournalStore journal, Entities entities, Directory directory) {
  private static final Logger LOG = LoggerFactory.getLogger(NoteVerifier.class);

  /** The items of the notes that are confirmed, and of those others whose entries count. */
  List<FeedItem> itemsOf(List<ChangeNote> confirmed, List<ChangeNote> doubtful) {
    List<ChangeNote> notes = Immutable.concat(confirmed, counting(doubtful));
    Map<EntityId, SubscriberId> owners = new ConcurrentHashMap<>();
    Futures.each(
            notes,
            note ->
                guessOwner(note)
                    .thenAccept(owner -> owner.ifPresent(id -> owners.put(note.entity(), id))))
        .join();
    List<FeedItem> items = new ArrayList<>(notes.size());
    for (ChangeNote note : notes) {
      SubscriberId owner =
          owners.computeIfAbsent(note.entity(), group -> findOwner(note).orElse(null));
      if (owner != null) {
        note.changes().forEach(change -> items.add(new FeedItem(owner, change)));
      }
    }
    return items;
  }

  /**
   * Once the entity has answered, no write that was begun before can join its lineage or leave it.
   */
  private List<ChangeNote> counting(List<ChangeNote> doubtful) {
    Map<EntityId, List<ChangeNote>> byEntity =
        doubtful.stream().collect(Collectors.groupingBy(ChangeNote::entity));
    Futures.each(
            byEntity.keySet(),
            entity -> entities.ask(entity, new DeliveryRequest.Barrier(), Author.HSS))
        .join();
    List<ChangeNote> counting = new ArrayList<>();
    byEntity.forEach(
        (entity, notes) ->
            play(
                EntityKind.of(entity),
                entity,
                entry ->
                    notes.stream().filter(note -> note.describes(entry)).forEach(counting::add)));
    return counting;
  }

  /** A group never changes its owner, so even an outdated claim that names the group is right. */
  private CompletableFuture<Optional<SubscriberId>> guessOwner(ChangeNote note) {
    return note.entity() instanceof SubscriberId id
        ? completedFuture(Optional.of(id))
        : ownerIn(directory::guess, note);
  }

  /** The directory lets go of a group only after the group has logged that, with its owner. */
  private Optional<SubscriberId> findOwner(ChangeNote note) {
    return ownerIn(directory::find, note)
        .join()
        .or(
            () -> {
              AtomicReference<SubscriberId> owner = new AtomicReference<>();
              boolean exists =
                  play(
                      EntityKind.GROUP,
                      note.entity(),
                      entry ->
                          entry
                              .events()
                              .forEach(
                                  stamped -> {
                                    if (stamped.event() instanceof GroupEvent.Regrouped regrouped) {
                                      owner.set(regrouped.owner());
                                    }
                                  }));
              if (exists && owner.get() == null) {
                LOG.error(
                    "A change is left out of the feed, because alias group {} has no owner.",
                    note.entity());
              }
              return Optional.ofNullable(owner.get());
            });
  }

  private static CompletableFuture<Optional<SubscriberId>> ownerIn(
      Function<Identity, CompletableFuture<Optional<Directory.Claim>>> claims, ChangeNote note) {
    PublicIdentity member = note.changes().get(0).identity();
    return member == null
        ? completedFuture(Optional.empty())
        : claims
            .apply(member)
            .thenApply(
                found ->
                    found
                        .filter(claim -> note.entity().equals(claim.group()))
                        .map(Directory.Claim::subscriber));
  }

  /** Says whether the entity exists, as it does unless it has been erased. */
  private <S extends State<S>> boolean play(
      EntityKind<S> kind, EntityId entity, Consumer<JournalEntry> reader) {
    LogReader<S> log = journal.open(kind.persistenceId(entity.toString()), kind.empty());
    log.play(
        Instant.MAX,
        new LogReader.Viewer<>() {
          @Override
          public void entry(JournalEntry entry) {
            reader.accept(entry);
          }
        });
    return !log.log().state().equals(kind.empty());
  }
}
