package io.shardhss.http.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.core.model.profile.SecuritySettings;
import io.shardhss.core.model.value.Checks;
import io.shardhss.servicedata.value.Choice;

/** The object {@code gba} of a private identity. */
final class GbaJson {
  /** For a provisioned list. The user's own identities may be more. */
  private static final int MAX_IDENTITIES = 64;

  private GbaJson() {}

  static SecuritySettings settings(Json json) {
    json.only("gbaU", "lifetime", "services");
    return json.make(
        () ->
            new SecuritySettings(
                json.flag("gbaU"),
                json.optional("lifetime", Json::number),
                json.list("services", GbaJson::service)));
  }

  private static SecuritySettings.Service service(Json json) {
    json.only("id", "type", "nafGroup", "identities", "flags", "keyChoice");
    int type = json.get("type").number();
    return json.make(
        () ->
            new SecuritySettings.Service(
                json.find("id").map(Json::text).orElse(Integer.toString(type)),
                type,
                json.optional("nafGroup", Json::text),
                Checks.atMost(MAX_IDENTITIES, "identities", json.list("identities", Json::text)),
                json.list("flags", Json::number),
                json.optional(
                    "keyChoice", choice -> choice.chosen(SecuritySettings.KeyChoice.values()))));
  }

  /** What is as usual is left out. */
  static ObjectNode of(SecuritySettings settings) {
    ObjectNode json = Json.object();
    Json.putFlag(json, "gbaU", settings.gbaU());
    Json.put(json, "lifetime", settings.lifetime());
    Json.putAll(json, "services", settings.services(), GbaJson::of);
    return json;
  }

  private static ObjectNode of(SecuritySettings.Service service) {
    ObjectNode json = Json.object().put("type", service.type());
    Json.put(
        json, "id", service.id().equals(Integer.toString(service.type())) ? null : service.id());
    Json.put(json, "nafGroup", service.nafGroup());
    Json.putAll(json, "identities", service.identities(), name -> name);
    Json.putAll(json, "flags", service.flags(), flag -> flag);
    Json.put(
        json, "keyChoice", service.keyChoice() == null ? null : Choice.name(service.keyChoice()));
    return json;
  }
}
