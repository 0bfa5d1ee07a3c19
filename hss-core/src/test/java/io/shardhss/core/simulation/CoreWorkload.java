package io.shardhss.core.simulation;

import io.shardhss.core.model.authentication.AuthVector;
import io.shardhss.core.model.authentication.SipAuthData;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.Plmn;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.ReturnAddress;
import io.shardhss.core.model.identity.ServerName;
import io.shardhss.core.model.network.AaaServer;
import io.shardhss.core.model.network.Domain;
import io.shardhss.core.model.network.Non3gppAccess;
import io.shardhss.core.model.network.S6aFeature;
import io.shardhss.core.model.network.ServingNode;
import io.shardhss.core.model.settings.PdnGateway;
import io.shardhss.core.procedure.cx.AssignmentDetails;
import io.shardhss.core.procedure.cx.Authenticator;
import io.shardhss.core.procedure.cx.ServerAssignmentType;
import io.shardhss.core.procedure.s6a.PurgeUe;
import io.shardhss.core.procedure.s6a.S6a;
import io.shardhss.core.procedure.s6a.TerminalInformation;
import io.shardhss.core.procedure.s6a.UpdateLocation;
import io.shardhss.core.procedure.swx.AaaAnswer;
import io.shardhss.core.procedure.swx.AaaAssignment;
import io.shardhss.core.procedure.swx.Swx;
import io.shardhss.core.procedure.zh.Zh;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Two S-CSCFs, two MMEs, two AAA servers and a BSF that authenticate, register and deregister the
 * same users.
 */
final class CoreWorkload {
  static final List<HostName> CSCFS = List.of(new HostName("cscf1"), new HostName("cscf2"));
  static final List<HostName> MMES = List.of(new HostName("mme1"), new HostName("mme2"));

  static final List<HostName> AAA_SERVERS = List.of(new HostName("aaa1"), new HostName("aaa2"));
  private static final Plmn HOME = new Plmn("00101");
  private static final int IND_BITS = 5;

  private final Environment world;
  private final Clients clients;
  private final Set<Issued> issued = new HashSet<>();

  private record Issued(Card card, long seq) {}

  CoreWorkload(Environment world, Clients clients) {
    this.world = world;
    this.clients = clients;
  }

  /** A MAR, and then mostly the SAR of a registration. */
  void register(PublicIdentity user, PrivateIdentity owner) {
    HostName cscf = world.oneIn(4) ? world.anyOf(CSCFS) : CSCFS.get(0);
    Authenticator.Request wanted =
        new Authenticator.Request(
            user, owner, "Digest-AKAv1-MD5", anyCount(), null, nameOf(cscf), addressOf(cscf));
    clients.send(
        "MAR",
        wanted,
        node -> node.cx.authenticate(wanted),
        ended ->
            ended
                .value()
                .ifPresent(
                    granted -> {
                      granted.challenges().forEach(one -> issue(((SipAuthData.Aka) one).vector()));
                      if (!world.oneIn(6)) {
                        assign(ServerAssignmentType.REGISTRATION, user, owner, cscf);
                      }
                    }));
  }

  void deregister(PublicIdentity user, PrivateIdentity owner) {
    assign(ServerAssignmentType.USER_DEREGISTRATION, user, owner, world.anyOf(CSCFS));
  }

  /** An AIR, and then a ULR. */
  void attach(Imsi imsi) {
    HostName mme = world.anyOf(MMES);
    S6a.VectorRequest wanted = new S6a.VectorRequest(imsi, HOME, anyCount(), 0, null);
    clients.send(
        "AIR",
        wanted,
        node -> node.s6a.authenticate(wanted, addressOf(mme)),
        ended ->
            ended
                .value()
                .ifPresent(
                    granted -> {
                      granted.eutran().forEach(this::issue);
                      updateLocation(imsi, mme);
                    }));
  }

  void purge(Imsi imsi) {
    PurgeUe purge = new PurgeUe(imsi, world.anyOf(MMES), Set.of(Domain.EPS), Map.of());
    clients.send("PUR", purge, node -> node.s6a.ask(purge, purge.sender()), ended -> {});
  }

  /** A MAR, and then the SARs of a registration and of a gateway. */
  void joinWlan(Imsi imsi) {
    HostName aaa = world.anyOf(AAA_SERVERS);
    AaaServer server =
        new AaaServer(
            addressOf(aaa),
            imsi,
            new Non3gppAccess(Non3gppAccess.WLAN, null, null),
            Set.of(),
            false);
    Swx.VectorRequest wanted =
        new Swx.VectorRequest(server, world.oneIn(2), Swx.EAP_AKA, anyCount(), null, null);
    clients.send(
        "SWx-MAR",
        wanted,
        node -> node.swx.authenticate(wanted),
        ended ->
            ended
                .value()
                .map(AaaAnswer::value)
                .ifPresent(
                    vectors -> {
                      vectors.forEach(this::issue);
                      assign(
                          AaaAssignment.REGISTRATION,
                          imsi,
                          aaa,
                          () -> assign(AaaAssignment.PGW_UPDATE, imsi, aaa, () -> {}));
                    }));
  }

  void leaveWlan(Imsi imsi) {
    assign(AaaAssignment.USER_DEREGISTRATION, imsi, world.anyOf(AAA_SERVERS), () -> {});
  }

  void bootstrap(PublicIdentity user, PrivateIdentity owner) {
    Zh.Request wanted =
        new Zh.Request(world.oneIn(2) ? user : owner, null, Zh.AKA, null, new HostName("bsf"));
    clients.send(
        "Zh-MAR",
        wanted,
        node -> node.zh.bootstrap(wanted),
        ended ->
            ended
                .value()
                .ifPresent(granted -> issue(((SipAuthData.Aka) granted.challenge()).vector())));
  }

  private void assign(long type, Imsi imsi, HostName aaa, Runnable next) {
    PdnGateway gateway =
        new PdnGateway(
            List.of(), new HostName("pgw" + world.random().nextInt(3)), SimulatedNode.REALM, null);
    clients.send(
        "SWx-SAR",
        List.of(type, imsi, aaa, gateway),
        node ->
            node.swx.assign(
                new AaaAssignment(
                    imsi,
                    addressOf(aaa),
                    Set.of(),
                    type,
                    null,
                    new AaaAssignment.GatewayUpdate(ProvisioningWorkload.INTERNET, gateway),
                    node.settings.get().revision())),
        ended -> next.run());
  }

  private void updateLocation(Imsi imsi, HostName mme) {
    clients.send(
        "ULR",
        List.of(imsi, mme),
        node ->
            node.s6a.ask(
                new UpdateLocation(
                    new ServingNode(addressOf(mme), imsi, HOME, Set.of(S6aFeature.MSISDN_REMOVAL)),
                    Domain.EPS,
                    1004,
                    false,
                    false,
                    new TerminalInformation(null, null, null),
                    null,
                    null,
                    node.settings.get().revision()),
                mme),
        ended -> {});
  }

  private void assign(
      ServerAssignmentType type, PublicIdentity user, PrivateIdentity owner, HostName cscf) {
    clients.send(
        "SAR",
        List.of(type, user, owner, cscf),
        node ->
            node.cx.assign(
                type,
                List.of(user),
                Optional.empty(),
                owner,
                nameOf(cscf),
                addressOf(cscf),
                AssignmentDetails.PLAIN),
        ended -> {});
  }

  private void issue(AuthVector vector) {
    Issued number =
        Card.ALL.stream()
            .flatMap(
                card -> card.sqnOf(vector).map(sqn -> new Issued(card, sqn >> IND_BITS)).stream())
            .findFirst()
            .orElseThrow();
    world.report().require(issued.add(number), "no sequence number is issued twice", number);
  }

  /** Several vectors at once take a card's numbers ahead of the clock. */
  private int anyCount() {
    return 1 + world.random().nextInt(5);
  }

  private static ServerName nameOf(HostName cscf) {
    return new ServerName("sip:" + cscf);
  }

  private static ReturnAddress addressOf(HostName host) {
    return new ReturnAddress(host, SimulatedNode.REALM, null);
  }
}
