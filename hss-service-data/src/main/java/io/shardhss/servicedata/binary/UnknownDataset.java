package io.shardhss.servicedata.binary;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.servicedata.value.Range;
import io.shardhss.servicedata.value.ServiceDataException;

/**
 * A dataset of a later release or of a vendor. It is written back as it came (§6.5.3).
 *
 * @param content what follows the header
 */
public record UnknownDataset(int identifier, Octets content) implements Dataset {
  static final Range IDENTIFIERS = new Range(0, 0xffff);

  public UnknownDataset {
    IDENTIFIERS.check(identifier);
    ServiceDataException.require(
        Kind.of(identifier).isEmpty(), () -> "dataset " + identifier + " is a known one");
  }

  @Override
  public byte[] bytes() {
    Output out = new Output(identifier);
    out.append(content.toArray());
    return out.finish();
  }

  @Override
  public ObjectNode json() {
    return JsonNodeFactory.instance
        .objectNode()
        .put("identifier", identifier)
        .put("content", content.hex());
  }
}
