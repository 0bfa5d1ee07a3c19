package io.shardhss.diameter.cx;

import io.shardhss.core.procedure.cx.ServerAssignmentType;
import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Builds the requests of a CSCF whose SIP name follows from its Origin-Host. */
public record CxRequests(Origin origin) {
  public String serverName() {
    return "sip:" + origin.host();
  }

  public Packet authorize(String uri, String owner, String visited) {
    Packet request = about(CommandCode.USER_AUTHORIZATION, uri, owner);
    request.avps().add(Attribute.VISITED_NETWORK_IDENTIFIER, visited);
    return request;
  }

  public Packet locate(String uri) {
    return about(CommandCode.LOCATION_INFO, uri, null);
  }

  public Packet authenticate(String uri, String owner, String scheme) {
    return authenticate(uri, owner, new Avps().add(Attribute.SIP_AUTHENTICATION_SCHEME, scheme), 1);
  }

  public Packet authenticate(String uri, String owner, Avps item, int count) {
    Packet request = about(CommandCode.MULTIMEDIA_AUTH, uri, owner);
    request
        .avps()
        .add(Attribute.SIP_AUTH_DATA_ITEM, item)
        .add(Attribute.SIP_NUMBER_AUTH_ITEMS, count)
        .add(Attribute.SERVER_NAME, serverName());
    return request;
  }

  public Packet assign(ServerAssignmentType type, @Nullable String uri, @Nullable String owner) {
    Packet request = about(CommandCode.SERVER_ASSIGNMENT, uri, owner);
    request
        .avps()
        .add(Attribute.SERVER_NAME, serverName())
        .add(Attribute.SERVER_ASSIGNMENT_TYPE, type)
        .add(Attribute.USER_DATA_ALREADY_AVAILABLE, 0);
    return request;
  }

  private Packet about(CommandCode command, @Nullable String uri, @Nullable String owner) {
    Packet request = origin.requestInRealm(command);
    Avps avps = request.avps();
    Optional.ofNullable(owner).ifPresent(name -> avps.add(Attribute.USER_NAME, name));
    Optional.ofNullable(uri).ifPresent(name -> avps.add(Attribute.PUBLIC_IDENTITY, name));
    return request;
  }
}
