package io.shardhss.core.entity.subscriber.provisioning;

import io.shardhss.core.model.data.ServiceData;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.identity.GroupId;
import java.util.Map;

/**
 * Repository data that comes with a change to the subscriber. It is recorded in the same entry as
 * the commit, so whoever finishes the change also brings it to the groups.
 *
 * @param author the one in whose name the groups store it
 */
public record ProvisionedData(
    Author author, Map<GroupId, Map<ServiceIndication, ServiceData>> items) implements Event {
  public static final ProvisionedData NONE = new ProvisionedData(Author.HSS, Map.of());

  public Map<ServiceIndication, ServiceData> of(GroupId group) {
    return items.getOrDefault(group, Map.of());
  }
}
