package io.shardhss.core.entity.group;

import io.shardhss.core.model.data.ServiceData;
import java.util.Collection;
import java.util.Optional;

/** How much repository data the HSS is prepared to accept. */
public record Limits(int itemBytes, int groupBytes, int items) {

  private static final int NAMESPACE_BYTES = 2048;

  /** Why {@code data} cannot be stored beside the {@code others}, if it cannot. */
  Optional<String> exceededBy(ServiceData data, Collection<StoredItem> others) {
    long bytes = data.bytes();
    if (bytes > itemBytes) {
      return Optional.of("ServiceData may have at most " + itemBytes + " bytes, not " + bytes);
    }
    if (data.namespaceBytes() > NAMESPACE_BYTES) {
      return Optional.of(
          "the namespaces that ServiceData takes from outside may have at most "
              + NAMESPACE_BYTES
              + " bytes");
    }
    if (others.size() >= items) {
      return Optional.of("an alias group may have at most " + items + " Service-Indications");
    }
    if (bytes + others.stream().mapToLong(item -> item.data().bytes()).sum() > groupBytes) {
      return Optional.of("an alias group may hold at most " + groupBytes + " bytes of ServiceData");
    }
    return Optional.empty();
  }
}
