package io.shardhss.shclient;

import io.shardhss.servicedata.Indication;
import io.shardhss.servicedata.value.Content;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One item of repository data (TS 29.328 §7.6.1).
 *
 * @param serviceIndication the item's key
 * @param sequenceNumber 0 for a new item; each update takes the next, and 1 follows 65535
 * @param serviceData all that stands between the tags of ServiceData, character for character; null
 *     if the item does not exist
 * @param namespaces the prefixes that are declared around the ServiceData's content, with their
 *     URIs
 */
public record RepositoryItem(
    String serviceIndication,
    int sequenceNumber,
    @Nullable String serviceData,
    Map<String, String> namespaces) {
  private static final int LAST_NUMBER = 65535;

  /** Throws {@link IllegalArgumentException} for a sequence number beyond 0 to 65535. */
  public RepositoryItem {
    if (sequenceNumber < 0 || sequenceNumber > LAST_NUMBER) {
      throw new IllegalArgumentException(
          "A sequence number must be from 0 to 65535, not " + sequenceNumber);
    }
    serviceIndication = serviceIndication.strip();
    namespaces = serviceData == null ? Map.of() : Map.copyOf(namespaces);
  }

  /** An item whose data declares its own prefixes, if it has any. */
  public RepositoryItem(
      String serviceIndication, int sequenceNumber, @Nullable String serviceData) {
    this(serviceIndication, sequenceNumber, serviceData, Map.of());
  }

  /** Whether the item has data, which may be empty. */
  public boolean exists() {
    return serviceData != null;
  }

  /**
   * The data as TS 29.364 defines it, unless the item does not exist.
   *
   * @throws io.shardhss.servicedata.value.ServiceDataException if the data is not of that kind
   */
  public Optional<Content> content() {
    return Optional.ofNullable(serviceData)
        .map(
            text ->
                Indication.named(serviceIndication)
                    .map(known -> known.decode(text, namespaces))
                    .orElseGet(() -> Indication.decodeAny(text)));
  }

  /** The item with other data of TS 29.364. */
  public RepositoryItem withContent(Content content) {
    return new RepositoryItem(serviceIndication, sequenceNumber, content.text());
  }

  /** The item with other data: XML elements, base64, or text that is escaped for XML. */
  public RepositoryItem withServiceData(String text) {
    return new RepositoryItem(serviceIndication, sequenceNumber, text, namespaces);
  }

  /** The item without data. An update with that deletes it. */
  public RepositoryItem deleted() {
    return new RepositoryItem(serviceIndication, sequenceNumber, null);
  }

  /** The number that an update of this item must have (TS 29.328 §6.1.2.1, step 6). */
  public int nextSequenceNumber() {
    return exists() ? sequenceNumber % LAST_NUMBER + 1 : 0;
  }

  /** The data of {@code wanted}, as the update that follows this item. */
  RepositoryItem updateTo(RepositoryItem wanted) {
    return new RepositoryItem(
        serviceIndication, nextSequenceNumber(), wanted.serviceData, wanted.namespaces);
  }

  /** How many updates lead from an earlier item to this one. None leads to the number 0. */
  int updatesSince(RepositoryItem earlier) {
    return sequenceNumber == 0 && earlier.sequenceNumber != 0
        ? Integer.MAX_VALUE
        : Math.floorMod(sequenceNumber - earlier.sequenceNumber, LAST_NUMBER);
  }
}
