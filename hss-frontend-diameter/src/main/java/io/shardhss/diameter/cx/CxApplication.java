package io.shardhss.diameter.cx;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardhss.core.model.data.CxFeature;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.ReturnAddress;
import io.shardhss.core.model.identity.ServerName;
import io.shardhss.core.procedure.cx.AssignmentDetails;
import io.shardhss.core.procedure.cx.Authenticator;
import io.shardhss.core.procedure.cx.Cx;
import io.shardhss.core.procedure.cx.IcscfAnswer;
import io.shardhss.core.procedure.cx.IcscfQuery;
import io.shardhss.core.procedure.cx.ServerAssignmentAnswer;
import io.shardhss.core.procedure.cx.ServerAssignmentType;
import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.server.CoreApplication;
import io.shardhss.diameter.server.InboundRequest;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.AvpField;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.Result;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

/** Serves UAR, SAR, LIR and MAR from this HSS's own data. */
public record CxApplication(Origin origin, Cx cx, CxDefaults defaults) implements CoreApplication {

  @Override
  public long id() {
    return CommandCode.CX;
  }

  /** Kamailio reads the identities of an MAA before its result, so every one has them. */
  @Override
  public void always(Packet request, Avps answer) {
    if (request.is(CommandCode.MULTIMEDIA_AUTH) || request.is(CommandCode.SERVER_ASSIGNMENT)) {
      request.echo(Attribute.USER_NAME, answer);
    }
    if (request.is(CommandCode.MULTIMEDIA_AUTH)) {
      request.echo(Attribute.PUBLIC_IDENTITY, answer);
    }
    CxAvps.FEATURES.offer(answer, false);
  }

  @Override
  public void refused(Packet request, Reason reason, Avps answer) {
    if (reason == Reason.USER_NAME_NEEDED) {
      Avps.missing(Attribute.USER_NAME).addCulpritTo(answer);
    } else if (reason == Reason.TOO_MANY_IDENTITIES) {
      answer.add(
          Attribute.FAILED_AVP,
          new Avps().addAll(request.avps().all(Attribute.PUBLIC_IDENTITY).subList(1, 2)));
    }
  }

  @Override
  public CompletableFuture<Packet> dispatch(InboundRequest inbound, ReturnAddress cscf) {
    Packet request = inbound.request();
    Avps avps = request.avps();
    CxAvps.FEATURES.check(avps);
    if (request.is(CommandCode.SERVER_ASSIGNMENT)) {
      return inbound.answer(
          assign(avps, cscf),
          CxApplication::result,
          (answer, assigned) -> CxAvps.add(answer, assigned, defaults));
    }
    if (request.is(CommandCode.MULTIMEDIA_AUTH)) {
      return inbound.answer(
          cx.authenticate(authRequest(avps, cscf)),
          (answer, granted) ->
              AuthDataItems.addAll(answer, granted.scheme(), granted.challenges()));
    }
    return inbound.answer(
        request.is(CommandCode.USER_AUTHORIZATION)
            ? cx.authorize(query(avps), cscf.host())
            : cx.locate(
                CxIdentities.uri(avps.one(Attribute.PUBLIC_IDENTITY)),
                avps.find(Attribute.ORIGINATING_REQUEST).isPresent(),
                purpose(avps) == IcscfQuery.Authorize.Purpose.REGISTRATION_AND_CAPABILITIES,
                cscf.host()),
        CxApplication::result,
        (answer, found) -> CxAvps.add(answer, found, defaults));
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
        purpose(avps),
        visited,
        origin.realms().named(visited),
        avps.find(Attribute.UAR_FLAGS).filter(flags -> flags.has(0)).isPresent());
  }

  private static IcscfQuery.Authorize.Purpose purpose(Avps avps) {
    return avps.find(Attribute.USER_AUTHORIZATION_TYPE)
        .map(type -> type.choice(List.of(IcscfQuery.Authorize.Purpose.values())))
        .orElse(IcscfQuery.Authorize.Purpose.REGISTRATION);
  }

  private static AssignmentDetails details(Avps avps) {
    return new AssignmentDetails(
        avps.one(Attribute.USER_DATA_ALREADY_AVAILABLE).flag(),
        Set.copyOf(AvpField.bits(CxAvps.FEATURES.shared(avps, 1), List.of(CxFeature.values()))),
        CxIdentities.given(avps, Attribute.SCSCF_RESTORATION_INFO)
            .map(info -> Base64.getEncoder().encodeToString(info.bytes()))
            .orElse(null),
        avps.find(Attribute.MULTIPLE_REGISTRATION_INDICATION).filter(AvpField::flag).isPresent(),
        avps.find(Attribute.SAR_FLAGS).filter(flags -> flags.has(0)).isPresent());
  }

  private CompletableFuture<Outcome<ServerAssignmentAnswer>> assign(Avps avps, ReturnAddress cscf) {
    ServerName server = avps.one(Attribute.SERVER_NAME).as(ServerName::new);
    ServerAssignmentType type =
        avps.one(Attribute.SERVER_ASSIGNMENT_TYPE).choice(List.of(ServerAssignmentType.values()));
    AssignmentDetails details = details(avps);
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
        details);
  }

  /** OpenSIPS gives its realm as its name, and puts the AUTS beside the item. */
  private static Authenticator.Request authRequest(Avps avps, ReturnAddress cscf) {
    AvpField owner = avps.one(Attribute.USER_NAME);
    long count = AuthDataItems.count(avps);
    Avps item = avps.one(Attribute.SIP_AUTH_DATA_ITEM).group();
    String scheme = item.one(Attribute.SIP_AUTHENTICATION_SCHEME).text();
    AvpField name = avps.one(Attribute.SERVER_NAME);
    ServerName server = name.text().matches("[\\w.-]+") ? null : name.as(ServerName::new);
    return new Authenticator.Request(
        CxIdentities.uri(avps.one(Attribute.PUBLIC_IDENTITY)),
        CxIdentities.owner(owner),
        scheme,
        count,
        AuthDataItems.resync(item).or(() -> AuthDataItems.resync(avps)).orElse(null),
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
      case ASSIGNED_ELSEWHERE -> Result.UNABLE_TO_COMPLY;
      case IN_ASSIGNMENT_TYPE -> Result.IN_ASSIGNMENT_TYPE;
    };
  }
}
