package io.shardhss.http.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.core.locating.port.SimTable;
import io.shardhss.core.model.authentication.AkaAlgorithm;
import io.shardhss.core.model.authentication.Credentials;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.Iccid;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.Msisdn;
import io.shardhss.core.model.profile.Sim;
import io.shardhss.core.model.settings.ApnName;
import io.shardhss.core.model.settings.ProfileName;
import io.shardhss.core.model.value.Immutable;
import io.shardhss.core.procedure.provisioning.Draft;
import io.shardhss.core.procedure.provisioning.bulk.BulkRow;
import io.shardhss.core.procedure.provisioning.bulk.Column;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** SIMs in stock, and the requests of the daily work. Keys are read, and never written. */
public final class SimJson {
  private SimJson() {}

  public static Sim sim(Imsi imsi, Json given) {
    Json body = given.without("imsi", Imsi::new, imsi).only("iccid", "aka");
    Json aka = AkaJson.checked(body.get("aka"));
    Credentials keys = AkaJson.keys(aka);
    Iccid iccid = body.optional("iccid", digits -> digits.as(Iccid::new));
    return aka.make(
        () -> new Sim(imsi, iccid, aka.find("amf").map(Json::text).orElse(Sim.USUAL_AMF), keys));
  }

  public static ObjectNode of(SimTable.SealedSim sim, AkaAlgorithm algorithm) {
    ObjectNode json = Json.object().put("imsi", sim.imsi().digits());
    Json.put(json, "iccid", sim.iccid());
    AkaJson.put(json, sim.amf(), algorithm);
    return json;
  }

  /** The SIM that a body names, by {@code imsi} or {@code iccid}. */
  public static Identity card(Json body) {
    body.require(
        body.find("imsi").isPresent() != body.find("iccid").isPresent(),
        "must have either imsi or iccid");
    return body.find("imsi")
        .<Identity>map(imsi -> imsi.as(Imsi::new))
        .orElseGet(() -> body.get("iccid").as(Iccid::new));
  }

  /** A sale gives the subscriber that a row of an import would. */
  public static Function<Imsi, Draft> sale(Json body, HostName realm) {
    body.only("id", "msisdn", "serviceProfile", "apns", "non3gppAccess");
    Map<Column, String> cells = new EnumMap<>(Column.class);
    body.find("msisdn")
        .ifPresent(number -> cells.put(Column.MSISDN, number.as(Msisdn::new).digits()));
    body.find("serviceProfile")
        .ifPresent(name -> cells.put(Column.SERVICE_PROFILE, name.as(ProfileName::new).name()));
    cells.put(
        Column.APNS, String.join(" ", body.list("apns", name -> name.as(ApnName::new).name())));
    cells.put(Column.NON3GPP_ACCESS, Boolean.toString(body.flag("non3gppAccess")));
    return imsi ->
        new BulkRow(Immutable.with(cells, Column.IMSI, imsi.digits()))
            .draftOver(Optional.empty(), realm);
  }
}
