package io.shardhss.http.api;

import io.shardhss.core.locating.port.DhKey;
import io.shardhss.core.procedure.dh.Dh;
import io.shardhss.http.json.HostJson;
import io.shardhss.http.json.Json;
import io.shardhss.http.server.Response;
import io.shardhss.http.server.RoutedRequest;
import io.shardhss.http.server.Routes;

/** The map from users to their HSSs. */
public record DhRoutes(Dh map) {
  public void addTo(Routes routes) {
    String all = "/v1/dh";
    routes.on(
        "GET",
        all,
        call ->
            Response.page(
                map.dhMap().page(call.after(), call.limit()).join(),
                home ->
                    Json.object().put("users", home.name()).setAll(HostJson.of(home.servers()))));
    routes.on(
        "GET",
        all + "/*",
        call -> Response.of(map.get(who(call)), servers -> Response.of(HostJson.of(servers))));
    routes.on(
        "PUT",
        all + "/*",
        call ->
            Response.stored(
                map.put(
                    who(call),
                    HostJson.servers(call.body().without("users", DhKey::new, who(call))))));
    routes.on("DELETE", all + "/*", call -> Response.deleted(map.delete(who(call))));
  }

  private static DhKey who(RoutedRequest call) {
    return new DhKey(call.parameter(0));
  }
}
