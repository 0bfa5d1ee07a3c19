package io.shardhss.http.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.core.locating.port.SimTable;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.eventsourcing.Stored;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.Msisdn;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.value.Done;
import io.shardhss.core.procedure.provisioning.Draft;
import io.shardhss.core.procedure.provisioning.PutResult;
import io.shardhss.core.procedure.provisioning.Revised;
import io.shardhss.core.procedure.provisioning.SimOperations;
import io.shardhss.core.procedure.provisioning.Stock;
import io.shardhss.http.json.Json;
import io.shardhss.http.json.SimJson;
import io.shardhss.http.server.Response;
import io.shardhss.http.server.RoutedRequest;
import io.shardhss.http.server.Routes;
import java.util.function.Function;

/** The stock, and the daily work with SIMs and numbers. */
public record SimRoutes(SimOperations operations, HostName realm) {
  public void addTo(Routes routes) {
    Stock stock = operations.stock();
    routes.on(
        "GET",
        "/v1/sims",
        call -> Response.page(stock.list(call.after(), call.limit()), this::shown));
    routes.on(
        "GET",
        "/v1/sims/*",
        call -> Response.of(unlessSold(stock.get(card(call))), sim -> Response.of(shown(sim))));
    routes.on(
        "PUT",
        "/v1/sims/*",
        call ->
            Response.stored(
                stock
                    .put(SimJson.sim(new Imsi(call.parameter(0)), call.body()))
                    .map(effect -> Stored.where(effect != PutResult.CREATED))));
    routes.on(
        "DELETE", "/v1/sims/*", call -> Response.deleted(unlessSold(stock.delete(card(call)))));
    routes.on("POST", "/v1/sims/*/sale", this::sell);

    String subscriber = "/v1/subscribers/*";
    routes.on("POST", subscriber + "/sims", call -> done(issue(call)));
    routes.on(
        "PUT",
        subscriber + "/msisdns/*",
        call ->
            done(
                operations.changeNumber(
                    id(call),
                    number(call),
                    call.body().only("msisdn").get("msisdn").as(Msisdn::new),
                    call.author())));
    routes.on(
        "DELETE",
        subscriber + "/msisdns/*",
        call -> Response.deleted(operations.portOut(id(call), number(call), call.author())));
    routes.on(
        "DELETE",
        subscriber + "/replaced-sims/*",
        call ->
            Response.deleted(
                operations.release(id(call), new Imsi(call.parameter(1)), call.author())));
    routes.on("PUT", subscriber + "/suspension", this::suspend);
    routes.on(
        "DELETE",
        subscriber + "/suspension",
        call -> Response.deleted(operations.setSuspended(id(call), false, call.author())));
  }

  private ObjectNode shown(SimTable.SealedSim sim) {
    return SimJson.of(sim, operations.stock().algorithmOf(sim));
  }

  private Response sell(RoutedRequest call) {
    Json body = call.body();
    Function<Imsi, Draft> draft = SimJson.sale(body, realm);
    return Response.of(
        operations.sell(
            card(call),
            body.find("id").map(name -> name.as(SubscriberId::new)),
            draft,
            call.author()),
        id -> Response.of(Json.object().put("id", id.name())).withStatus(201));
  }

  private Outcome<Revised> issue(RoutedRequest call) {
    Json body = call.body().only("imsi", "iccid", "replaces");
    Identity card = SimJson.card(body);
    return body.find("replaces")
        .map(old -> operations.swap(id(call), old.as(Stock::name), card, call.author()))
        .orElseGet(() -> operations.addDevice(id(call), card, call.author()));
  }

  private Response suspend(RoutedRequest call) {
    Json body = call.body();
    if (!body.tree().isMissingNode()) {
      body.only();
    }
    return done(operations.setSuspended(id(call), true, call.author()));
  }

  /** A SIM that a subscriber has is not in stock. The detail names the subscriber. */
  private static <T> Outcome<T> unlessSold(Outcome<T> outcome) {
    return outcome.fold(
        Outcome::ok, refusal -> Outcome.refused(Reason.NOT_FOUND, refusal.detail()));
  }

  private static Response done(Outcome<Revised> outcome) {
    return Response.done(outcome.map(made -> Done.DONE));
  }

  private static Identity card(RoutedRequest call) {
    return Stock.name(call.parameter(0));
  }

  private static SubscriberId id(RoutedRequest call) {
    return new SubscriberId(call.parameter(0));
  }

  private static Msisdn number(RoutedRequest call) {
    return new Msisdn(call.parameter(1));
  }
}
