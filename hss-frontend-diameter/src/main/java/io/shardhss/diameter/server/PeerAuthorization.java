package io.shardhss.diameter.server;

import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.settings.PeerRole;
import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.transport.RemoteEnd;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.AvpField;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.RejectedException;
import io.shardhss.diameter.wire.Result;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Decides who may connect (RFC 6733 §5.3), and which requests this HSS serves (§6.1). */
final class PeerAuthorization {
  private static final long RELAY = 0xFFFFFFFFL;

  private static final long NO_INBAND_SECURITY = 0;

  private final Origin origin;
  private final Supplier<Settings> settings;
  private final Application application;

  PeerAuthorization(Origin origin, Supplier<Settings> settings, Application application) {
    this.origin = origin;
    this.settings = settings;
    this.application = application;
  }

  /** Gives the peer that a CER introduces, or rejects it. */
  HostName admit(Packet request, RemoteEnd remote) {
    request.check();
    Avps avps = request.avps();
    HostName host = avps.one(Attribute.ORIGIN_HOST).as(HostName::new);
    Optional<RejectedException> objection = objection(host, remote);
    if (objection.isPresent()) {
      throw objection.get();
    }
    avps.one(Attribute.ORIGIN_REALM).as(HostName::new);
    avps.rejectUnknownMandatory();
    boolean shared =
        Stream.concat(
                Stream.of(avps),
                avps.all(Attribute.VENDOR_SPECIFIC_APPLICATION_ID).stream().map(AvpField::group))
            .flatMap(
                group ->
                    Stream.concat(
                        group.all(Attribute.AUTH_APPLICATION_ID).stream(),
                        group.all(Attribute.ACCT_APPLICATION_ID).stream()))
            .anyMatch(id -> CommandCode.SERVED.contains(id.number()) || id.number() == RELAY);
    if (!shared) {
      throw new RejectedException(
          Result.NO_COMMON_APPLICATION,
          host + " offers none of the applications " + CommandCode.SERVED);
    }
    List<AvpField> security = avps.all(Attribute.INBAND_SECURITY_ID);
    if (!remote.usesTls()
        && !security.isEmpty()
        && security.stream().noneMatch(id -> id.number() == NO_INBAND_SECURITY)) {
      throw new RejectedException(Result.NO_COMMON_SECURITY, host + " insists on in-band security");
    }
    return host;
  }

  /** Why a connection cannot be a host's, or can no longer be. */
  Optional<RejectedException> objection(HostName host, RemoteEnd remote) {
    Settings now = settings.get();
    return now.knows(host)
        ? remote.objection(host, now.access(host))
        : Optional.of(
            new RejectedException(
                Result.UNKNOWN_PEER,
                "%1$s is not known; admit it with PUT /v1/application-servers/%1$s or PUT /v1/peers/%1$s"
                    .formatted(host)));
  }

  boolean knows(HostName host) {
    return settings.get().knows(host);
  }

  void authorize(HostName peer, HostName sender) {
    if (sender.equals(peer)) {
      return;
    }
    // To an agent, what it takes for an HSS may be another agent.
    Settings now = settings.get();
    if (!now.isRelay(peer) && !(application.isAgent() && now.isHss(peer))) {
      throw new RejectedException(
          Result.AUTHORIZATION_REJECTED, peer + " is no relay, and cannot speak for " + sender);
    }
    if (!now.mayCarry(peer, sender)) {
      throw new RejectedException(
          Result.AUTHORIZATION_REJECTED,
          sender
              + " must use TLS, so "
              + peer
              + " can speak for it only with \"tls\": true of its own");
    }
  }

  CompletableFuture<Packet> serve(Packet request, HostName peer) {
    if (CommandCode.ROLES.containsKey(request.application())
        && settings.get().servers().containsKey(peer)) {
      throw new RejectedException(
          Result.AUTHORIZATION_REJECTED, "an application server may use Sh alone");
    }
    if (!CommandCode.SERVED.contains(request.application())
        && request.application() != CommandCode.BASE) {
      throw new RejectedException(
          Result.APPLICATION_UNSUPPORTED,
          "application " + request.application() + " is not served");
    }
    if (!application.serves(request)) {
      throw new RejectedException(
          Result.COMMAND_UNSUPPORTED, "command " + request.command() + " is not served");
    }
    request.check();
    Avps avps = request.avps();
    Settings now = settings.get();
    checkRoute(avps);
    if (!application.isAgent()) {
      checkDestination(avps, now);
    }
    HostName sender = avps.one(Attribute.ORIGIN_HOST).as(HostName::new);
    authorize(peer, sender);
    checkRole(request, sender, now);
    if (!application.isAgent()) {
      avps.rejectUnknownMandatory();
    }
    return application.serve(request, sender, peer);
  }

  /**
   * An application server without permissions is refused by Sh itself, and an HSS's request by the
   * proxy.
   */
  private static void checkRole(Packet request, HostName sender, Settings now) {
    PeerRole role = CommandCode.ROLES.get(request.application());
    if (!CommandCode.isFromHss(request)
        && (role != null ? !now.has(sender, role) : now.peers().containsKey(sender))) {
      throw new RejectedException(
          Result.AUTHORIZATION_REJECTED,
          sender
              + (role != null
                  ? " is no peer with the role " + role.name().toLowerCase(Locale.ROOT)
                  : " is no application server"));
    }
  }

  /** §6.1.3. */
  private void checkRoute(Avps avps) {
    if (avps.all(Attribute.ROUTE_RECORD).stream()
        .anyMatch(hop -> hop.text().equalsIgnoreCase(origin.host().name()))) {
      throw new RejectedException(Result.LOOP_DETECTED, "the request has been here before");
    }
  }

  /** §6.1.4. The cluster is one HSS, so the name of any member will do. */
  private void checkDestination(Avps avps, Settings now) {
    HostName realm = avps.one(Attribute.DESTINATION_REALM).as(HostName::new);
    Optional<HostName> host =
        avps.find(Attribute.DESTINATION_HOST).map(field -> field.as(HostName::new));
    if (host.filter(name -> name.equals(origin.host()) || now.nodes().contains(name)).isPresent()) {
      return;
    }
    if (!origin.realms().all().contains(realm)) {
      throw new RejectedException(
          Result.REALM_NOT_SERVED, "this HSS serves realm " + origin.realms() + ", not " + realm);
    }
    if (host.isPresent()) {
      throw new RejectedException(
          Result.UNABLE_TO_DELIVER, "this HSS is " + origin.host() + ", not " + host.get());
    }
  }
}
