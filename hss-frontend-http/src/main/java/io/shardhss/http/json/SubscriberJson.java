package io.shardhss.http.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.core.identity.Imsi;
import io.shardhss.core.identity.Msisdn;
import io.shardhss.core.identity.PrivateIdentity;
import io.shardhss.core.identity.PublicIdentity;
import io.shardhss.core.identity.SubscriberId;
import io.shardhss.core.provisioning.Draft;
import io.shardhss.core.settings.ProfileName;
import io.shardhss.core.sh.Locator;
import io.shardhss.core.subscriber.Charging;
import io.shardhss.core.subscriber.Credentials;
import io.shardhss.core.subscriber.PrivateUser;
import io.shardhss.core.subscriber.Profile;
import io.shardhss.core.subscriber.PublicUser;
import io.shardhss.core.value.Immutable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Subscribers. Keys and passwords are read, and never written. */
public final class SubscriberJson {
  private static final Pattern WILDCARD = Pattern.compile("![^!]*!");

  private enum Type {
    USER,
    SERVICE
  }

  private SubscriberJson() {}

  public static Draft draft(SubscriberId id, Json body) {
    body.only("id", "privateIdentities", "msisdns", "publicIdentities", "charging");
    body.find("id")
        .ifPresent(
            given ->
                given.require(given.text().equals(id.name()), "differs from the id in the path"));
    Profile profile =
        new Profile(
            body.list("privateIdentities", SubscriberJson::privateUser),
            body.list("msisdns", number -> number.as(Msisdn::new)),
            body.list("publicIdentities", SubscriberJson::publicUser),
            body.optional("charging", SubscriberJson::charging));
    return new Draft(
        profile,
        body.list("privateIdentities", SubscriberJson::credentials).stream()
            .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
  }

  private static PrivateUser privateUser(Json json) {
    json.only("id", "imsi", "aka", "password");
    Optional<Json> amf =
        json.find("aka").flatMap(aka -> aka.only("k", "opc", "op", "amf").find("amf"));
    return json.make(
        () ->
            new PrivateUser(
                json.get("id").as(PrivateIdentity::new),
                json.optional("imsi", imsi -> imsi.as(Imsi::new)),
                amf.map(Json::text).orElse(null)));
  }

  private static Map.Entry<PrivateIdentity, Credentials> credentials(Json json) {
    return Map.entry(
        json.get("id").as(PrivateIdentity::new),
        json.make(
            () ->
                new Credentials(
                    key(json, "k"),
                    key(json, "opc"),
                    key(json, "op"),
                    json.optional("password", Json::text))));
  }

  private static @Nullable String key(Json json, String name) {
    return json.find("aka").flatMap(aka -> aka.find(name)).map(Json::text).orElse(null);
  }

  private static PublicUser publicUser(Json json) {
    json.only(
        "uri",
        "type",
        "barred",
        "implicitSet",
        "aliasGroup",
        "serviceProfile",
        "privateIdentities");
    Json uri = json.get("uri");
    uri.require(
        !WILDCARD.matcher(uri.text()).find(), "is wildcarded, which this HSS does not support");
    return json.make(
        () ->
            new PublicUser(
                uri.as(PublicIdentity::new),
                json.optional("type", type -> type.named(Type.values())) == Type.SERVICE,
                json.flag("barred"),
                json.optional("implicitSet", Json::text),
                json.optional("aliasGroup", Json::text),
                json.optional("serviceProfile", name -> name.as(ProfileName::new)),
                json.list("privateIdentities", name -> name.as(PrivateIdentity::new))));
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
    Json.putAll(json, "privateIdentities", profile.privateIdentities(), SubscriberJson::of);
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
    return json;
  }

  /** What a public identity resolves to. */
  public static ObjectNode of(PublicIdentity identity, Locator.Owner owner) {
    ObjectNode json =
        of(owner.profile().find(identity).orElseThrow()).put("subscriber", owner.id().name());
    Json.putAll(
        json,
        "aliases",
        Immutable.minus(owner.group().orElseThrow().members(), List.of(identity)),
        PublicIdentity::uri);
    return json;
  }

  private static ObjectNode of(PrivateUser user) {
    ObjectNode json = Json.object().put("id", user.id().name());
    Json.put(json, "imsi", user.imsi());
    if (user.amf() != null) {
      json.putObject("aka").put("amf", user.amf());
    }
    return json;
  }

  private static ObjectNode of(PublicUser user) {
    ObjectNode json = Json.object().put("uri", user.uri().uri());
    Json.put(json, "type", user.service() ? "service" : null);
    Json.putFlag(json, "barred", user.barred());
    Json.put(json, "implicitSet", user.implicitSet());
    Json.put(json, "aliasGroup", user.aliasGroup());
    Json.put(json, "serviceProfile", user.serviceProfile());
    Json.putAll(json, "privateIdentities", user.privateIdentities(), PrivateIdentity::name);
    return json;
  }
}
