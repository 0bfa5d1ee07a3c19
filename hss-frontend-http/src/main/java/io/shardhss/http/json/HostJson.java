package io.shardhss.http.json;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.core.identity.ServerName;
import io.shardhss.core.settings.ApplicationServer;
import io.shardhss.core.settings.DataReference;
import io.shardhss.core.settings.Operation;
import io.shardhss.core.settings.PeerRole;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Application servers and peers. */
public final class HostJson {
  private HostJson() {}

  public static ApplicationServer server(Json body) {
    body.only("serverName", "permissions");
    Optional<Json> permissions =
        body.find("permissions").map(field -> field.only("pull", "update", "subscribe"));
    Function<Operation, Set<DataReference>> listed =
        operation ->
            permissions
                .map(field -> Set.copyOf(field.list(lower(operation), HostJson::reference)))
                .orElse(Set.of());
    return new ApplicationServer(
        body.optional("serverName", name -> name.as(ServerName::new)),
        listed.apply(Operation.PULL),
        listed.apply(Operation.UPDATE),
        listed.apply(Operation.SUBSCRIBE));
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
    return json;
  }

  public static PeerRole role(Json body) {
    return body.only("role").get("role").named(PeerRole.values());
  }

  public static ObjectNode of(PeerRole role) {
    return Json.object().put("role", lower(role));
  }

  private static DataReference reference(Json item) {
    return item.isNumber()
        ? item.make(() -> DataReference.numbered(item.number()))
        : item.as(DataReference::named);
  }

  private static String lower(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
