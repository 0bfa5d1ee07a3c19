package io.shardhss.http.api;

import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Stored;
import io.shardhss.core.model.value.Done;
import io.shardhss.core.model.value.Page;
import io.shardhss.core.procedure.provisioning.SettingsReplica;
import io.shardhss.core.procedure.provisioning.SettingsRequest;
import io.shardhss.core.procedure.provisioning.SharedSettingDeletion;
import io.shardhss.core.procedure.provisioning.UserRequest;
import io.shardhss.http.json.HostJson;
import io.shardhss.http.json.Json;
import io.shardhss.http.json.PacketJson;
import io.shardhss.http.json.ProfileJson;
import io.shardhss.http.json.SettingsCollection;
import io.shardhss.http.json.UserJson;
import io.shardhss.http.server.Response;
import io.shardhss.http.server.RoutedRequest;
import io.shardhss.http.server.Routes;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.random.RandomGenerator;

/** Application servers, peers, service profiles, shared iFC sets, APNs and users. */
public record SettingsRoutes(
    SettingsReplica settings, SharedSettingDeletion sharedDeletion, RandomGenerator random) {

  public void addTo(Routes routes) {
    add(
        routes,
        SettingsCollection.SERVERS,
        (host, body) -> new SettingsRequest.PutServer(host, HostJson.server(body)),
        (host, author) -> settings.change(new SettingsRequest.DeleteServer(host), author).join());
    add(
        routes,
        SettingsCollection.PEERS,
        (host, body) -> new SettingsRequest.PutPeer(host, HostJson.peer(body)),
        (host, author) -> settings.change(new SettingsRequest.DeletePeer(host), author).join());
    add(routes, SettingsCollection.PROFILES, ProfileJson::profile, sharedDeletion::delete);
    add(
        routes,
        SettingsCollection.SHARED_SETS,
        ProfileJson::sharedSet,
        (id, author) -> settings.change(new SettingsRequest.DeleteSharedSet(id), author).join());
    add(
        routes,
        SettingsCollection.APNS,
        (name, body) -> new SettingsRequest.PutApn(name, PacketJson.apn(body)),
        sharedDeletion::delete);
    add(
        routes,
        SettingsCollection.USERS,
        (name, body) -> UserJson.user(name, body, random),
        (name, author) ->
            settings.change(new UserRequest.Delete(name), author).join().map(gone -> Done.DONE));
  }

  private <K, V> void add(
      Routes routes,
      SettingsCollection<K, V> table,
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

  private <K, V> Response list(SettingsCollection<K, V> table, RoutedRequest call) {
    return Response.page(
        Page.of(rows(table).entrySet(), row -> row.getKey().toString(), call.after(), call.limit()),
        row ->
            Json.object()
                .put(table.keyField(), row.getKey().toString())
                .setAll(table.form().apply(row.getValue())));
  }

  private <K, V> Response read(SettingsCollection<K, V> table, K name) {
    V row = rows(table).get(name);
    return row == null
        ? Response.problem(404, table.path() + " has no " + name)
        : Response.of(table.form().apply(row));
  }

  private <K, V> Map<K, V> rows(SettingsCollection<K, V> table) {
    return table.rows().apply(settings.refresh().join());
  }
}
