package io.shardhss.http.api;

import io.shardhss.core.entity.subscriber.provisioning.Provisioned;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Precondition;
import io.shardhss.core.model.eventsourcing.Stored;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.Done;
import io.shardhss.core.model.value.InvalidValueException;
import io.shardhss.core.procedure.history.Difference;
import io.shardhss.core.procedure.history.History;
import io.shardhss.core.procedure.history.HistoryCursor;
import io.shardhss.core.procedure.history.Restoration;
import io.shardhss.core.procedure.provisioning.Erasure;
import io.shardhss.http.json.HistoryJson;
import io.shardhss.http.json.Json;
import io.shardhss.http.json.SubscriberJson;
import io.shardhss.http.server.Response;
import io.shardhss.http.server.RoutedRequest;
import io.shardhss.http.server.Routes;
import java.time.Instant;
import java.util.Optional;
import java.util.TreeSet;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A subscriber's past: it is listed, shown, restored and erased. */
public record HistoryRoutes(History history, Restoration restoration, Erasure erasure) {
  private static final Logger LOG = LoggerFactory.getLogger(HistoryRoutes.class);
  private static final String SERVICE = "serviceIndication";

  public void addTo(Routes routes) {
    String subscriber = "/v1/subscribers/*";
    routes.on("GET", subscriber + "/history", this::list);
    routes.on(
        "GET",
        subscriber + "/history/*",
        call ->
            Response.of(
                history.at(id(call), Json.time("the last part of the path", call.parameter(1))),
                moment -> Response.of(HistoryJson.of(moment))));
    routes.on("POST", subscriber + "/restore", this::restore);
    routes.on("POST", subscriber + "/erase", this::erase);
  }

  private Response list(RoutedRequest call) {
    call.only("after", "limit", "kind", SERVICE);
    Class<? extends Difference> kind =
        given(call, "kind")
            .<Class<? extends Difference>>map(HistoryRoutes::kind)
            .orElse(Difference.class);
    Optional<ServiceIndication> service = given(call, SERVICE).map(ServiceIndication::new);
    return Response.of(
        history.list(
            id(call),
            difference ->
                kind.isInstance(difference)
                    && (service.isEmpty()
                        || (difference instanceof Difference.Data data
                            && data.service().equals(service.get()))),
            given(call, "after").map(HistoryCursor::parse).orElse(HistoryCursor.END),
            Math.min(call.limit(), History.MAX_PAGE)),
        page -> Response.page(page, HistoryJson::of));
  }

  private Response restore(RoutedRequest call) {
    Json body = call.body().only("at", "identity", SERVICE, "dryRun", "etag");
    Instant time = body.get("at").time();
    if (body.find("identity").or(() -> body.find(SERVICE)).isPresent()) {
      body.only("at", "identity", SERVICE);
      return Response.stored(
          restoration.item(
              id(call),
              body.get("identity").as(PublicIdentity::new),
              body.get(SERVICE).as(ServiceIndication::new),
              time,
              call.author()));
    }
    Optional<String> seen = body.find("etag").map(Json::text);
    Precondition<Provisioned> expected =
        stored ->
            seen.isEmpty()
                || seen.get()
                    .equals(stored.map(SubscriberJson::version).map(Response::tagOf).orElse(""));
    return Response.of(
        restoration.losses(id(call), time),
        losses -> {
          Response report = Response.of(HistoryJson.of(losses));
          return body.flag("dryRun")
              ? report
              : Response.of(
                  restoration.subscriber(id(call), time, expected, call.author()),
                  stored -> report.withStatus(stored == Stored.CREATED ? 201 : 200));
        });
  }

  /** The log is the only record of an erasure, and does not say whose it was. */
  private Response erase(RoutedRequest call) {
    String force = call.only("force").query("force").orElse("false");
    Checks.require(force.matches("true|false"), "force must be true or false");
    Outcome<Done> outcome = erasure.erase(id(call), force.equals("true"), call.author());
    if (outcome instanceof Outcome.Ok) {
      LOG.info("A subscriber was erased by {}.", call.author());
    }
    return Response.deleted(outcome);
  }

  private static Class<? extends Difference> kind(String name) {
    return Optional.ofNullable(HistoryJson.KINDS.get(name))
        .orElseThrow(
            () ->
                new InvalidValueException(
                    "kind must be one of " + new TreeSet<>(HistoryJson.KINDS.keySet())));
  }

  private static Optional<String> given(RoutedRequest call, String parameter) {
    return call.query(parameter).filter(value -> !value.isEmpty());
  }

  private static SubscriberId id(RoutedRequest call) {
    return new SubscriberId(call.parameter(0));
  }
}
