package io.shardhss.diameter.cx;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.ReturnAddress;
import io.shardhss.core.model.identity.ServerName;
import io.shardhss.core.procedure.cx.Authenticator;
import io.shardhss.core.procedure.cx.Cx;
import io.shardhss.core.procedure.cx.IcscfAnswer;
import io.shardhss.core.procedure.cx.IcscfQuery;
import io.shardhss.core.procedure.cx.ServerAssignmentAnswer;
import io.shardhss.core.procedure.cx.ServerAssignmentType;
import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.server.Application;
import io.shardhss.diameter.server.InboundRequest;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.AvpField;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.RejectedException;
import io.shardhss.diameter.wire.Result;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** Serves UAR, SAR, LIR and MAR from this HSS's own data. */
public record CxApplication(Origin origin, Cx cx) implements Application {
  /** Whether a request is one that a CSCF sends to an HSS. */
  public static boolean isFromCscf(Packet request) {
    return request.is(CommandCode.USER_AUTHORIZATION)
        || request.is(CommandCode.SERVER_ASSIGNMENT)
        || request.is(CommandCode.LOCATION_INFO)
        || request.is(CommandCode.MULTIMEDIA_AUTH);
  }

  @Override
  public boolean serves(Packet request) {
    return isFromCscf(request);
  }

  @Override
  public CompletableFuture<Packet> serve(Packet request, HostName sender, HostName peer) {
    InboundRequest inbound = new InboundRequest(origin, request, sender, peer);
    return inbound.serve(cscf -> dispatch(inbound, cscf));
  }

  private CompletableFuture<Packet> dispatch(InboundRequest inbound, ReturnAddress cscf) {
    Packet request = inbound.request();
    Avps avps = request.avps();
    if (avps.all(Attribute.SUPPORTED_FEATURES).stream()
        .anyMatch(
            list -> list.isMandatory() && list.group().one(Attribute.FEATURE_LIST).number() != 0)) {
      throw new RejectedException(
          Result.FEATURE_UNSUPPORTED, "the request relies on a feature that is not known here");
    }
    if (request.is(CommandCode.SERVER_ASSIGNMENT)) {
      return inbound.answer(assign(avps, cscf), CxApplication::result, CxAvps::add);
    }
    if (request.is(CommandCode.MULTIMEDIA_AUTH)) {
      return inbound.answer(cx.authenticate(authRequest(avps, cscf)), CxAvps::add);
    }
    return inbound.answer(
        request.is(CommandCode.USER_AUTHORIZATION)
            ? cx.authorize(query(avps), cscf.host())
            : cx.locate(
                CxIdentities.uri(avps.one(Attribute.PUBLIC_IDENTITY)),
                avps.find(Attribute.ORIGINATING_REQUEST).isPresent(),
                cscf.host()),
        CxApplication::result,
        CxAvps::add);
  }

  /** The visited network comes from a SIP header, and may still have its quotes. */
  private IcscfQuery.Authorize query(Avps avps) {
    AvpField owner = avps.one(Attribute.USER_NAME);
    String visited =
        new String(avps.one(Attribute.VISITED_NETWORK_IDENTIFIER).bytes(), UTF_8)
            .strip()
            .replaceFirst("^\"(.*)\"$", "$1");
    return new IcscfQuery.Authorize(
        CxIdentities.uri(avps.one(Attribute.PUBLIC_IDENTITY)),
        CxIdentities.owner(owner),
        avps.find(Attribute.USER_AUTHORIZATION_TYPE)
            .map(type -> type.choice(List.of(IcscfQuery.Authorize.Purpose.values())))
            .orElse(IcscfQuery.Authorize.Purpose.REGISTRATION),
        visited,
        origin.realms().named(visited),
        avps.find(Attribute.UAR_FLAGS).filter(flags -> flags.has(0)).isPresent());
  }

  private CompletableFuture<Outcome<ServerAssignmentAnswer>> assign(Avps avps, ReturnAddress cscf) {
    ServerName server = avps.one(Attribute.SERVER_NAME).as(ServerName::new);
    ServerAssignmentType type =
        avps.one(Attribute.SERVER_ASSIGNMENT_TYPE).choice(List.of(ServerAssignmentType.values()));
    boolean hasProfile = avps.one(Attribute.USER_DATA_ALREADY_AVAILABLE).flag();
    Optional<AvpField> owner =
        type.needsOwner()
            ? Optional.of(avps.one(Attribute.USER_NAME))
            : avps.find(Attribute.USER_NAME);
    List<AvpField> named =
        type.deregisters() && owner.isPresent()
            ? avps.all(Attribute.PUBLIC_IDENTITY)
            : avps.some(Attribute.PUBLIC_IDENTITY, true);
    return cx.assign(
        type,
        named.stream().map(CxIdentities::uri).toList(),
        CxIdentities.wildcard(avps),
        owner.map(CxIdentities::owner).orElse(null),
        server,
        cscf,
        hasProfile);
  }

  private static Authenticator.Request authRequest(Avps avps, ReturnAddress cscf) {
    AvpField owner = avps.one(Attribute.USER_NAME);
    AvpField count = avps.one(Attribute.SIP_NUMBER_AUTH_ITEMS);
    if (count.number() == 0) {
      throw count.invalid("it must be 1 or more");
    }
    Avps item = avps.one(Attribute.SIP_AUTH_DATA_ITEM).group();
    String scheme = item.one(Attribute.SIP_AUTHENTICATION_SCHEME).text();
    ServerName server = avps.one(Attribute.SERVER_NAME).as(ServerName::new);
    return new Authenticator.Request(
        CxIdentities.uri(avps.one(Attribute.PUBLIC_IDENTITY)),
        CxIdentities.owner(owner),
        scheme,
        count.number(),
        CxIdentities.given(item, Attribute.SIP_AUTHORIZATION)
            .map(resync -> HexFormat.of().formatHex(resync.bytes()))
            .orElse(null),
        server,
        cscf);
  }

  private static Result result(IcscfAnswer icscfAnswer) {
    return switch (icscfAnswer.finding()) {
      case SUCCESS, DIRECT_ROUTE -> Result.SUCCESS;
      case FIRST_REGISTRATION -> Result.FIRST_REGISTRATION;
      case SUBSEQUENT_REGISTRATION -> Result.SUBSEQUENT_REGISTRATION;
      case UNREGISTERED_SERVICE -> Result.UNREGISTERED_SERVICE;
    };
  }

  private static Result result(ServerAssignmentAnswer assignment) {
    return switch (assignment.finding()) {
      case SUCCESS -> Result.SUCCESS;
      case IDENTITY_ALREADY_REGISTERED -> Result.IDENTITY_ALREADY_REGISTERED;
      case IN_ASSIGNMENT_TYPE -> Result.IN_ASSIGNMENT_TYPE;
    };
  }
}
