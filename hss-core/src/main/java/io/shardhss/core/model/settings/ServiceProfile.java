package io.shardhss.core.model.settings;

import io.shardhss.core.model.value.Checks;
import java.util.List;

/** Filter criteria that any number of identities share. */
public record ServiceProfile(List<FilterCriterion> filterCriteria) {

  public static final ServiceProfile EMPTY = new ServiceProfile(List.of());

  public ServiceProfile {
    filterCriteria = Checks.atMost(256, "filterCriteria", filterCriteria);
    Checks.distinct(
        "filterCriteria", filterCriteria.stream().map(item -> "priority " + item.priority()));
  }

  /** An upper estimate of the profile's encoded size, in bytes. */
  public long weight() {
    return 64 + filterCriteria.stream().mapToLong(FilterCriterion::weight).sum();
  }
}
