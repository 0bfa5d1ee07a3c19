package io.shardhss.http.json;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.Plmn;
import io.shardhss.core.model.identity.ServerName;
import io.shardhss.core.model.settings.AddressRange;
import io.shardhss.core.model.settings.ApplicationServer;
import io.shardhss.core.model.settings.ConnectionPolicy;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.core.model.settings.Operation;
import io.shardhss.core.model.settings.Peer;
import io.shardhss.core.model.settings.PeerRole;
import io.shardhss.core.model.settings.Transport;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Application servers and peers. */
public final class HostJson {
  private HostJson() {}

  public static ApplicationServer server(Json body) {
    body.only("serverName", "permissions", "allowedAddresses", "tls", "maxMessageSize");
    Optional<Json> permissions =
        body.find("permissions").map(field -> field.only("pull", "update", "subscribe"));
    Function<Operation, Set<DataReference>> listed =
        operation ->
            permissions
                .map(
                    field ->
                        field.list(lower(operation), HostJson::reference).stream()
                            .flatMap(Optional::stream)
                            .collect(Collectors.toSet()))
                .orElse(Set.of());
    return new ApplicationServer(
        body.optional("serverName", name -> name.as(ServerName::new)),
        listed.apply(Operation.PULL),
        listed.apply(Operation.UPDATE),
        listed.apply(Operation.SUBSCRIBE),
        access(body));
  }

  public static ObjectNode of(ApplicationServer server) {
    ObjectNode json = Json.object();
    Json.put(json, "serverName", server.serverName());
    ObjectNode permissions = json.putObject("permissions");
    for (Operation operation : Operation.values()) {
      ArrayNode references = permissions.putArray(lower(operation));
      server.listed(operation).stream()
          .map(DataReference::number)
          .sorted()
          .forEach(references::add);
    }
    return with(json, server.access());
  }

  public static Peer peer(Json body) {
    body.only(
        "role",
        "address",
        "realm",
        "transport",
        "plmns",
        "allowedAddresses",
        "tls",
        "maxMessageSize");
    ConnectionPolicy access = access(body);
    return new Peer(
        body.get("role").named(PeerRole.values()),
        body.optional(
            "address",
            address -> address.as(text -> Peer.Endpoint.parse(text, Peer.usualPort(access.tls())))),
        body.optional("realm", realm -> realm.as(HostName::new)),
        body.optional("transport", transport -> transport.named(Transport.values())),
        access,
        body.optional("plmns", given -> body.list("plmns", code -> code.as(Plmn::new))));
  }

  public static ObjectNode of(Peer peer) {
    ObjectNode json = Json.object().put("role", lower(peer.role()));
    Json.put(json, "address", peer.address());
    Json.put(json, "realm", peer.realm());
    Json.put(json, "transport", peer.transport() == null ? null : lower(peer.transport()));
    if (peer.plmns() != null) {
      peer.plmns().stream().map(Plmn::digits).forEach(json.putArray("plmns")::add);
    }
    return with(json, peer.access());
  }

  /** A row of the map of Dh. */
  public static List<HostName> servers(Json body) {
    return body.only("hss").list("hss", host -> host.as(HostName::new));
  }

  public static ObjectNode of(List<HostName> servers) {
    ObjectNode json = Json.object();
    Json.putAll(json, "hss", servers, HostName::name);
    return json;
  }

  private static ConnectionPolicy access(Json body) {
    return new ConnectionPolicy(
        body.list("allowedAddresses", range -> range.as(AddressRange::parse)),
        body.flag("tls"),
        body.optional("maxMessageSize", Json::number));
  }

  private static ObjectNode with(ObjectNode json, ConnectionPolicy access) {
    Json.putAll(json, "allowedAddresses", access.addresses(), AddressRange::toString);
    Json.putFlag(json, "tls", access.tls());
    Json.put(json, "maxMessageSize", access.maxMessageSize());
    return json;
  }

  /** The numbers that table 7.6.1 skips are accepted, so that a plain range means all of them. */
  private static Optional<DataReference> reference(Json item) {
    if (!item.isNumber()) {
      return Optional.of(item.as(DataReference::named));
    }
    int number = item.number();
    item.require(
        number >= 0
            && Stream.of(DataReference.values()).anyMatch(known -> known.number() >= number),
        "is " + number + ", which is not a Data-Reference");
    return Stream.of(DataReference.values()).filter(known -> known.number() == number).findFirst();
  }

  private static String lower(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
