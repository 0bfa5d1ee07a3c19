package io.shardhss.http.api;

import io.shardhss.core.entity.subscriber.provisioning.Provisioned;
import io.shardhss.core.model.access.Role;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Precondition;
import io.shardhss.core.model.eventsourcing.Stored;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.Done;
import io.shardhss.core.model.value.InvalidValueException;
import io.shardhss.core.procedure.history.Difference;
import io.shardhss.core.procedure.history.History;
import io.shardhss.core.procedure.history.HistoryCursor;
import io.shardhss.core.procedure.history.Restoration;
import io.shardhss.core.procedure.history.RestorePlan;
import io.shardhss.core.procedure.provisioning.Erasure;
import io.shardhss.core.procedure.trace.Tracing;
import io.shardhss.http.json.HistoryJson;
import io.shardhss.http.json.Json;
import io.shardhss.http.json.SubscriberJson;
import io.shardhss.http.server.Response;
import io.shardhss.http.server.RoutedRequest;
import io.shardhss.http.server.Routes;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A subscriber's past: it is listed, shown, restored and erased. */
public record HistoryRoutes(
    History history, Restoration restoration, Erasure erasure, Tracing tracing) {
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

  /** An item that is restored gives no report, unless that is a dry run. */
  private Response restore(RoutedRequest call) {
    Json body = call.body().only("at", "before", "identity", SERVICE, "complete", "dryRun", "etag");
    Checks.require(
        body.find("at").isEmpty() || body.find("before").isEmpty(), "give at or before, not both");
    Instant time =
        body.find("before")
            .map(change -> change.time().minusNanos(1))
            .orElseGet(() -> body.get("at").time());
    boolean isItem = body.find("identity").or(() -> body.find(SERVICE)).isPresent();
    boolean complete = body.flag("complete");
    boolean dryRun = body.flag("dryRun");
    if (!isItem) {
      call.require(Role.PROVISIONING);
    }
    Precondition<Provisioned> expected =
        body.find("etag")
            .map(tag -> RoutedRequest.<Provisioned>expects(tag.text(), SubscriberJson::version))
            .orElse(Precondition.none());
    Outcome<RestorePlan> planned =
        isItem
            ? restoration.planItem(
                id(call),
                body.get("identity").as(PublicIdentity::new),
                body.get(SERVICE).as(ServiceIndication::new),
                time,
                complete)
            : restoration.planSubscriber(id(call), time, complete);
    return Response.of(
        planned,
        plan -> {
          if (plan.changes().stream().anyMatch(Difference.Provisioned.class::isInstance)) {
            call.require(Role.PROVISIONING);
          }
          Response report = Response.of(HistoryJson.of(plan));
          if (dryRun) {
            return report;
          }
          Outcome<Stored> outcome = restoration.carryOut(id(call), plan, expected, call.author());
          return isItem
              ? Response.stored(outcome)
              : Response.of(
                  outcome, stored -> report.withStatus(stored == Stored.CREATED ? 201 : 200));
        });
  }

  /** Neither the log nor the audit trail says whose erasure it was. */
  private Response erase(RoutedRequest call) {
    boolean force = call.only("force").flag("force");
    Set<Identity> identities = history.identities(id(call));
    Outcome<Done> outcome = erasure.erase(id(call), force, call.author());
    if (outcome instanceof Outcome.Ok) {
      tracing.forget(identities);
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
