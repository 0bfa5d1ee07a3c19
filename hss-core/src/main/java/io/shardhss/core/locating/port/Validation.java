package io.shardhss.core.locating.port;

import io.shardhss.core.model.data.RepositoryData;
import io.shardhss.core.model.data.ServiceData;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.value.Done;
import java.util.List;
import java.util.Optional;

/** Looks into repository data before it is stored, where the operator has asked for that. */
public interface Validation {
  /** The data is opaque. */
  Validation NONE = (service, data) -> Optional.empty();

  /** What is wrong with the data, if anything. */
  Optional<String> fault(ServiceIndication service, ServiceData data);

  /** Refuses the first change that is corrupt. A removal is never. */
  default Outcome<Done> check(List<RepositoryData> changes) {
    for (RepositoryData change : changes) {
      ServiceData data = change.data();
      Optional<String> fault = data == null ? Optional.empty() : fault(change.service(), data);
      if (fault.isPresent()) {
        return new Outcome.Refused<>(
            Reason.USER_DATA_NOT_RECOGNIZED,
            change.service() + " is corrupt: " + fault.get(),
            Topic.item(change.service()));
      }
    }
    return Outcome.ok(Done.DONE);
  }
}
