package io.shardhss.http.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.core.model.identity.ServerName;
import io.shardhss.core.model.settings.FilterCriterion;
import io.shardhss.core.model.settings.ProfileName;
import io.shardhss.core.model.settings.ServiceProfile;
import io.shardhss.core.model.settings.Trigger;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.procedure.provisioning.SettingsRequest;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Service profiles. The names are those of TS 29.328 table D.2, in camel case. */
public final class ProfileJson {
  private ProfileJson() {}

  public static SettingsRequest.PutProfile profile(ProfileName name, Json body) {
    return new SettingsRequest.PutProfile(
        name,
        criteria(body.only("filterCriteria", "sharedIfcSets")),
        body.list("sharedIfcSets", Json::number));
  }

  public static SettingsRequest.PutSharedSet sharedSet(int id, Json body) {
    return new SettingsRequest.PutSharedSet(id, criteria(body.only("filterCriteria")));
  }

  public static int sharedSetId(String text) {
    Checks.require(
        text.matches("[0-9]{1,10}") && Long.parseLong(text) <= Integer.MAX_VALUE,
        "the id of a shared iFC set is a number from 0 to " + Integer.MAX_VALUE);
    return Integer.parseInt(text);
  }

  private static ServiceProfile criteria(Json body) {
    return new ServiceProfile(body.list("filterCriteria", ProfileJson::criterion));
  }

  private static FilterCriterion criterion(Json json) {
    json.only(
        "priority",
        "trigger",
        "serverName",
        "defaultHandling",
        "serviceInfo",
        "includeRegisterRequest",
        "includeRegisterResponse",
        "profilePartIndicator",
        "dsaiTags");
    return json.make(
        () ->
            new FilterCriterion(
                json.get("priority").number(),
                json.optional("trigger", ProfileJson::trigger),
                json.get("serverName").as(ServerName::new),
                json.optional(
                    "defaultHandling",
                    field -> field.coded(FilterCriterion.DefaultHandling.values())),
                json.optional("serviceInfo", Json::text),
                json.flag("includeRegisterRequest"),
                json.flag("includeRegisterResponse"),
                json.optional(
                    "profilePartIndicator",
                    field -> field.coded(FilterCriterion.ProfilePart.values())),
                json.list("dsaiTags", Json::text)));
  }

  private static Trigger trigger(Json json) {
    json.only("cnf", "points");
    return json.make(() -> new Trigger(json.flag("cnf"), json.list("points", ProfileJson::point)));
  }

  private static Trigger.Point point(Json json) {
    json.only(
        "groups",
        "conditionNegated",
        "requestUri",
        "requestURI",
        "method",
        "sipHeader",
        "sessionCase",
        "sessionDescription",
        "registrationType");
    json.require(
        json.find("requestUri").isEmpty() || json.find("requestURI").isEmpty(),
        "has requestUri in two spellings");
    return json.make(
        () ->
            new Trigger.Point(
                json.list("groups", Json::number),
                json.flag("conditionNegated"),
                json.find("requestUri")
                    .or(() -> json.find("requestURI"))
                    .map(Json::text)
                    .orElse(null),
                json.optional("method", Json::text),
                json.optional("sipHeader", field -> match(field, "header")),
                json.optional("sessionCase", field -> field.coded(Trigger.SessionCase.values())),
                json.optional("sessionDescription", field -> match(field, "line")),
                json.list(
                    "registrationType", field -> field.coded(Trigger.RegistrationType.values()))));
  }

  private static Trigger.Match match(Json json, String name) {
    json.only(name, "content");
    return json.make(
        () -> new Trigger.Match(json.get(name).text(), json.optional("content", Json::text)));
  }

  public static ObjectNode of(ServiceProfile profile) {
    ObjectNode json = Json.object();
    json.putArray("filterCriteria")
        .addAll(profile.ownCriteria().stream().map(ProfileJson::of).toList());
    Json.putAll(json, "sharedIfcSets", profile.sharedSets(), id -> id);
    return json;
  }

  private static ObjectNode of(FilterCriterion criterion) {
    ObjectNode json =
        Json.object()
            .put("priority", criterion.priority())
            .put("serverName", criterion.serverName().uri());
    Json.put(json, "defaultHandling", criterion.defaultHandling());
    Json.put(json, "serviceInfo", criterion.serviceInfo());
    Json.putFlag(json, "includeRegisterRequest", criterion.includeRegisterRequest());
    Json.putFlag(json, "includeRegisterResponse", criterion.includeRegisterResponse());
    Json.put(json, "profilePartIndicator", criterion.profilePartIndicator());
    Json.putAll(json, "dsaiTags", criterion.dsaiTags(), tag -> tag);
    Trigger trigger = criterion.trigger();
    if (trigger != null) {
      Json.putAll(
          json.putObject("trigger").put("cnf", trigger.cnf()),
          "points",
          trigger.points(),
          ProfileJson::of);
    }
    return json;
  }

  private static ObjectNode of(Trigger.Point point) {
    ObjectNode json = Json.object();
    Json.putAll(json, "groups", point.groups(), group -> group);
    Json.putFlag(json, "conditionNegated", point.conditionNegated());
    Json.put(json, "requestUri", point.requestUri());
    Json.put(json, "method", point.method());
    put(json, "sipHeader", "header", point.sipHeader());
    put(json, "sessionDescription", "line", point.sessionDescription());
    Optional.ofNullable(point.sessionCase())
        .map(Enum::ordinal)
        .ifPresent(number -> json.put("sessionCase", number));
    Json.putAll(json, "registrationType", point.registrationTypes(), Enum::ordinal);
    return json;
  }

  private static void put(
      ObjectNode json, String field, String name, Trigger.@Nullable Match match) {
    if (match != null) {
      Json.put(json.putObject(field).put(name, match.name()), "content", match.content());
    }
  }
}
