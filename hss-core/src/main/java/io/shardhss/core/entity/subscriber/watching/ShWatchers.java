package io.shardhss.core.entity.subscriber.watching;

import static java.util.Objects.requireNonNull;

import io.shardhss.core.entity.subscriber.ims.Ims;
import io.shardhss.core.entity.subscriber.packet.PacketCore;
import io.shardhss.core.entity.subscriber.packet.PacketCoreEvent;
import io.shardhss.core.entity.subscriber.sh.Edited;
import io.shardhss.core.entity.watcher.Subscription;
import io.shardhss.core.entity.watcher.Watcher;
import io.shardhss.core.entity.watcher.Watchers;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.data.ShFeature;
import io.shardhss.core.model.eventsourcing.Stamped;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.profile.PrivateUser;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.core.model.settings.Operation;
import io.shardhss.core.model.settings.ProfileName;
import io.shardhss.core.model.settings.ServiceProfile;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The application servers that watch a subscriber, with the data that they see. */
public record ShWatchers(
    Watchers watchers,
    @Nullable Profile profile,
    Ims ims,
    PacketCore packetCore,
    Map<ProfileName, ServiceProfile> serviceProfiles) {

  /**
   * The private identities that a server waits to hear of: their URRP flags (TS 23.401 §5.3.11).
   */
  public Set<PrivateIdentity> awaited() {
    return watchers.all().stream()
        .filter(
            watcher ->
                watcher.topic().reference() == DataReference.UE_REACHABILITY_FOR_IP
                    && !watcher.isEnding())
        .flatMap(watcher -> user(watcher.subscription()).owner().stream())
        .map(PrivateUser::id)
        .collect(Collectors.toSet());
  }

  /**
   * Annex C.1 has the sets in elements of their own for a server with Notif-Eff, or one that
   * watches several.
   */
  public Datum valueFor(Subscription subscription) {
    Subscription.Key key = subscription.key();
    boolean labelled =
        key.topic().set() != null
            && (subscription.conditions().features().contains(ShFeature.NOTIF_EFF)
                || watchers.all().stream()
                        .filter(
                            other ->
                                other.topic().set() != null
                                    && other.key().party().equals(key.party()))
                        .count()
                    > 1);
    return valueFor(subscription, labelled);
  }

  /**
   * The watchers after an event that has led to {@code next}. Whoever sees a change falls behind.
   */
  public Watchers after(Stamped stamped, ShWatchers next) {
    Set<Subscription.Party> told = new HashSet<>();
    return watchers.after(watcher -> effect(watcher, stamped, next, told));
  }

  /**
   * The watchers, except that a server that was behind in {@code earlier} stays behind after its
   * own update. The reason is that a notification with the older value could arrive after that
   * update.
   */
  public List<Watcher> keepingAuthorsBehind(Watchers earlier) {
    Set<Subscription> behind =
        earlier.all().stream()
            .filter(watcher -> watcher.debt() != null && !watcher.isEnding())
            .map(Watcher::subscription)
            .collect(Collectors.toSet());
    return watchers.applicationServers().stream()
        .map(
            watcher ->
                watcher.debt() == null && behind.contains(watcher.subscription())
                    ? earlier.owing(watcher.subscription(), null)
                    : watcher)
        .toList();
  }

  /**
   * TS 29.328 §6.1.4.1. A server is not told of what it has set itself, but it is told of the
   * criteria that this masks.
   */
  private Watchers.Effect effect(
      Watcher watcher, Stamped stamped, ShWatchers next, Set<Subscription.Party> told) {
    Subscription subscription = watcher.subscription();
    DataReference reference = watcher.topic().reference();
    if (watcher.isEnding() || watcher.topic().push() != null) {
      return Watchers.Effect.Simple.NONE;
    }
    if (next.profile == null || !next.profile.has(watcher.key().identity())) {
      return Watchers.deletion(watcher, told);
    }
    if (reference == DataReference.UE_REACHABILITY_FOR_IP) {
      return stamped.event() instanceof PacketCoreEvent.BecameReachable reachable
              && user(subscription)
                  .owner()
                  .filter(owner -> owner.id().equals(reachable.owner()))
                  .isPresent()
          ? new Watchers.Effect.Last(new Datum.Reachable(reachable.through()))
          : Watchers.Effect.Simple.NONE;
    }
    if (valueFor(subscription, false).equals(next.valueFor(subscription, false))) {
      return Watchers.Effect.Simple.NONE;
    }
    boolean own =
        stamped.event() instanceof Edited
            && stamped.author().is(watcher.key().server())
            && reference.offers(Operation.UPDATE);
    return own ? Watchers.Effect.Simple.UP_TO_DATE : Watchers.Effect.Simple.BEHIND;
  }

  private Datum valueFor(Subscription subscription, boolean labelled) {
    return new ShView(user(subscription), ims, packetCore, serviceProfiles, true, labelled, false)
        .of(subscription.key().topic());
  }

  private ShUser user(Subscription subscription) {
    return new ShUser(
        requireNonNull(profile),
        subscription.user(),
        subscription.key().identity(),
        subscription.key().userName());
  }
}
