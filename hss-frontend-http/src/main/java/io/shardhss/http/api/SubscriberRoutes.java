package io.shardhss.http.api;

import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.procedure.provisioning.Subscribers;
import io.shardhss.http.json.Json;
import io.shardhss.http.json.SubscriberJson;
import io.shardhss.http.server.Response;
import io.shardhss.http.server.RoutedRequest;
import io.shardhss.http.server.Routes;

/** Subscribers. */
public record SubscriberRoutes(Subscribers subscribers) {
  public void addTo(Routes routes) {
    String all = "/v1/subscribers";
    routes.on(
        "GET",
        all,
        call ->
            Response.page(
                subscribers.list(call.after(), call.limit()),
                id -> Json.object().put("id", id.name())));
    routes.on(
        "GET",
        all + "/*",
        call ->
            Response.of(
                subscribers.get(id(call)), profile -> Response.of(SubscriberJson.of(profile))));
    routes.on(
        "PUT",
        all + "/*",
        call ->
            Response.stored(
                subscribers.put(
                    id(call),
                    SubscriberJson.draft(id(call), call.body()),
                    call.expects(SubscriberJson::of),
                    call.author())));
    routes.on(
        "DELETE",
        all + "/*",
        call ->
            Response.deleted(
                subscribers.delete(id(call), call.expects(SubscriberJson::of), call.author())));
  }

  private static SubscriberId id(RoutedRequest call) {
    return new SubscriberId(call.parameter(0));
  }
}
