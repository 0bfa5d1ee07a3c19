package io.shardhss.http.api;

import io.shardhss.core.model.settings.ChangeKind;
import io.shardhss.core.model.settings.Webhook;
import io.shardhss.core.model.value.Page;
import io.shardhss.core.procedure.history.feed.ChangeFeed;
import io.shardhss.core.procedure.history.feed.FeedCursor;
import io.shardhss.core.procedure.history.feed.Webhooks;
import io.shardhss.http.json.FeedJson;
import io.shardhss.http.json.Json;
import io.shardhss.http.server.Response;
import io.shardhss.http.server.RoutedRequest;
import io.shardhss.http.server.Routes;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The change feed and its webhooks. Without a {@code feed}, webhooks can still be listed and
 * deleted.
 */
public record FeedRoutes(Optional<ChangeFeed> feed, Webhooks webhooks) {
  private static final String OFF =
      "there is no change feed; give every node the setting changes.retention";

  public void addTo(Routes routes) {
    routes.on(
        "GET",
        "/v1/changes",
        call -> feed.map(on -> read(on, call)).orElseGet(() -> Response.problem(404, OFF)));
    routes.on(
        "GET",
        "/v1/webhooks",
        call ->
            Response.page(
                Page.of(webhooks.all().entrySet(), Map.Entry::getKey, call.after(), call.limit()),
                row ->
                    Json.object().put("name", row.getKey()).setAll(FeedJson.of(row.getValue()))));
    routes.on(
        "GET",
        "/v1/webhooks/*",
        call ->
            Optional.ofNullable(webhooks.all().get(name(call)))
                .map(FeedJson::of)
                .map(Response::of)
                .orElseGet(() -> Response.problem(404, "there is no webhook " + name(call))));
    routes.on("PUT", "/v1/webhooks/*", this::put);
    routes.on(
        "DELETE",
        "/v1/webhooks/*",
        call -> Response.deleted(webhooks.delete(name(call), call.author())));
  }

  private static Response read(ChangeFeed feed, RoutedRequest call) {
    String after = call.after();
    return feed.read(after.isEmpty() ? feed.oldest() : FeedCursor.parse(after), call.limit())
        .fold(page -> Response.of(FeedJson.of(page)), gone -> Response.problem(410, gone.detail()));
  }

  private Response put(RoutedRequest call) {
    String name = name(call);
    Json body =
        call.body().without("name", Webhook::checkName, name).only("url", "secret", "kinds");
    String url = FeedJson.url(body);
    Set<ChangeKind> kinds = FeedJson.kinds(body);
    return feed.isEmpty()
        ? Response.problem(409, OFF)
        : Response.stored(
            webhooks.put(name, url, kinds, body.find("secret").map(Json::text), call.author()));
  }

  private static String name(RoutedRequest call) {
    return Webhook.checkName(call.parameter(0));
  }
}
