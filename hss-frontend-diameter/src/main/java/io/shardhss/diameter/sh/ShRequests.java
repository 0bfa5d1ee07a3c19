package io.shardhss.diameter.sh;

import io.shardhss.core.identity.HostName;
import io.shardhss.core.identity.Msisdn;
import io.shardhss.core.repository.RepositoryData;
import io.shardhss.core.repository.ServiceIndication;
import io.shardhss.core.settings.DataReference;
import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.xml.ShDataWriter;
import org.jspecify.annotations.Nullable;

/** Builds an application server's requests. A user is a URI, or the digits of an MSISDN. */
public record ShRequests(Origin origin, HostName destinationRealm) {
  public Packet pull(String user, DataReference reference, @Nullable ServiceIndication service) {
    return request(CommandCode.USER_DATA, user, reference, service);
  }

  public Packet update(String user, RepositoryData change) {
    Packet request = request(CommandCode.PROFILE_UPDATE, user, DataReference.REPOSITORY_DATA, null);
    request.avps().add(Attribute.USER_DATA, ShDataWriter.repositoryData(change));
    return request;
  }

  /** Asks for the current data as well. */
  public Packet subscribe(
      String user, DataReference reference, @Nullable ServiceIndication service) {
    Packet request = request(CommandCode.SUBSCRIBE_NOTIFICATIONS, user, reference, service);
    request.avps().add(Attribute.SUBS_REQ_TYPE, 0).add(Attribute.SEND_DATA_INDICATION, 1);
    return request;
  }

  public Packet unsubscribe(
      String user, DataReference reference, @Nullable ServiceIndication service) {
    Packet request = request(CommandCode.SUBSCRIBE_NOTIFICATIONS, user, reference, service);
    request.avps().add(Attribute.SUBS_REQ_TYPE, 1);
    return request;
  }

  private Packet request(
      CommandCode command,
      String user,
      DataReference reference,
      @Nullable ServiceIndication service) {
    Packet request = origin.request(command);
    request
        .avps()
        .add(Attribute.DESTINATION_REALM, destinationRealm.name())
        .add(
            Attribute.USER_IDENTITY,
            user.contains(":") ? UserIdentities.of(user) : UserIdentities.of(new Msisdn(user)))
        .add(Attribute.DATA_REFERENCE, reference.number());
    if (service != null) {
      request.avps().add(Attribute.SERVICE_INDICATION, service.name());
    }
    return request;
  }
}
