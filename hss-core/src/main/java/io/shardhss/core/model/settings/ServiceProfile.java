package io.shardhss.core.model.settings;

import static java.util.Objects.requireNonNull;

import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.Immutable;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Filter criteria that any number of identities share. A profile holds copies of those of its
 * shared iFC sets, so only Cx need know of the sets.
 */
public record ServiceProfile(List<FilterCriterion> filterCriteria) {

  public static final ServiceProfile EMPTY = new ServiceProfile(List.of());

  public ServiceProfile {
    filterCriteria = Checks.atMost(256, "filterCriteria", filterCriteria);
    Checks.distinct(
        "filterCriteria", filterCriteria.stream().map(item -> "priority " + item.priority()));
  }

  /** The ids of its shared iFC sets. */
  public List<Integer> sharedSets() {
    return filterCriteria.stream()
        .map(FilterCriterion::sharedSet)
        .filter(Objects::nonNull)
        .distinct()
        .sorted()
        .toList();
  }

  public List<FilterCriterion> ownCriteria() {
    return filterCriteria.stream().filter(criterion -> criterion.sharedSet() == null).toList();
  }

  /** Its own criteria, and those of these sets. Two with one priority make it invalid. */
  public ServiceProfile including(List<Integer> ids, Map<Integer, ServiceProfile> sets) {
    return new ServiceProfile(
        Immutable.concat(
            ownCriteria(),
            ids.stream()
                .distinct()
                .sorted()
                .flatMap(
                    id ->
                        requireNonNull(sets.get(id)).filterCriteria().stream()
                            .map(criterion -> criterion.from(id)))
                .toList()));
  }

  /** An upper estimate of the profile's encoded size, in bytes. */
  public long weight() {
    return 64 + filterCriteria.stream().mapToLong(FilterCriterion::weight).sum();
  }
}
