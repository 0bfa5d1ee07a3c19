package io.shardhss.core.repository;

/** An item as it is stored. */
public record Item(SequenceNumber sequence, ServiceData data) {

  public RepositoryData under(ServiceIndication service) {
    return new RepositoryData(service, sequence, data);
  }
}
