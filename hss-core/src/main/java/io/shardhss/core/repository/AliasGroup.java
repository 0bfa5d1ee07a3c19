package io.shardhss.core.repository;

import io.shardhss.core.entity.Author;
import io.shardhss.core.entity.Stamped;
import io.shardhss.core.entity.State;
import io.shardhss.core.identity.GroupId;
import io.shardhss.core.identity.PublicIdentity;
import io.shardhss.core.repository.Watcher.Debt;
import io.shardhss.core.repository.Watcher.Kind;
import io.shardhss.core.value.Immutable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The public identities that share repository data (TS 29.328 table 7.6.1, note 3), with that data.
 *
 * @param settled the last of the subscriber's changes that has ended here
 * @param held the last of the subscriber's changes that has put the group on hold
 * @param serial counts the events that can leave a watcher behind
 */
public record AliasGroup(
    long settled,
    long held,
    Set<PublicIdentity> members,
    Map<ServiceIndication, Item> items,
    long serial,
    Watchers watchers,
    List<Receipt> receipts)
    implements State<AliasGroup, GroupEvent> {

  public static final AliasGroup EMPTY =
      new AliasGroup(0, 0, Set.of(), Map.of(), 0, Watchers.NONE, List.of());

  public Optional<Item> find(ServiceIndication service) {
    return Optional.ofNullable(items.get(service));
  }

  public boolean isOnHold() {
    return held > settled;
  }

  /** Whether a watcher has fallen behind since then, or is behind by another route. */
  public boolean owesMoreThan(AliasGroup earlier) {
    return watchers.all().stream()
            .anyMatch(watcher -> watcher.debt() != null && watcher.debt().serial() > earlier.serial)
        || !earlier.watchers.behind().containsAll(watchers.behind());
  }

  /** What the watchers have yet to be told. */
  public List<Notification> owed(GroupId id, Instant now) {
    List<Notification> owed = new ArrayList<>();
    for (Watcher watcher : watchers.liveAt(now).all()) {
      Debt debt = watcher.debt();
      if (debt != null) {
        ServiceIndication service = watcher.key().service();
        RepositoryData change =
            switch (debt.kind()) {
              case DATA_CHANGED -> find(service).orElseThrow().under(service);
              case DATA_REMOVED -> new RepositoryData(service, debt.sequence(), null);
              case IDENTITY_DELETED -> null;
            };
        owed.add(new Notification(id, debt.serial(), watcher.subscription(), change));
      }
    }
    return owed;
  }

  boolean hasApplied(Author author, long receipt, Instant now) {
    return receipts.stream()
        .anyMatch(
            kept -> kept.id() == receipt && kept.author().equals(author) && kept.isKeptAt(now));
  }

  @Override
  public AliasGroup apply(Stamped<GroupEvent> stamped) {
    GroupEvent event = stamped.event();
    Watchers live = watchers.liveAt(stamped.at());
    long next = serial + 1;
    if (event instanceof GroupEvent.DataStored stored) {
      Debt debt = new Debt(next, Kind.DATA_CHANGED, stored.sequence());
      return updated(
          Immutable.with(items, stored.service(), new Item(stored.sequence(), stored.data())),
          live.changed(stored.service(), stamped.author(), debt),
          receiptsAfter(stamped, stored.receipt()));
    }
    if (event instanceof GroupEvent.DataRemoved removed) {
      Debt debt = new Debt(next, Kind.DATA_REMOVED, removed.sequence());
      return updated(
          Immutable.without(items, removed.service()),
          live.changed(removed.service(), stamped.author(), debt),
          receiptsAfter(stamped, removed.receipt()));
    }
    if (event instanceof GroupEvent.Subscribed subscribed) {
      Subscription subscription = subscribed.subscription();
      SequenceNumber current = find(subscription.key().service()).orElseThrow().sequence();
      return updated(items, live.subscribed(subscription, next, current), receipts);
    }
    if (event instanceof GroupEvent.Unsubscribed ended) {
      return watchedBy(live.without(watcher -> ended.keys().contains(watcher.key())));
    }
    if (event instanceof GroupEvent.Notified notified) {
      return watchedBy(live.notified(notified.key(), notified.serial()));
    }
    if (event instanceof GroupEvent.Held hold) {
      return new AliasGroup(settled, hold.revision(), members, items, serial, live, receipts);
    }
    if (event instanceof GroupEvent.Released release) {
      return new AliasGroup(release.revision(), held, members, items, serial, live, receipts);
    }
    GroupEvent.Regrouped regrouped = (GroupEvent.Regrouped) event;
    return new AliasGroup(
        regrouped.revision(),
        held,
        Set.copyOf(regrouped.members()),
        regrouped.members().isEmpty() ? Map.of() : items,
        next,
        live.regrouped(regrouped, items, next),
        receipts);
  }

  private AliasGroup updated(
      Map<ServiceIndication, Item> newItems, Watchers newWatchers, List<Receipt> newReceipts) {
    return new AliasGroup(settled, held, members, newItems, serial + 1, newWatchers, newReceipts);
  }

  private AliasGroup watchedBy(Watchers newWatchers) {
    return new AliasGroup(settled, held, members, items, serial, newWatchers, receipts);
  }

  private List<Receipt> receiptsAfter(Stamped<GroupEvent> update, @Nullable Long id) {
    int lapsed = 0;
    while (lapsed < receipts.size() && !receipts.get(lapsed).isKeptAt(update.at())) {
      lapsed++;
    }
    return id == null
        ? receipts
        : Immutable.append(
            receipts.subList(lapsed, receipts.size()),
            new Receipt(update.author(), id, update.at()),
            Receipt.MAX_PER_GROUP);
  }
}
