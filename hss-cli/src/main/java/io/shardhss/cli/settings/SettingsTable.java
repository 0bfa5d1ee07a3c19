package io.shardhss.cli.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.cli.client.ApiClient;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.settings.Apn;
import io.shardhss.core.model.settings.ApnName;
import io.shardhss.core.model.settings.ProfileName;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.procedure.provisioning.SettingsRequest;
import io.shardhss.http.json.HostJson;
import io.shardhss.http.json.Json;
import io.shardhss.http.json.PacketJson;
import io.shardhss.http.json.ProfileJson;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/**
 * The collections of the settings, in an order in which each comes after those that it refers to.
 */
@SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
enum SettingsTable {
  SHARED_IFC_SETS(
      "sharedIfcSets",
      "/v1/shared-ifc-sets",
      "id",
      ProfileJson::sharedSetId,
      body -> ProfileJson.of(ProfileJson.sharedSet(0, body).set())),
  SERVICE_PROFILES(
      "serviceProfiles", "/v1/service-profiles", "name", ProfileName::new, SettingsTable::profile),
  APNS(
      "apns",
      "/v1/apns",
      "name",
      ApnName::new,
      body -> PacketJson.of(new Apn.Numbered(0, PacketJson.apn(body)))),
  PEERS(
      "peers", "/v1/peers", "originHost", HostName::new, body -> HostJson.of(HostJson.peer(body))),
  APPLICATION_SERVERS(
      "applicationServers",
      "/v1/application-servers",
      "originHost",
      HostName::new,
      body -> HostJson.of(HostJson.server(body)));

  final String section;
  private final String path;
  private final String keyField;
  private final Function<String, ?> key;
  private final Function<Json, JsonNode> normalForm;

  SettingsTable(
      String section,
      String path,
      String keyField,
      Function<String, ?> key,
      Function<Json, JsonNode> normalForm) {
    this.section = section;
    this.path = path;
    this.keyField = keyField;
    this.key = key;
    this.normalForm = normalForm;
  }

  String pathOf(String name) {
    return path + "/" + ApiClient.encode(name);
  }

  /**
   * Its rows in a file, checked, and written as the node would write them. They are parsed again,
   * so that their numbers have the same Java types as those in an answer.
   */
  Map<String, JsonNode> wanted(Json file) {
    Map<String, JsonNode> rows = new LinkedHashMap<>();
    file.fields(section)
        .forEach(
            (name, body) ->
                Checks.require(
                    rows.put(
                            body.make(() -> key.apply(name)).toString(),
                            Json.parse(
                                    body.make(() -> normalForm.apply(body))
                                        .toString()
                                        .getBytes(UTF_8))
                                .tree())
                        == null,
                    section + " has " + name + " twice"));
    return rows;
  }

  Map<String, JsonNode> stored(ApiClient node) throws IOException, InterruptedException {
    Map<String, JsonNode> rows = new LinkedHashMap<>();
    node.forEach(path + "?", item -> rows.put(((ObjectNode) item).remove(keyField).asText(), item));
    return rows;
  }

  private static JsonNode profile(Json body) {
    SettingsRequest.PutProfile request = ProfileJson.profile(new ProfileName("any"), body);
    ObjectNode json = ProfileJson.of(request.profile());
    request.sharedSets().stream()
        .distinct()
        .sorted()
        .forEach(id -> json.withArrayProperty("sharedIfcSets").add(id));
    return json;
  }
}
