package io.shardhss.core.entity.group;

import io.shardhss.core.model.data.RepositoryData;
import io.shardhss.core.model.data.SequenceNumber;
import io.shardhss.core.model.data.ServiceData;
import io.shardhss.core.model.data.ServiceIndication;

/** An item as it is stored. */
public record StoredItem(SequenceNumber sequence, ServiceData data) {

  public RepositoryData under(ServiceIndication service) {
    return new RepositoryData(service, sequence, data);
  }
}
