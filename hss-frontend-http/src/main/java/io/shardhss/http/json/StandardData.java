package io.shardhss.http.json;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.core.locating.port.Validation;
import io.shardhss.core.model.data.RepositoryData;
import io.shardhss.core.model.data.ServiceData;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.InvalidValueException;
import io.shardhss.core.procedure.sh.EffectiveData;
import io.shardhss.servicedata.Indication;
import io.shardhss.servicedata.schema.SharedData;
import io.shardhss.servicedata.value.Content;
import io.shardhss.servicedata.value.ServiceDataException;
import io.shardhss.servicedata.xml.XmlData;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Repository data under the Service-Indications of TS 29.364. */
public final class StandardData {
  private StandardData() {}

  public static Indication indication(String name) {
    return Indication.named(name)
        .orElseThrow(
            () ->
                new InvalidValueException(
                    "TS 29.364 does not define %s; it defines %s"
                        .formatted(Checks.quote(name), List.of(Indication.values()))));
  }

  /** Finds corrupt data under the chosen Service-Indications. */
  public static Validation validation(Set<Indication> chosen) {
    return (service, data) ->
        Indication.named(service.name())
            .filter(chosen::contains)
            .flatMap(
                indication ->
                    decode(indication, data)
                        .fold(content -> Optional.empty(), fault -> Optional.of(fault.detail())));
  }

  /** The PSIs in SHARED-REPOSITORY-DATA-IDENTIFICATION. */
  public static List<String> pointers(ServiceData data) {
    return given(
        () ->
            SharedData.in(
                (XmlData) Indication.SHARED_DATA.decode(data.content(), data.namespaces())));
  }

  /** Data that is stored, and corrupt, is no fault of the request that finds it. */
  public static Outcome<Content> decode(Indication indication, ServiceData data) {
    try {
      return Outcome.ok(indication.decode(data.content(), data.namespaces()));
    } catch (ServiceDataException corrupt) {
      return Outcome.refused(Reason.CONFLICT, String.valueOf(corrupt.getMessage()));
    }
  }

  /** Does some work on what a request has given. */
  public static <T> T given(Supplier<T> work) {
    try {
      return work.get();
    } catch (ServiceDataException wrong) {
      throw new InvalidValueException(String.valueOf(wrong.getMessage()));
    }
  }

  /** An item with its source, and decoded if it is a standard one. */
  public static ObjectNode of(EffectiveData.Item item) {
    RepositoryData data = item.data();
    ObjectNode json = Json.object().put("serviceIndication", data.service().name());
    Json.put(json, "sharedBy", item.sharedBy());
    return json.setAll(of(data));
  }

  /** An item, decoded too if it is a standard one. */
  static ObjectNode of(RepositoryData data) {
    ObjectNode json = RepositoryJson.of(data);
    return Indication.named(data.service().name())
        .map(indication -> decode(indication, requireNonNull(data.data())))
        .map(
            outcome ->
                outcome.fold(
                    content -> json.<ObjectNode>set("decoded", content.json()),
                    fault -> json.put("problem", fault.detail())))
        .orElse(json);
  }
}
