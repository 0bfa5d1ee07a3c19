package io.shardhss.core.entity.subscriber;

import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.entity.subscriber.authentication.Authentication;
import io.shardhss.core.entity.subscriber.ims.Ims;
import io.shardhss.core.entity.subscriber.ims.UserProfiles;
import io.shardhss.core.entity.subscriber.packet.PacketCore;
import io.shardhss.core.entity.subscriber.packet.SubscriptionData;
import io.shardhss.core.entity.subscriber.provisioning.Provisioning;
import io.shardhss.core.entity.subscriber.provisioning.SettingsCopy;
import io.shardhss.core.entity.subscriber.sh.ShUpdates;
import io.shardhss.core.entity.subscriber.watching.ShWatchers;
import io.shardhss.core.entity.watcher.ObservableEvent;
import io.shardhss.core.entity.watcher.Subscription;
import io.shardhss.core.entity.watcher.WatchEvent;
import io.shardhss.core.entity.watcher.Watched;
import io.shardhss.core.entity.watcher.Watcher;
import io.shardhss.core.entity.watcher.Watchers;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.data.Push;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.eventsourcing.Erased;
import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Stamped;
import io.shardhss.core.model.eventsourcing.State;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.settings.Apn;
import io.shardhss.core.model.settings.ApnName;
import io.shardhss.core.model.settings.ProfileName;
import io.shardhss.core.model.settings.ServiceProfile;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The state of a subscriber entity. It holds no rules of its own, and hands each event to its
 * slices.
 *
 * @param settings this subscriber's copy of the service profiles and APNs that are watched
 * @param logsPushes whether its log records what S-CSCFs and MMEs are owed; see {@link PushRules}
 */
public record Subscriber(
    Provisioning provisioning,
    SettingsCopy settings,
    Ims ims,
    PacketCore packetCore,
    Authentication authentication,
    ShUpdates sh,
    Watchers watchers,
    Listings listings,
    boolean logsPushes)
    implements State<Subscriber>, Watched {

  public static final Subscriber EMPTY =
      new Subscriber(
          Provisioning.EMPTY,
          SettingsCopy.NONE,
          Ims.NONE,
          PacketCore.NONE,
          Authentication.NONE,
          ShUpdates.NONE,
          Watchers.NONE,
          Listings.NONE,
          false);

  /** It is absent while the subscriber does not exist. */
  public @Nullable Profile profile() {
    return provisioning.current().profile();
  }

  /** The profile, if it has this identity. */
  public Optional<Profile> profileOf(Identity identity) {
    return Optional.ofNullable(profile()).filter(profile -> profile.has(identity));
  }

  public UserProfiles userProfiles(Map<ProfileName, ServiceProfile> serviceProfiles) {
    return new UserProfiles(profile(), ims, serviceProfiles);
  }

  public SubscriptionData subscriptionData(Map<ApnName, Apn.Numbered> apns) {
    return new SubscriptionData(profile(), packetCore, apns);
  }

  public ShWatchers shWatchers() {
    return new ShWatchers(watchers, profile(), ims, packetCore, settings.profiles());
  }

  /** Whether the events since an earlier state have left work for a projection to finish. */
  public boolean needsFollowUpSince(Subscriber earlier) {
    return (provisioning.change() != null
            && provisioning.revision() != earlier.provisioning.revision())
        || (sh.intent() != null && sh.tickets() != earlier.sh.tickets())
        || watchers.owesMoreThan(earlier.watchers)
        || Listings.lackMore(this, earlier);
  }

  /**
   * The events that bring the copy of the settings up to date, for all that is watched and for some
   * {@code more} topics.
   *
   * @param known a revision of the settings that the caller has seen
   */
  public Outcome<List<Event>> refreshSettings(List<Topic> more, Settings current, long known) {
    List<Topic> watched =
        Stream.of(
                watchers.all().stream().map(Watcher::topic),
                ims.downloaded(),
                packetCore.downloaded(),
                more.stream())
            .flatMap(topics -> topics)
            .toList();
    return settings.refresh(provisioning, watched, current, known);
  }

  @Override
  public Datum valueFor(Subscription subscription) {
    Subscription.Key key = subscription.key();
    Push push = key.topic().push();
    if (push == null) {
      return shWatchers().valueFor(subscription);
    }
    if (push.kind() == Push.Kind.AAA_PROFILE) {
      return subscriptionData(settings.apns()).sentToAaa((Imsi) key.identity());
    }
    return key.identity() instanceof PrivateIdentity owner
        ? userProfiles(settings.profiles()).of(push.scope(), owner)
        : subscriptionData(settings.apns()).sentTo((Imsi) key.identity(), push.scope());
  }

  @Override
  public Subscriber apply(Stamped stamped) {
    Subscriber state = this;
    for (Stamped step : sh.expand(stamped)) {
      Subscriber before = state.watchedBy(state.watchers.liveAt(step.at()));
      Subscriber after = step.event() instanceof Erased ? EMPTY : before.applyToSlices(step);
      state = after.logsPushes ? after : UnloggedPushes.recompute(before, step.event(), after);
    }
    return state;
  }

  private Subscriber applyToSlices(Stamped stamped) {
    Event event = stamped.event();
    Provisioning provisioned = provisioning.apply(event, watchers);
    Profile after = provisioned.current().profile();
    Subscriber next =
        new Subscriber(
            provisioned,
            event instanceof SettingsCopy copy ? copy : settings,
            ims.apply(event, profile(), after),
            packetCore.apply(event, profile(), after),
            authentication.apply(event, after),
            sh.apply(stamped),
            event instanceof WatchEvent watch ? watchers.apply(watch) : watchers,
            event instanceof Listings listed ? listed : listings,
            logsPushes || event instanceof PushRules.LoggingBegun);
    return event instanceof ObservableEvent
        ? next.watchedBy(shWatchers().after(stamped, next.shWatchers()))
        : next;
  }

  Subscriber watchedBy(Watchers others) {
    return new Subscriber(
        provisioning, settings, ims, packetCore, authentication, sh, others, listings, logsPushes);
  }
}
