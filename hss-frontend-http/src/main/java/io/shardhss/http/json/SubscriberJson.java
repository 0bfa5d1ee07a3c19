package io.shardhss.http.json;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.core.entity.subscriber.provisioning.Provisioned;
import io.shardhss.core.locating.Locator;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.Msisdn;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.ServerName;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.identity.Wildcard;
import io.shardhss.core.model.profile.Charging;
import io.shardhss.core.model.profile.Privileges;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.profile.PublicUser;
import io.shardhss.core.model.settings.ProfileName;
import io.shardhss.core.model.value.Immutable;
import io.shardhss.core.procedure.provisioning.Draft;
import io.shardhss.core.procedure.provisioning.Subscribers;
import io.shardhss.servicedata.value.Choice;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Subscribers. */
public final class SubscriberJson {

  private enum Type {
    USER,
    SERVICE,
    SHARED_DATA
  }

  private SubscriberJson() {}

  public static Draft draft(SubscriberId id, Json body) {
    body.only(
        "id",
        "privateIdentities",
        "msisdns",
        "publicIdentities",
        "charging",
        "ims",
        "suspended",
        "replacedSims");
    body.find("id")
        .ifPresent(
            given ->
                given.require(given.text().equals(id.name()), "differs from the id in the path"));
    Profile profile =
        new Profile(
            body.list("privateIdentities", PrivateUserJson::user),
            body.list("msisdns", number -> number.as(Msisdn::new)),
            body.list("publicIdentities", SubscriberJson::publicUser),
            body.optional("charging", SubscriberJson::charging),
            body.optional("ims", CxJson::entitlement),
            body.flag("suspended"),
            body.list("replacedSims", imsi -> imsi.as(Imsi::new)));
    Set<Draft.Lasting> stated =
        body.find("suspended").isPresent() ? Set.of(Draft.Lasting.SUSPENSION) : Set.of();
    return new Draft(
        profile,
        body.list("privateIdentities", PrivateUserJson::credentials).stream()
            .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)),
        Map.of(),
        Map.of(),
        stated);
  }

  private static PublicUser publicUser(Json json) {
    json.only(
        "uri",
        "type",
        "barred",
        "implicitSet",
        "aliasGroup",
        "serviceProfile",
        "serverName",
        "privateIdentities",
        "servicePriorityLevel",
        "extendedPriorities",
        "serviceLevelTraceInfo");
    Type type = json.find("type").map(given -> given.chosen(Type.values())).orElse(Type.USER);
    return json.make(
        () ->
            new PublicUser(
                json.get("uri").as(uri -> Wildcard.check(new PublicIdentity(uri))),
                type != Type.USER,
                type == Type.SHARED_DATA,
                json.flag("barred"),
                json.optional("implicitSet", Json::text),
                json.optional("aliasGroup", Json::text),
                json.optional("serviceProfile", name -> name.as(ProfileName::new)),
                json.list("privateIdentities", name -> name.as(PrivateIdentity::new)),
                new Privileges(
                    json.optional("servicePriorityLevel", Json::number),
                    json.list("extendedPriorities", SubscriberJson::priority),
                    json.optional("serviceLevelTraceInfo", Json::text)),
                json.optional("serverName", name -> name.as(ServerName::new))));
  }

  private static Privileges.Priority priority(Json json) {
    json.only("namespace", "level");
    return json.make(
        () -> new Privileges.Priority(json.get("namespace").text(), json.get("level").text()));
  }

  private static Charging charging(Json json) {
    json.only("primaryOffline", "secondaryOffline", "primaryOnline", "secondaryOnline");
    return json.make(
        () ->
            new Charging(
                json.optional("primaryOffline", Json::text),
                json.optional("secondaryOffline", Json::text),
                json.optional("primaryOnline", Json::text),
                json.optional("secondaryOnline", Json::text)));
  }

  public static ObjectNode of(Profile profile) {
    ObjectNode json = Json.object();
    Json.putAll(json, "privateIdentities", profile.privateIdentities(), PrivateUserJson::of);
    Json.putAll(json, "msisdns", profile.msisdns(), Msisdn::digits);
    Json.putAll(json, "publicIdentities", profile.publicIdentities(), SubscriberJson::of);
    Charging charging = profile.charging();
    if (charging != null) {
      ObjectNode addresses = json.putObject("charging");
      Json.put(addresses, "primaryOffline", charging.primaryOffline());
      Json.put(addresses, "secondaryOffline", charging.secondaryOffline());
      Json.put(addresses, "primaryOnline", charging.primaryOnline());
      Json.put(addresses, "secondaryOnline", charging.secondaryOnline());
    }
    if (profile.ims() != null) {
      json.set("ims", CxJson.of(profile.ims()));
    }
    Json.putFlag(json, "suspended", profile.suspended());
    Json.putAll(json, "replacedSims", profile.replacedSims(), Imsi::digits);
    return json;
  }

  /** The profile, which also says where {@code aka} lacks its keys. */
  public static ObjectNode of(Subscribers.Description description) {
    ObjectNode json = of(requireNonNull(description.provisioned().profile()));
    for (JsonNode user : json.path("privateIdentities")) {
      if (user.path("aka") instanceof ObjectNode aka
          && !description.withKeys().contains(new PrivateIdentity(user.path("id").asText()))) {
        aka.put("keysMissing", true);
      }
    }
    return json;
  }

  /**
   * What a subscriber's ETag is made of. The ciphertext changes whenever a key or a password does.
   */
  public static JsonNode version(Provisioned provisioned) {
    ObjectNode json = of(requireNonNull(provisioned.profile()));
    Json.put(
        json, "secrets", provisioned.secrets() == null ? null : provisioned.secrets().sealed());
    return json;
  }

  /** What a public identity resolves to. */
  public static ObjectNode of(Locator.Owner owner) {
    PublicIdentity identity = (PublicIdentity) owner.target().identity();
    ObjectNode json =
        of(requireNonNull(owner.provisioned().profile()).find(identity).orElseThrow())
            .put("subscriber", owner.target().subscriber().name());
    Json.putAll(
        json,
        "aliases",
        Immutable.minus(
            owner.provisioned().groupOf(identity).orElseThrow().members(), List.of(identity)),
        PublicIdentity::uri);
    return json;
  }

  private static ObjectNode of(PublicUser user) {
    ObjectNode json = Json.object().put("uri", user.uri().uri());
    Json.put(
        json,
        "type",
        user.service() ? Choice.name(user.sharedData() ? Type.SHARED_DATA : Type.SERVICE) : null);
    Json.putFlag(json, "barred", user.barred());
    Json.put(json, "implicitSet", user.implicitSet());
    Json.put(json, "aliasGroup", user.aliasGroup());
    Json.put(json, "serviceProfile", user.serviceProfile());
    Json.put(json, "serverName", user.serverName());
    Json.putAll(json, "privateIdentities", user.privateIdentities(), PrivateIdentity::name);
    Privileges privileges = user.privileges();
    Json.put(json, "servicePriorityLevel", privileges.level());
    Json.putAll(
        json,
        "extendedPriorities",
        privileges.priorities(),
        one -> Json.object().put("namespace", one.namespace()).put("level", one.level()));
    Json.put(json, "serviceLevelTraceInfo", privileges.traceInfo());
    return json;
  }
}
