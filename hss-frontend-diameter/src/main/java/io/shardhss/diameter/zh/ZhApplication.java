package io.shardhss.diameter.zh;

import io.shardhss.core.model.authentication.SipAuthData;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.ReturnAddress;
import io.shardhss.core.procedure.dh.Dh;
import io.shardhss.core.procedure.zh.Zh;
import io.shardhss.diameter.cx.AuthDataItems;
import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.server.CoreApplication;
import io.shardhss.diameter.server.InboundRequest;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.AvpField;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.xml.GussXml;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/**
 * Serves MAR. The security settings have no timestamp, so every answer has them whole (§4.2, step
 * 2).
 */
public record ZhApplication(Origin origin, Zh zh) implements CoreApplication {

  /** The HSSs of the user that a request is about (§6.4). */
  public static CompletableFuture<Outcome<List<HostName>>> resolve(Avps request, Dh map) {
    Identity user = user(request);
    return user instanceof PrivateIdentity owner
        ? map.resolve(owner)
        : map.resolve(user, Optional.empty());
  }

  @Override
  public long id() {
    return CommandCode.ZH;
  }

  @Override
  public CompletableFuture<Packet> dispatch(InboundRequest inbound, ReturnAddress from) {
    Packet request = inbound.request();
    return inbound.answer(
        zh.bootstrap(read(request.avps(), from.host())),
        (answer, granted) -> {
          request.echo(
              Attribute.PUBLIC_IDENTITY, answer.add(Attribute.USER_NAME, granted.owner().name()));
          AuthDataItems.addOne(
              answer,
              granted.challenge() instanceof SipAuthData.Aka ? Zh.AKA : Zh.DIGEST,
              granted.challenge());
          answer.add(
              Attribute.GBA_USER_SEC_SETTINGS, GussXml.of(granted.owner(), granted.settings()));
        });
  }

  private static Zh.Request read(Avps avps, HostName sender) {
    Identity user = user(avps);
    Avps item = avps.find(Attribute.SIP_AUTH_DATA_ITEM).map(AvpField::group).orElseGet(Avps::new);
    String scheme =
        item.find(Attribute.SIP_AUTHENTICATION_SCHEME).map(AvpField::text).orElse(Zh.AKA);
    return new Zh.Request(
        user,
        user instanceof PrivateIdentity ? publicIdentity(avps).orElse(null) : null,
        scheme,
        AuthDataItems.resync(item).orElse(null),
        sender);
  }

  private static Identity user(Avps request) {
    return request
        .find(Attribute.USER_NAME)
        .<Identity>map(name -> name.user(PrivateIdentity::new))
        .or(() -> publicIdentity(request))
        .orElseThrow(() -> Avps.missing(Attribute.USER_NAME));
  }

  private static Optional<PublicIdentity> publicIdentity(Avps request) {
    return request.find(Attribute.PUBLIC_IDENTITY).map(uri -> uri.user(PublicIdentity::new));
  }
}
