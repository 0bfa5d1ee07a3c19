package io.shardhss.core.port;

import io.shardhss.core.data.Topic;
import io.shardhss.core.entity.Done;
import io.shardhss.core.entity.Outcome;
import io.shardhss.core.entity.Reason;
import io.shardhss.core.repository.RepositoryData;
import io.shardhss.core.repository.ServiceData;
import io.shardhss.core.repository.ServiceIndication;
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
