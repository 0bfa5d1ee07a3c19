package io.shardhss.diameter.swx;

import static java.util.Objects.requireNonNullElse;

import io.shardhss.core.model.authentication.SipAuthData;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.Plmn;
import io.shardhss.core.model.identity.ReturnAddress;
import io.shardhss.core.model.network.AaaServer;
import io.shardhss.core.model.network.HomeNetworks;
import io.shardhss.core.model.network.Non3gppAccess;
import io.shardhss.core.model.settings.ApnName;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.procedure.swx.AaaAnswer;
import io.shardhss.core.procedure.swx.AaaAssignment;
import io.shardhss.core.procedure.swx.Swx;
import io.shardhss.diameter.cx.AuthDataItems;
import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.s6a.GatewayAvps;
import io.shardhss.diameter.s6a.NodeReports;
import io.shardhss.diameter.server.CoreApplication;
import io.shardhss.diameter.server.InboundRequest;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.AvpField;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.Result;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;

/** Serves MAR and SAR. */
public record SwxApplication(Origin origin, Swx swx, HomeNetworks homeNetworks)
    implements CoreApplication {

  /** Far above the names in use, such as WLAN and HRPD. */
  private static final int MAX_ANID = 253;

  /** Sh has four digits for it. */
  private static final long MAX_RAT_TYPE = 9999;

  @Override
  public long id() {
    return CommandCode.SWX;
  }

  @Override
  public void always(Packet request, Avps answer) {
    request.echo(Attribute.USER_NAME, answer);
    SwxAvps.FEATURES.offer(answer, false);
  }

  @Override
  public CompletableFuture<Packet> dispatch(InboundRequest inbound, ReturnAddress from) {
    Avps avps = inbound.request().avps();
    SwxAvps.FEATURES.check(avps);
    Imsi imsi = avps.one(Attribute.USER_NAME).user(Imsi::new);
    if (inbound.request().is(CommandCode.SWX_SERVER_ASSIGNMENT)) {
      return answer(inbound, swx.assign(assignment(avps, imsi, from)), SwxAvps::add);
    }
    Swx.VectorRequest wanted =
        vectorRequest(
            avps, new AaaServer(from, imsi, access(avps, imsi), SwxAvps.shared(avps), false));
    String scheme = wanted.accessNetwork() == null ? Swx.EAP_AKA : Swx.EAP_AKA_PRIME;
    return answer(
        inbound,
        swx.authenticate(wanted),
        (answer, vectors) ->
            AuthDataItems.addAll(
                answer, scheme, vectors.stream().map(SipAuthData.Aka::new).toList()));
  }

  private static <T> CompletableFuture<Packet> answer(
      InboundRequest inbound,
      CompletableFuture<Outcome<AaaAnswer<T>>> work,
      BiConsumer<Avps, T> body) {
    return inbound.answer(
        work,
        done -> done.otherServer() == null ? Result.SUCCESS : Result.IDENTITY_ALREADY_REGISTERED,
        (answer, done) -> {
          Optional.ofNullable(done.value()).ifPresent(value -> body.accept(answer, value));
          Optional.ofNullable(done.otherServer())
              .ifPresent(
                  other ->
                      answer
                          .add(Attribute.AAA_SERVER_NAME, other.name())
                          .add(Attribute.ERROR_MESSAGE, other + " serves the user"));
        });
  }

  private static Swx.VectorRequest vectorRequest(Avps avps, AaaServer server) {
    long count = AuthDataItems.count(avps);
    Avps item = avps.one(Attribute.SIP_AUTH_DATA_ITEM).group();
    String scheme = item.one(Attribute.SIP_AUTHENTICATION_SCHEME).text();
    boolean prime = scheme.equalsIgnoreCase(Swx.EAP_AKA_PRIME);
    return new Swx.VectorRequest(
        server,
        avps.find(Attribute.AAA_FAILURE_INDICATION).filter(flags -> flags.has(0)).isPresent(),
        scheme,
        count,
        prime ? avps.one(Attribute.ANID).as(name -> Checks.line("it", name, MAX_ANID)) : null,
        AuthDataItems.resync(item).orElse(null));
  }

  private Non3gppAccess access(Avps avps, Imsi imsi) {
    Optional<AvpField> rat = avps.find(Attribute.RAT_TYPE);
    long ratType = rat.map(AvpField::number).orElse(Non3gppAccess.VIRTUAL);
    if (ratType > MAX_RAT_TYPE) {
      throw rat.orElseThrow().invalid(ratType + " is none of its values");
    }
    Boolean trusted =
        avps.find(Attribute.AN_TRUSTED).map(untrusted -> !untrusted.flag()).orElse(null);
    return avps.find(Attribute.VISITED_NETWORK_IDENTIFIER)
        .filter(name -> !isHome(name.text(), imsi))
        .map(name -> name.as(visited -> new Non3gppAccess(ratType, trusted, visited)))
        .orElse(new Non3gppAccess(ratType, trusted, null));
  }

  private boolean isHome(String name, Imsi imsi) {
    List<Plmn> networks = Non3gppAccess.networksNamed(name);
    return networks.isEmpty()
        ? name.isEmpty() || origin.realms().named(name) != null
        : networks.stream()
            .anyMatch(
                network ->
                    requireNonNullElse(homeNetworks.isHome(network, imsi), network.isHomeOf(imsi)));
  }

  private AaaAssignment assignment(Avps avps, Imsi imsi, ReturnAddress from) {
    long type = avps.one(Attribute.SERVER_ASSIGNMENT_TYPE).number();
    boolean namesGateway = type == AaaAssignment.PGW_UPDATE && !GatewayAvps.isForEmergency(avps);
    return new AaaAssignment(
        imsi,
        from,
        SwxAvps.shared(avps),
        type,
        NodeReports.imeisvIn(avps).orElse(null),
        namesGateway ? gatewayUpdate(avps) : null,
        swx.settings().get().revision());
  }

  private AaaAssignment.GatewayUpdate gatewayUpdate(Avps avps) {
    Optional<ApnName> apn = GatewayAvps.apn(avps, swx.settings().get());
    if (apn.isEmpty() && avps.find(Attribute.CONTEXT_IDENTIFIER).isEmpty()) {
      throw Avps.missing(Attribute.SERVICE_SELECTION);
    }
    return new AaaAssignment.GatewayUpdate(apn.orElse(null), GatewayAvps.read(avps).orElse(null));
  }
}
