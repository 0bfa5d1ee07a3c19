package io.shardhss.http.api;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.locating.port.ClusterStatus;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.http.json.HostJson;
import io.shardhss.http.json.Json;
import io.shardhss.http.server.Response;
import io.shardhss.http.server.Routes;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;

/** The members, their shards and peers, and the notifications that are outstanding. */
public record ClusterRoutes(Supplier<ClusterStatus> status, Supplier<Settings> settings) {
  public void addTo(Routes routes) {
    routes.on(
        "GET",
        "/v1/cluster",
        call -> {
          boolean withHosts = call.flag("hosts");
          ObjectNode json = of(status.get());
          return Response.of(withHosts ? json.set("hosts", hosts(settings.get())) : json);
        });
  }

  /** From this node's copy of the settings, which needs neither the store nor another member. */
  private static ArrayNode hosts(Settings copy) {
    Map<String, ObjectNode> hosts = new TreeMap<>();
    copy.servers().keySet().forEach(host -> hosts.put(host.name(), Json.object()));
    copy.peers().forEach((host, peer) -> hosts.put(host.name(), HostJson.of(peer).retain("role")));
    ArrayNode json = Json.object().arrayNode();
    hosts.forEach((host, fields) -> json.addObject().put("originHost", host).setAll(fields));
    return json;
  }

  private static ObjectNode of(ClusterStatus status) {
    ObjectNode json = Json.object().put("realm", status.realm().name());
    json.putArray("members").addAll(status.members().stream().map(ClusterRoutes::of).toList());
    int inFlight =
        status.members().stream()
            .map(ClusterStatus.Node::vitals)
            .filter(Objects::nonNull)
            .mapToInt(ClusterStatus.Vitals::notificationsInFlight)
            .sum();
    json.putObject("notifications").put("inFlight", inFlight).put("parked", status.parked());
    return json;
  }

  private static ObjectNode of(ClusterStatus.Node node) {
    ObjectNode json =
        Json.object()
            .put("address", node.address())
            .put("state", node.state())
            .put("reachable", node.reachable())
            .put("oldest", node.oldest())
            .put("role", node.hostsEntities() ? "full" : "front-end");
    ClusterStatus.Vitals vitals = node.vitals();
    if (vitals != null) {
      json.put("originHost", vitals.originHost().name())
          .put("shards", vitals.shards())
          .put("unservedShards", vitals.unservedShards())
          .put("clockSkewMillis", vitals.clockSkewMillis());
      if (vitals.reachesStore() != null) {
        json.put("reachesStore", vitals.reachesStore());
      }
      vitals.peers().stream().map(HostName::name).sorted().forEach(json.putArray("peers")::add);
      ObjectNode requests = json.putObject("requests");
      new TreeMap<>(vitals.requests())
          .forEach(
              (command, count) ->
                  requests
                      .putObject(command)
                      .put("answered", count.answered())
                      .put("refused", count.refused()));
    }
    return json;
  }
}
