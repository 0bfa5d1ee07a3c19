package io.shardhss.core.subscriber;

import io.shardhss.core.data.Topic;
import io.shardhss.core.entity.Event;
import io.shardhss.core.entity.Outcome;
import io.shardhss.core.settings.FilterCriterion;
import io.shardhss.core.settings.ProfileName;
import io.shardhss.core.settings.ServiceProfile;
import io.shardhss.core.settings.Settings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The filter criteria that a subscriber's watchers follow, as an event and as a part of its state.
 * Service profiles live in the settings; the copy makes their edits changes in the subscriber's own
 * log.
 *
 * @param revision that of the settings
 */
public record CriteriaCopy(long revision, Map<ProfileName, ServiceProfile> profiles)
    implements Event {
  static final CriteriaCopy NONE = new CriteriaCopy(0, Map.of());

  /**
   * The event that brings the copy up to date, if it needs one.
   *
   * @param known a revision of the settings that the caller has seen
   */
  Outcome<List<Event>> refresh(
      List<ProfileName> names, Stream<Topic> watched, Settings settings, long known) {
    List<Topic> topics = watched.filter(Topic::needsCriteria).distinct().toList();
    if (topics.isEmpty()) {
      return Outcome.ok(List.of());
    }
    Map<ProfileName, ServiceProfile> fresh = new HashMap<>();
    for (ProfileName name : names) {
      List<FilterCriterion> all =
          settings.profiles().getOrDefault(name, ServiceProfile.EMPTY).filterCriteria();
      fresh.put(
          name,
          new ServiceProfile(
              all.stream()
                  .filter(criterion -> topics.stream().anyMatch(topic -> topic.concerns(criterion)))
                  .toList()));
    }
    return settings
        .since(Math.max(known, revision))
        .map(
            current ->
                fresh.equals(profiles)
                    ? List.of()
                    : List.of(new CriteriaCopy(settings.revision(), Map.copyOf(fresh))));
  }
}
