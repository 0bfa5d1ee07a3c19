package io.shardhss.core.entity.subscriber.provisioning;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.entity.watcher.ObservableEvent;
import io.shardhss.core.model.data.Push;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.settings.Apn;
import io.shardhss.core.model.settings.ApnName;
import io.shardhss.core.model.settings.FilterCriterion;
import io.shardhss.core.model.settings.ProfileName;
import io.shardhss.core.model.settings.ServiceProfile;
import io.shardhss.core.model.settings.SharedName;
import io.shardhss.core.model.value.Immutable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The filter criteria and APNs that a subscriber's watchers follow, as an event and as a part of
 * its state. They live in the settings; the copy makes their edits changes in the subscriber's own
 * log.
 *
 * @param revision that of the settings
 */
public record SettingsCopy(
    long revision, Map<ProfileName, ServiceProfile> profiles, Map<ApnName, Apn.Numbered> apns)
    implements ObservableEvent {
  public static final SettingsCopy NONE = new SettingsCopy(0, Map.of(), Map.of());

  public SettingsCopy {
    // A stored record may lack it.
    apns = requireNonNullElse(apns, Map.of());
  }

  /**
   * The event that brings the copy up to date, if it needs one.
   *
   * @param known a revision of the settings that the caller has seen
   */
  public Outcome<List<Event>> refresh(
      Provisioning provisioning, List<Topic> watched, Settings settings, long known) {
    List<Topic> topics = watched.stream().filter(Topic::needsCriteria).distinct().toList();
    boolean attached =
        watched.stream()
            .anyMatch(topic -> topic.is(Push.Kind.SUBSCRIPTION) || topic.is(Push.Kind.AAA_PROFILE));
    if (topics.isEmpty() && !attached) {
      return Outcome.ok(List.of());
    }
    List<SharedName> inUse = provisioning.current().shared();
    Change change = provisioning.change();
    Map<ProfileName, ServiceProfile> freshProfiles = new HashMap<>();
    Map<ApnName, Apn.Numbered> freshApns = new HashMap<>();
    for (SharedName name :
        Immutable.concat(inUse, change == null ? List.of() : change.after().shared())) {
      if (name instanceof ProfileName profile && !topics.isEmpty()) {
        List<FilterCriterion> all =
            settings.profiles().getOrDefault(profile, ServiceProfile.EMPTY).filterCriteria();
        freshProfiles.put(
            profile,
            new ServiceProfile(
                all.stream()
                    .filter(
                        criterion -> topics.stream().anyMatch(topic -> topic.concerns(criterion)))
                    .toList()));
      } else if (name instanceof ApnName apn && attached && settings.has(apn)) {
        freshApns.put(apn, requireNonNull(settings.apns().get(apn)));
      }
    }
    // What is in use exists, so settings that lack it are behind.
    long needed =
        inUse.stream().allMatch(settings::has) ? Math.max(known, revision) : Long.MAX_VALUE;
    return settings
        .since(needed)
        .map(
            current ->
                freshProfiles.equals(profiles) && freshApns.equals(apns)
                    ? List.of()
                    : List.of(
                        new SettingsCopy(
                            settings.revision(),
                            Map.copyOf(freshProfiles),
                            Map.copyOf(freshApns))));
  }
}
