package io.shardhss.diameter.swx;

import io.shardhss.core.model.network.Non3gppAccess;
import io.shardhss.core.procedure.swx.Swx;
import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;

/** Builds the requests of an AAA server whose users are on a WLAN. */
public record SwxRequests(Origin origin) {
  public Packet vectors(String imsi, int count) {
    return vectors(imsi, new Avps().add(Attribute.SIP_AUTHENTICATION_SCHEME, Swx.EAP_AKA), count);
  }

  public Packet vectors(String imsi, Avps item, int count) {
    Packet request = about(CommandCode.SWX_MULTIMEDIA_AUTH, imsi);
    request
        .avps()
        .add(Attribute.RAT_TYPE, Non3gppAccess.WLAN)
        .add(Attribute.SIP_AUTH_DATA_ITEM, item)
        .add(Attribute.SIP_NUMBER_AUTH_ITEMS, count);
    return request;
  }

  /** It offers every feature that this HSS has. */
  public Packet assign(String imsi, long type) {
    Packet request = about(CommandCode.SWX_SERVER_ASSIGNMENT, imsi);
    SwxAvps.FEATURES.offer(request.avps().add(Attribute.SERVER_ASSIGNMENT_TYPE, type), false);
    return request;
  }

  private Packet about(CommandCode command, String imsi) {
    Packet request = origin.requestInRealm(command);
    request.avps().add(Attribute.USER_NAME, imsi);
    return request;
  }
}
