package io.shardhss.http.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.core.model.data.DeregistrationReason;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.ServerName;
import io.shardhss.core.model.profile.Entitlement;
import io.shardhss.core.procedure.cx.RegistrationTermination;

/** What an operator says about a subscriber's registrations on Cx. */
public final class CxJson {
  private CxJson() {}

  /** An empty body ends all registrations for good. */
  public static RegistrationTermination.Deregister deregistration(Json body) {
    if (!body.tree().isMissingNode()) {
      body.only("identity", "privateIdentity", "reason", "text");
    }
    DeregistrationReason.Cause[] causes = {
      DeregistrationReason.Cause.PERMANENT_TERMINATION,
      DeregistrationReason.Cause.SERVER_CHANGE,
      DeregistrationReason.Cause.REMOVE_S_CSCF
    };
    return new RegistrationTermination.Deregister(
        body.optional("identity", uri -> uri.as(PublicIdentity::new)),
        body.optional("privateIdentity", name -> name.as(PrivateIdentity::new)),
        new DeregistrationReason(
            body.find("reason").map(reason -> reason.named(causes)).orElse(causes[0]),
            body.optional("text", Json::text)));
  }

  static Entitlement entitlement(Json json) {
    json.only(
        "mandatoryCapabilities",
        "optionalCapabilities",
        "preferredScscfs",
        "visitedNetworks",
        "suspended");
    return json.make(
        () ->
            new Entitlement(
                json.list("mandatoryCapabilities", Json::longNumber),
                json.list("optionalCapabilities", Json::longNumber),
                json.list("preferredScscfs", name -> name.as(ServerName::new)),
                json.optional("visitedNetworks", given -> json.list("visitedNetworks", Json::text)),
                json.flag("suspended")));
  }

  static ObjectNode of(Entitlement entitlement) {
    ObjectNode json = Json.object();
    Json.putAll(
        json, "mandatoryCapabilities", entitlement.mandatoryCapabilities(), number -> number);
    Json.putAll(json, "optionalCapabilities", entitlement.optionalCapabilities(), number -> number);
    Json.putAll(json, "preferredScscfs", entitlement.preferredScscfs(), ServerName::uri);
    if (entitlement.visitedNetworks() != null) {
      entitlement.visitedNetworks().forEach(json.putArray("visitedNetworks")::add);
    }
    Json.putFlag(json, "suspended", entitlement.suspended());
    return json;
  }
}
