package io.shardhss.core.entity.group;

import static java.util.Objects.requireNonNull;

import io.shardhss.core.entity.watcher.Subscription;
import io.shardhss.core.entity.watcher.WatchEvent;
import io.shardhss.core.entity.watcher.Watched;
import io.shardhss.core.entity.watcher.Watcher;
import io.shardhss.core.entity.watcher.Watchers;
import io.shardhss.core.entity.watcher.Watchers.Effect;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.data.RepositoryData;
import io.shardhss.core.model.data.SequenceNumber;
import io.shardhss.core.model.data.ServiceData;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Erased;
import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.eventsourcing.Receipts;
import io.shardhss.core.model.eventsourcing.Stamped;
import io.shardhss.core.model.eventsourcing.State;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.value.Immutable;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The public identities that share repository data (TS 29.328 table 7.6.1, note 3), with that data.
 *
 * @param settled the last of the subscriber's changes that has ended here
 * @param held the last of the subscriber's changes that has put the group on hold
 * @param ruling whether the subscriber's latest intent was carried out; snapshots store this name
 */
public record AliasGroup(
    long settled,
    long held,
    GroupEvent.IntentDecided ruling,
    Set<PublicIdentity> members,
    Map<ServiceIndication, StoredItem> items,
    Watchers watchers,
    Receipts receipts)
    implements State<AliasGroup>, Watched {
  public static final AliasGroup EMPTY =
      new AliasGroup(
          0,
          0,
          new GroupEvent.IntentDecided(0, false),
          Set.of(),
          Map.of(),
          Watchers.NONE,
          Receipts.NONE);

  public Optional<StoredItem> find(ServiceIndication service) {
    return Optional.ofNullable(items.get(service));
  }

  /** An item that does not exist has no ServiceData. */
  public RepositoryData read(ServiceIndication service) {
    StoredItem item = items.get(service);
    return item == null
        ? new RepositoryData(service, SequenceNumber.NEW, null)
        : item.under(service);
  }

  /** The events that give some items these values, whatever their sequence numbers are. */
  List<Event> storing(Map<ServiceIndication, ServiceData> wanted) {
    return wanted.entrySet().stream()
        .filter(item -> !item.getValue().equals(read(item.getKey()).data()))
        .sorted(Comparator.comparing(item -> item.getKey().name()))
        .<Event>map(
            item ->
                new GroupEvent.DataStored(
                    item.getKey(),
                    find(item.getKey())
                        .map(old -> old.sequence().next())
                        .orElse(SequenceNumber.NEW),
                    item.getValue(),
                    null))
        .toList();
  }

  public boolean isOnHold() {
    return held > settled;
  }

  @Override
  public Datum valueFor(Subscription subscription) {
    return new Datum.Repository(read(requireNonNull(subscription.key().topic().service())));
  }

  @Override
  public AliasGroup apply(Stamped stamped) {
    Event event = stamped.event();
    if (event instanceof Erased) {
      return EMPTY;
    }
    Watchers live = watchers.liveAt(stamped.at());
    if (event instanceof GroupEvent.DataStored stored) {
      return updated(
          Immutable.with(items, stored.service(), new StoredItem(stored.sequence(), stored.data())),
          live.after(
              watcher ->
                  changed(watcher, stored.service(), stamped.author(), Effect.Simple.BEHIND)),
          receipts.after(stamped, stored.receipt()));
    }
    if (event instanceof GroupEvent.DataRemoved removed) {
      Effect removal = removal(removed.service(), removed.sequence());
      return updated(
          Immutable.without(items, removed.service()),
          live.after(watcher -> changed(watcher, removed.service(), stamped.author(), removal)),
          receipts.after(stamped, removed.receipt()));
    }
    if (event instanceof WatchEvent watch) {
      return updated(items, live.apply(watch), receipts);
    }
    if (event instanceof GroupEvent.Held hold) {
      return new AliasGroup(settled, hold.revision(), ruling, members, items, live, receipts);
    }
    if (event instanceof GroupEvent.Released release) {
      return new AliasGroup(release.revision(), held, ruling, members, items, live, receipts);
    }
    if (event instanceof GroupEvent.IntentDecided decided) {
      return new AliasGroup(settled, held, decided, members, items, live, receipts);
    }
    if (event instanceof GroupEvent.MembersLeft left) {
      Set<PublicIdentity> staying = Set.copyOf(Immutable.minus(members, left.members()));
      Watchers told =
          live.after(
              watcher ->
                  watcher.isEnding() || !left.members().contains(identityOf(watcher))
                      ? Effect.Simple.NONE
                      : departure(watcher));
      return new AliasGroup(settled, held, ruling, staying, items, told, receipts);
    }
    GroupEvent.Regrouped regrouped = (GroupEvent.Regrouped) event;
    Set<Subscription.Party> told = new HashSet<>(regrouped.told());
    return new AliasGroup(
        regrouped.revision(),
        held,
        ruling,
        Set.copyOf(regrouped.members()),
        regrouped.members().isEmpty() ? Map.of() : items,
        live.after(watcher -> regrouped(watcher, regrouped, told)),
        receipts);
  }

  /** Every watcher of the item falls behind, but for the author, who holds the latest value. */
  private static Effect changed(
      Watcher watcher, ServiceIndication service, Author author, Effect forOthers) {
    if (!service.equals(watcher.topic().service()) || watcher.isOwedADeletion()) {
      return Effect.Simple.NONE;
    }
    if (!author.is(watcher.key().server())) {
      return watcher.isEnding() ? Effect.Simple.NONE : forOthers;
    }
    return watcher.isEnding() || forOthers instanceof Effect.Last
        ? Effect.Simple.ENDED
        : Effect.Simple.UP_TO_DATE;
  }

  private Effect regrouped(
      Watcher watcher, GroupEvent.Regrouped event, Set<Subscription.Party> told) {
    if (watcher.isEnding() || event.members().contains(identityOf(watcher))) {
      return Effect.Simple.NONE;
    }
    return event.deleted().contains(identityOf(watcher))
        ? Watchers.deletion(watcher, told)
        : departure(watcher);
  }

  /**
   * An identity that has left the group no longer reaches its data, which its watchers see as a
   * removal.
   */
  private Effect departure(Watcher watcher) {
    ServiceIndication service = requireNonNull(watcher.topic().service());
    return removal(service, read(service).sequence().next());
  }

  private static PublicIdentity identityOf(Watcher watcher) {
    return (PublicIdentity) watcher.key().identity();
  }

  private static Effect removal(ServiceIndication service, SequenceNumber sequence) {
    return new Effect.Last(new Datum.Repository(new RepositoryData(service, sequence, null)));
  }

  private AliasGroup updated(
      Map<ServiceIndication, StoredItem> newItems, Watchers newWatchers, Receipts newReceipts) {
    return new AliasGroup(settled, held, ruling, members, newItems, newWatchers, newReceipts);
  }
}
