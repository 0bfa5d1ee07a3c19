package io.shardhss.http.api;

import io.shardhss.core.procedure.provisioning.SettingsReplica;
import io.shardhss.http.json.PacketJson;
import io.shardhss.http.server.Response;
import io.shardhss.http.server.Routes;
import java.util.Map;

/** Has MMEs register their users again. */
public record ResetRoutes(SettingsReplica settings) {
  public void addTo(Routes routes) {
    routes.on(
        "POST",
        "/v1/s6a/reset",
        call ->
            Response.of(
                settings.change(PacketJson.reset(call.body()), call.author()).join(),
                peers -> Response.of(PacketJson.peers(peers))));
    routes.on(
        "GET",
        "/v1/s6a/reset",
        call ->
            Response.of(
                PacketJson.peers(
                    settings.refresh().join().resets().owed().entrySet().stream()
                        .filter(reset -> !reset.getValue().answered())
                        .map(Map.Entry::getKey)
                        .toList())));
  }
}
