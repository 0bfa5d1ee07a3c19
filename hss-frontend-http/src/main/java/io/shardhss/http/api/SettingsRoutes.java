package io.shardhss.http.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Stored;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.settings.ApnName;
import io.shardhss.core.model.settings.ProfileName;
import io.shardhss.core.model.value.Done;
import io.shardhss.core.model.value.Page;
import io.shardhss.core.procedure.provisioning.SettingsReplica;
import io.shardhss.core.procedure.provisioning.SettingsRequest;
import io.shardhss.core.procedure.provisioning.SharedSettingDeletion;
import io.shardhss.http.json.HostJson;
import io.shardhss.http.json.Json;
import io.shardhss.http.json.PacketJson;
import io.shardhss.http.json.ProfileJson;
import io.shardhss.http.server.Response;
import io.shardhss.http.server.RoutedRequest;
import io.shardhss.http.server.Routes;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Application servers, peers, service profiles, shared iFC sets and APNs. */
public record SettingsRoutes(SettingsReplica settings, SharedSettingDeletion sharedDeletion) {
  /** One table of the settings, and how its rows are named and shown. */
  private record Table<K, V>(
      String path,
      String keyField,
      Function<String, K> key,
      Function<Settings, Map<K, V>> rows,
      Function<V, ObjectNode> form) {}

  public void addTo(Routes routes) {
    add(
        routes,
        new Table<>(
            "/v1/application-servers",
            "originHost",
            HostName::new,
            Settings::servers,
            admitted -> HostJson.of(admitted.server())),
        (host, body) -> new SettingsRequest.PutServer(host, HostJson.server(body)),
        (host, author) -> settings.change(new SettingsRequest.DeleteServer(host), author).join());
    add(
        routes,
        new Table<>("/v1/peers", "originHost", HostName::new, Settings::peers, HostJson::of),
        (host, body) -> new SettingsRequest.PutPeer(host, HostJson.peer(body)),
        (host, author) -> settings.change(new SettingsRequest.DeletePeer(host), author).join());
    add(
        routes,
        new Table<>(
            "/v1/service-profiles", "name", ProfileName::new, Settings::profiles, ProfileJson::of),
        ProfileJson::profile,
        sharedDeletion::delete);
    add(
        routes,
        new Table<>(
            "/v1/shared-ifc-sets",
            "id",
            ProfileJson::sharedSetId,
            Settings::sharedSets,
            ProfileJson::of),
        ProfileJson::sharedSet,
        (id, author) -> settings.change(new SettingsRequest.DeleteSharedSet(id), author).join());
    add(
        routes,
        new Table<>("/v1/apns", "name", ApnName::new, Settings::apns, PacketJson::of),
        (name, body) -> new SettingsRequest.PutApn(name, PacketJson.apn(body)),
        sharedDeletion::delete);
  }

  private <K, V> void add(
      Routes routes,
      Table<K, V> table,
      BiFunction<K, Json, SettingsRequest<Stored>> put,
      BiFunction<K, Author, Outcome<Done>> delete) {
    Function<RoutedRequest, K> key = call -> table.key().apply(call.parameter(0));
    routes.on("GET", table.path(), call -> list(table, call));
    routes.on("GET", table.path() + "/*", call -> read(table, key.apply(call)));
    routes.on(
        "PUT",
        table.path() + "/*",
        call -> {
          K name = key.apply(call);
          SettingsRequest<Stored> request =
              put.apply(name, call.body().without(table.keyField(), table.key(), name));
          return Response.stored(
              call.isConditional()
                  ? settings.put(
                      request,
                      all -> Optional.ofNullable(table.rows().apply(all).get(name)),
                      call.expects(table.form()::apply),
                      call.author())
                  : settings.change(request, call.author()).join());
        });
    routes.on(
        "DELETE",
        table.path() + "/*",
        call -> Response.deleted(delete.apply(key.apply(call), call.author())));
  }

  private <K, V> Response list(Table<K, V> table, RoutedRequest call) {
    return Response.page(
        Page.of(rows(table).entrySet(), row -> row.getKey().toString(), call.after(), call.limit()),
        row ->
            Json.object()
                .put(table.keyField(), row.getKey().toString())
                .setAll(table.form().apply(row.getValue())));
  }

  private <K, V> Response read(Table<K, V> table, K name) {
    V row = rows(table).get(name);
    return row == null
        ? Response.problem(404, table.path() + " has no " + name)
        : Response.of(table.form().apply(row));
  }

  private <K, V> Map<K, V> rows(Table<K, V> table) {
    return table.rows().apply(settings.refresh().join());
  }
}
