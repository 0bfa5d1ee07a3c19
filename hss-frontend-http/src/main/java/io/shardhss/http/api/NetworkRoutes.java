package io.shardhss.http.api;

import io.shardhss.core.entity.subscriber.ims.ImsEvent;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.network.NetworkState;
import io.shardhss.core.procedure.provisioning.NetworkReports;
import io.shardhss.core.procedure.provisioning.NetworkRequest;
import io.shardhss.http.json.CxJson;
import io.shardhss.http.json.Json;
import io.shardhss.http.json.NetworkJson;
import io.shardhss.http.server.Response;
import io.shardhss.http.server.RoutedRequest;
import io.shardhss.http.server.Routes;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.function.BiFunction;

/** What the network would report: registrations, and the state of devices. */
public record NetworkRoutes(NetworkReports reports, Clock clock) {
  public void addTo(Routes routes) {
    String registration = "/v1/identities/*/registration";
    routes.on(
        "GET",
        registration,
        call ->
            Response.of(
                reports.ask(
                    new PublicIdentity(call.parameter(0)),
                    uri -> new NetworkRequest.Registrations((PublicIdentity) uri),
                    call.author()),
                all -> Response.of(NetworkJson.of(all))));
    routes.on("PUT", registration, this::register);

    routes.on(
        "POST",
        "/v1/subscribers/*/deregistration",
        call ->
            Response.of(
                reports
                    .intents()
                    .ask(
                        new SubscriberId(call.parameter(0)),
                        CxJson.deregistration(call.body()),
                        call.author())
                    .join(),
                count -> Response.of(Json.object().put("ended", count))));

    String network = "/v1/private-identities/*/network";
    routes.on(
        "GET",
        network,
        call ->
            Response.of(
                ask(call, new NetworkRequest.ReadNetworkState(id(call))),
                known -> Response.of(NetworkJson.of(known))));
    routes.on("PUT", network, call -> change(call, (body, known) -> body));
    routes.on(
        "PATCH", network, call -> change(call, (body, known) -> body.over(NetworkJson.of(known))));
    routes.on(
        "DELETE",
        network,
        call ->
            Response.deleted(
                reports.change(id(call), known -> NetworkState.NOTHING, call.author())));
    routes.on(
        "POST",
        "/v1/private-identities/*/reachability",
        call ->
            Response.done(
                ask(call, new NetworkRequest.Reached(id(call), NetworkJson.reach(call.body())))));

    String aaa = "/v1/private-identities/*/aaa-server";
    routes.on(
        "GET",
        aaa,
        call ->
            Response.of(
                ask(call, new NetworkRequest.ReadAaaServer(id(call))),
                server -> Response.of(server.map(NetworkJson::of).orElseGet(Json::object))));
    routes.on(
        "DELETE",
        aaa,
        call -> Response.deleted(ask(call, new NetworkRequest.ReleaseFromAaa(id(call)))));
  }

  private Response register(RoutedRequest call) {
    PublicIdentity user = new PublicIdentity(call.parameter(0));
    ImsEvent.RegistrationChanged wanted = NetworkJson.registration(user, call.body());
    return Response.done(
        reports.ask(
            user,
            uri ->
                new NetworkRequest.Register(
                    new ImsEvent.RegistrationChanged(
                        (PublicIdentity) uri, wanted.owner(), wanted.state(), wanted.scscf())),
            call.author()));
  }

  private Response change(RoutedRequest call, BiFunction<Json, NetworkState, Json> result) {
    Json body = call.body();
    Instant now = clock.instant().truncatedTo(ChronoUnit.SECONDS);
    return Response.done(
        reports.change(
            id(call), known -> NetworkJson.network(result.apply(body, known), now), call.author()));
  }

  private <R> Outcome<R> ask(RoutedRequest call, NetworkRequest<R> request) {
    return reports.ask(request.identity(), same -> request, call.author());
  }

  private static PrivateIdentity id(RoutedRequest call) {
    return new PrivateIdentity(call.parameter(0));
  }
}
