package io.shardhss.http.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.core.model.authentication.Credentials;
import io.shardhss.core.model.identity.ExternalIdentifier;
import io.shardhss.core.model.identity.Iccid;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.Msisdn;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.profile.Mobile;
import io.shardhss.core.model.profile.PrivateUser;
import io.shardhss.core.model.profile.ReferenceLocation;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Private identities. Keys and passwords are read, and never written. */
final class PrivateUserJson {
  private PrivateUserJson() {}

  static PrivateUser user(Json json) {
    json.only(
        "id",
        "imsi",
        "iccid",
        "aka",
        "password",
        "msisdns",
        "externalIdentifiers",
        "stnSr",
        "ipSmGwNumber",
        "scAddress",
        "referenceLocation",
        "serviceLevelTraceInfo",
        "apns",
        "ambr",
        "staticAddresses",
        "forbiddenAccess",
        "barring",
        "visitedPlmns",
        "networkAccess",
        "periodicTauTimer",
        "non3gppAccess",
        "gba");
    Optional<Json> amf =
        json.find("aka").flatMap(aka -> AkaJson.checked(aka, "keysMissing").find("amf"));
    return json.make(
        () ->
            new PrivateUser(
                json.get("id").as(PrivateIdentity::new),
                json.optional("imsi", imsi -> imsi.as(Imsi::new)),
                amf.map(Json::text).orElse(null),
                mobile(json),
                PacketJson.service(json),
                json.optional("iccid", iccid -> iccid.as(Iccid::new)),
                keys(json).algorithmOrUsual(),
                json.optional("gba", GbaJson::settings)));
  }

  private static Mobile mobile(Json json) {
    Function<Json, Msisdn> number = field -> field.as(Msisdn::new);
    return new Mobile(
        json.list("msisdns", number),
        json.list("externalIdentifiers", name -> name.as(ExternalIdentifier::new)),
        json.optional("stnSr", number),
        json.optional("ipSmGwNumber", number),
        json.optional("scAddress", number),
        json.optional("referenceLocation", PrivateUserJson::line),
        json.optional("serviceLevelTraceInfo", Json::text));
  }

  private static ReferenceLocation line(Json json) {
    json.only("accessType", "accessInfo", "accessValue");
    return json.make(
        () ->
            new ReferenceLocation(
                json.optional("accessType", Json::text),
                json.optional("accessInfo", Json::text),
                json.optional("accessValue", Json::text)));
  }

  static Map.Entry<PrivateIdentity, Credentials> credentials(Json json) {
    Credentials keys = keys(json);
    return Map.entry(
        json.get("id").as(PrivateIdentity::new),
        json.make(
            () ->
                new Credentials(
                    keys.k(),
                    keys.opc(),
                    keys.op(),
                    json.optional("password", Json::text),
                    keys.algorithm())));
  }

  private static Credentials keys(Json json) {
    return json.find("aka").map(AkaJson::keys).orElse(Credentials.NONE);
  }

  static ObjectNode of(PrivateUser user) {
    ObjectNode json = Json.object().put("id", user.id().name());
    Json.put(json, "imsi", user.imsi());
    Json.put(json, "iccid", user.iccid());
    AkaJson.put(json, user.amf(), user.algorithm());
    PacketJson.put(json, user.packet());
    Optional.ofNullable(user.gba()).ifPresent(settings -> json.set("gba", GbaJson.of(settings)));
    Mobile mobile = user.mobile();
    Json.putAll(json, "msisdns", mobile.msisdns(), Msisdn::digits);
    Json.putAll(
        json, "externalIdentifiers", mobile.externalIdentifiers(), ExternalIdentifier::name);
    Json.put(json, "stnSr", mobile.stnSr());
    Json.put(json, "ipSmGwNumber", mobile.ipSmGw());
    Json.put(json, "scAddress", mobile.serviceCentre());
    Json.put(json, "serviceLevelTraceInfo", mobile.traceInfo());
    ReferenceLocation location = mobile.referenceLocation();
    if (location != null) {
      ObjectNode line = json.putObject("referenceLocation");
      Json.put(line, "accessType", location.accessType());
      Json.put(line, "accessInfo", location.accessInfo());
      Json.put(line, "accessValue", location.accessValue());
    }
    return json;
  }
}
