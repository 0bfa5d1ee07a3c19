package io.shardhss.http.api;

import static io.shardhss.http.json.StandardData.given;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.core.entity.group.DataRequest;
import io.shardhss.core.model.data.SequenceNumber;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.eventsourcing.Stored;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.Page;
import io.shardhss.core.procedure.sh.EffectiveData;
import io.shardhss.http.json.Json;
import io.shardhss.http.json.RepositoryJson;
import io.shardhss.http.json.StandardData;
import io.shardhss.http.server.Response;
import io.shardhss.http.server.RoutedRequest;
import io.shardhss.http.server.Routes;
import io.shardhss.servicedata.Forwarding;
import io.shardhss.servicedata.Indication;
import io.shardhss.servicedata.SupplementaryServices;
import io.shardhss.servicedata.value.Choice;
import io.shardhss.servicedata.value.Content;
import io.shardhss.servicedata.value.ServiceDataException;
import java.util.Optional;
import java.util.function.Function;

/** The service data of TS 29.364: decoded, edited, and with the shared data that applies. */
public record ServiceDataRoutes(ServiceDataEditor editor) {
  private static final String OFF = "that forwarding is off";
  private static final String SERVICES = "services";
  private static final String DECODED = "decoded";
  private static final String SEQUENCE = "sequenceNumber";

  public void addTo(Routes routes) {
    String item = "/v1/identities/*/repository-data/*";
    routes.on("GET", item + "/decoded", this::read);
    routes.on("PUT", item + "/decoded", this::replace);
    routes.on("PATCH", item + "/decoded", this::patch);
    routes.on("GET", item + "/services", this::services);
    routes.on("PATCH", item + "/services", this::patchServices);
    routes.on("GET", item + "/forwarding", this::forwardings);
    routes.on("GET", item + "/forwarding/*", this::target);
    routes.on("PUT", item + "/forwarding/*", this::forward);
    routes.on("DELETE", item + "/forwarding/*", this::stopForwarding);
    routes.on("GET", "/v1/identities/*/effective-data", this::effective);
    routes.on("GET", "/v1/identities/*/effective-data/*", this::effectiveItem);
  }

  private Response read(RoutedRequest call) {
    Indication indication = indication(call);
    return editor
        .items()
        .show(
            user(call),
            ServiceDataEditor.service(indication),
            item -> {
              ObjectNode json = Json.object().put(SEQUENCE, item.sequence().value());
              return Response.of(
                  StandardData.decode(indication, requireNonNull(item.data())),
                  content -> Response.of(json.<ObjectNode>set(DECODED, content.json())));
            });
  }

  private Response replace(RoutedRequest call) {
    Indication indication = indication(call);
    Json body = call.body().only(SEQUENCE, DECODED);
    SequenceNumber sequence = RepositoryJson.sequence(body.get(SEQUENCE));
    Content content = given(() -> indication.fromJson(body.get(DECODED).tree()));
    return Response.stored(
        given(() -> editor.by(call.author()).store(user(call), indication, sequence, content)));
  }

  private Response patch(RoutedRequest call) {
    Indication indication = indication(call);
    Json body = call.body().only(SEQUENCE, DECODED);
    JsonNode patch = body.get(DECODED).tree();
    return Response.stored(
        edit(
            call,
            body.find(SEQUENCE).map(RepositoryJson::sequence),
            old ->
                Outcome.ok(
                    indication.patch(old.map(Content::json).orElseGet(indication::blank), patch))));
  }

  private Response services(RoutedRequest call) {
    Indication indication = telephony(call);
    return Response.of(
        editor.effective().of(user(call), ServiceDataEditor.service(indication)),
        found ->
            Response.of(
                ServiceDataEditor.decode(found, indication),
                data -> {
                  Content content = data.orElseGet(() -> blank(indication));
                  ObjectNode json =
                      Json.object()
                          .put(
                              "nextSequenceNumber",
                              ServiceDataEditor.nextSequence(found, indication).value());
                  json.set(SERVICES, SupplementaryServices.of(content));
                  ObjectNode selective = json.putObject("selectiveRules");
                  SupplementaryServices.selectiveRules(content)
                      .forEach((service, ids) -> ids.forEach(selective.putArray(service)::add));
                  return Response.of(json);
                }));
  }

  private Response patchServices(RoutedRequest call) {
    Indication indication = telephony(call);
    Json body = call.body().only(SEQUENCE, SERVICES);
    JsonNode patch = body.get(SERVICES).tree();
    return Response.stored(
        edit(
            call,
            body.find(SEQUENCE).map(RepositoryJson::sequence),
            old ->
                Outcome.ok(
                    SupplementaryServices.patch(old.orElseGet(() -> blank(indication)), patch))));
  }

  private Response forwardings(RoutedRequest call) {
    return Response.of(
        editor.read(user(call), telephony(call)),
        data -> {
          ObjectNode json = Json.object();
          for (Forwarding one : Forwarding.values()) {
            data.flatMap(one::target).ifPresent(target -> json.put(Choice.name(one), target));
          }
          return Response.of(json);
        });
  }

  private Response target(RoutedRequest call) {
    Forwarding forwarding = forwarding(call);
    return Response.of(
        editor.read(user(call), telephony(call)),
        data ->
            data.flatMap(forwarding::target)
                .map(target -> Response.of(Json.object().put("target", target)))
                .orElseGet(() -> Response.problem(404, OFF)));
  }

  private Response forward(RoutedRequest call) {
    Indication indication = telephony(call);
    Forwarding forwarding = forwarding(call);
    String target = call.body().only("target").get("target").text();
    return Response.stored(
        edit(
            call,
            Optional.empty(),
            old -> Outcome.ok(forwarding.to(old.orElseGet(() -> blank(indication)), target))));
  }

  private Response stopForwarding(RoutedRequest call) {
    telephony(call);
    Forwarding forwarding = forwarding(call);
    return Response.deleted(
        edit(
            call,
            Optional.empty(),
            old ->
                old.filter(data -> forwarding.target(data).isPresent())
                    .map(data -> Outcome.ok(forwarding.stop(data)))
                    .orElseGet(() -> Outcome.refused(Reason.NOT_FOUND, OFF))));
  }

  private Response effective(RoutedRequest call) {
    return Response.of(
        editor.effective().of(user(call)),
        found -> {
          Page<EffectiveData.Item> page =
              Page.of(
                  found.items(), item -> item.data().service().name(), call.after(), call.limit());
          ObjectNode json = Json.page(page, StandardData::of);
          found.problems().forEach(json.putArray("problems")::add);
          return Response.of(json);
        });
  }

  private Response effectiveItem(RoutedRequest call) {
    ServiceIndication service = new ServiceIndication(call.parameter(1));
    return Response.of(
        editor.effective().of(user(call), service),
        found ->
            found
                .find(service)
                .map(item -> Response.of(StandardData.of(item)))
                .orElseGet(() -> Response.problem(404, DataRequest.absent(user(call), service))));
  }

  private Outcome<Stored> edit(
      RoutedRequest call,
      Optional<SequenceNumber> sequence,
      Function<Optional<Content>, Outcome<Content>> change) {
    return given(
        () -> editor.by(call.author()).edit(user(call), indication(call), sequence, change));
  }

  private static Content blank(Indication indication) {
    return indication.fromJson(indication.blank());
  }

  private static PublicIdentity user(RoutedRequest call) {
    return new PublicIdentity(call.parameter(0));
  }

  private static Indication indication(RoutedRequest call) {
    return StandardData.indication(call.parameter(1));
  }

  private static Indication telephony(RoutedRequest call) {
    Indication indication = indication(call);
    Checks.require(
        indication == Indication.MMTEL_BINARY || indication == Indication.MMTEL_SERVICES,
        "forwarding is part of " + Indication.MMTEL_BINARY + " or " + Indication.MMTEL_SERVICES);
    return indication;
  }

  private static Forwarding forwarding(RoutedRequest call) {
    return given(
        () ->
            ServiceDataException.at(
                "the condition", () -> Choice.named(Forwarding.class).parse(call.parameter(2))));
  }
}
