package io.shardhss.http.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.core.entity.Author;
import io.shardhss.core.entity.Outcome;
import io.shardhss.core.entity.Page;
import io.shardhss.core.identity.HostName;
import io.shardhss.core.provisioning.LiveSettings;
import io.shardhss.core.provisioning.ServiceProfiles;
import io.shardhss.core.settings.ProfileName;
import io.shardhss.core.settings.Settings;
import io.shardhss.core.settings.SettingsRequest;
import io.shardhss.http.json.HostJson;
import io.shardhss.http.json.Json;
import io.shardhss.http.json.ProfileJson;
import io.shardhss.http.server.Exchange;
import io.shardhss.http.server.Response;
import io.shardhss.http.server.Routes;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/** Application servers, peers and service profiles. */
public record SettingsRoutes(LiveSettings settings, ServiceProfiles profiles) {
  public void addTo(Routes routes) {
    String servers = "/v1/application-servers";
    readable(
        routes,
        servers,
        "originHost",
        HostName::new,
        Settings::servers,
        admitted -> HostJson.of(admitted.server()));
    routes.on(
        "PUT",
        servers + "/*",
        call ->
            Response.stored(
                change(new SettingsRequest.PutServer(host(call), HostJson.server(call.body())))));
    routes.on(
        "DELETE",
        servers + "/*",
        call -> Response.deleted(change(new SettingsRequest.DeleteServer(host(call)))));

    String peers = "/v1/peers";
    readable(routes, peers, "originHost", HostName::new, Settings::peers, HostJson::of);
    routes.on(
        "PUT",
        peers + "/*",
        call ->
            Response.stored(
                change(new SettingsRequest.PutPeer(host(call), HostJson.peer(call.body())))));
    routes.on(
        "DELETE",
        peers + "/*",
        call -> Response.deleted(change(new SettingsRequest.DeletePeer(host(call)))));

    String shared = "/v1/service-profiles";
    readable(routes, shared, "name", ProfileName::new, Settings::profiles, ProfileJson::of);
    routes.on(
        "PUT",
        shared + "/*",
        call ->
            Response.stored(
                change(
                    new SettingsRequest.PutProfile(
                        profile(call), ProfileJson.profile(call.body())))));
    routes.on(
        "DELETE",
        shared + "/*",
        call -> Response.deleted(profiles.delete(profile(call), Author.API)));
  }

  /** The list of one table of the settings, and each of its rows. */
  private <K, V> void readable(
      Routes routes,
      String path,
      String keyField,
      Function<String, K> key,
      Function<Settings, Map<K, V>> table,
      Function<V, ObjectNode> form) {
    Supplier<Map<K, V>> rows = () -> table.apply(settings.refresh().join());
    routes.on(
        "GET",
        path,
        call ->
            Response.page(
                Page.of(
                    rows.get().entrySet(),
                    row -> row.getKey().toString(),
                    call.after(),
                    call.limit()),
                row ->
                    Json.object()
                        .put(keyField, row.getKey().toString())
                        .setAll(form.apply(row.getValue()))));
    routes.on(
        "GET",
        path + "/*",
        call -> {
          K wanted = key.apply(call.parameter(0));
          V row = rows.get().get(wanted);
          return row == null
              ? Response.problem(404, path + " has no " + wanted)
              : Response.of(form.apply(row));
        });
  }

  private <R> Outcome<R> change(SettingsRequest<R> request) {
    return settings.change(request, Author.API).join();
  }

  private static HostName host(Exchange call) {
    return new HostName(call.parameter(0));
  }

  private static ProfileName profile(Exchange call) {
    return new ProfileName(call.parameter(0));
  }
}
