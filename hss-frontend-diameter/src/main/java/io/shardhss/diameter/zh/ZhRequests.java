package io.shardhss.diameter.zh;

import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;

/** Builds the requests of a BSF. */
public record ZhRequests(Origin origin) {
  public Packet bootstrap(String owner) {
    return bootstrap(Attribute.USER_NAME, owner);
  }

  /** {@code naming} is User-Name or Public-Identity. */
  public Packet bootstrap(Attribute naming, String user) {
    Packet request = origin.requestInRealm(CommandCode.ZH_MULTIMEDIA_AUTH);
    request.avps().add(naming, user);
    return request;
  }
}
