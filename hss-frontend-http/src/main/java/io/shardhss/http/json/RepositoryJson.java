package io.shardhss.http.json;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.core.model.data.RepositoryData;
import io.shardhss.core.model.data.SequenceNumber;
import io.shardhss.core.model.data.ServiceData;
import io.shardhss.core.model.data.ServiceIndication;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** One item of repository data. */
public final class RepositoryJson {
  private RepositoryJson() {}

  /** {@code embeddable} refuses content that could not be served on Sh. */
  public static RepositoryData change(
      ServiceIndication service, Json body, UnaryOperator<ServiceData> embeddable) {
    body.only("sequenceNumber", "serviceData", "namespaces");
    Map<String, String> namespaces = body.find("namespaces").map(Json::texts).orElse(Map.of());
    return new RepositoryData(
        service,
        sequence(body.get("sequenceNumber")),
        body.get("serviceData")
            .as(content -> embeddable.apply(new ServiceData(content, namespaces))));
  }

  public static SequenceNumber sequence(Json json) {
    return json.make(() -> new SequenceNumber(json.number()));
  }

  public static ObjectNode of(RepositoryData item) {
    ServiceData data = requireNonNull(item.data());
    ObjectNode json =
        Json.object()
            .put("sequenceNumber", item.sequence().value())
            .put("serviceData", data.content());
    if (!data.namespaces().isEmpty()) {
      new TreeMap<>(data.namespaces()).forEach(json.putObject("namespaces")::put);
    }
    return json;
  }
}
