package io.shardhss.core.entity.subscriber.packet;

import static java.util.Objects.requireNonNullElse;

import io.shardhss.core.model.data.Edits;
import io.shardhss.core.model.data.SmsGateway;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.Msisdn;
import io.shardhss.core.model.network.AaaServer;
import io.shardhss.core.model.network.Attachment;
import io.shardhss.core.model.network.Domain;
import io.shardhss.core.model.network.NetworkState;
import io.shardhss.core.model.network.ServingNode;
import io.shardhss.core.model.profile.PacketService;
import io.shardhss.core.model.profile.PrivateUser;
import io.shardhss.core.model.settings.ApnName;
import io.shardhss.core.model.settings.PdnGateway;
import io.shardhss.core.model.value.Immutable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a private identity.
 *
 * @param stnSr a server's, which overrides the provisioned one
 * @param nodes those that have registered for it over S6a
 * @param gateways those that its nodes and its AAA server have chosen, by APN
 * @param aaa the server that has authenticated it over SWx
 */
public record Device(
    NetworkState network,
    @Nullable Msisdn stnSr,
    SmsGateway smsGateway,
    Map<Domain, ServingNode> nodes,
    Map<ApnName, PdnGateway> gateways,
    @Nullable AaaServer aaa) {
  /** Twice the APNs that a user may have, since the wildcard allows any. */
  public static final int MAX_GATEWAYS = 100;

  static final Device UNKNOWN =
      new Device(NetworkState.NOTHING, null, SmsGateway.NONE, Map.of(), Map.of(), null);

  public Device {
    // A stored record may lack them.
    nodes = requireNonNullElse(nodes, Map.of());
    gateways = Map.copyOf(requireNonNullElse(gateways, Map.of()));
  }

  public Device with(NetworkState known, Map<Domain, ServingNode> registered) {
    return new Device(known, stnSr, smsGateway, registered, gateways, aaa);
  }

  public Device withGateways(Map<ApnName, PdnGateway> chosen) {
    return new Device(network, stnSr, smsGateway, nodes, chosen, aaa);
  }

  /** With a gateway, if there is one, for some APNs of a {@code service}. */
  public Device choosing(@Nullable PdnGateway gateway, List<ApnName> apns, PacketService service) {
    Map<ApnName, PdnGateway> all = new HashMap<>(gateways);
    if (gateway != null) {
      apns.stream().filter(name -> !name.isWildcard()).forEach(name -> all.put(name, gateway));
    }
    // No message says that a connection under the wildcard has ended, so one of those makes room.
    all.keySet().stream()
        .filter(name -> !apns.contains(name) && !service.apns().contains(name))
        .sorted(Comparator.comparing(ApnName::name))
        .limit(Math.max(0, all.size() - MAX_GATEWAYS))
        .toList()
        .forEach(all::remove);
    return withGateways(all);
  }

  /** Applies an operator's report. A node that has registered over S6a is kept. */
  Device reported(NetworkState report) {
    NetworkState known = report;
    for (Domain domain : nodes.keySet()) {
      known =
          known.with(
              domain, report.in(domain).or(() -> network.in(domain)).orElse(Attachment.SILENT));
    }
    return with(known, nodes);
  }

  public Device without(Domain domain) {
    return with(network.without(domain), Immutable.without(nodes, domain));
  }

  /** Those in which a host has registered: two, for a combined MME and SGSN. */
  public List<Domain> domainsOf(HostName host) {
    return nodes.entrySet().stream()
        .filter(node -> node.getValue().peer().host().equals(host))
        .map(Map.Entry::getKey)
        .toList();
  }

  Device withoutAaa() {
    return new Device(network, stnSr, smsGateway, nodes, gateways, null);
  }

  public Optional<AaaServer> registeredAaa() {
    return Optional.ofNullable(aaa).filter(AaaServer::registered);
  }

  /** Whether a node has registered, and has not dropped the user since. */
  boolean isServedIn(Domain domain) {
    return nodes.containsKey(domain)
        && network.in(domain).filter(node -> node.voice().purged()).isEmpty();
  }

  /** TS 29.328 §6.1.2.1, steps 4b and 4d. */
  Device after(Edits edits) {
    return new Device(
        network,
        edits.stnSr() == null ? stnSr : edits.stnSr(),
        requireNonNullElse(edits.smsGateway(), smsGateway),
        nodes,
        gateways,
        aaa);
  }

  /**
   * What is left when the user is provisioned anew. An STN-SR that the operator changes overrides a
   * server's, and a node that could not register now loses the user.
   */
  Device carriedOver(PrivateUser before, PrivateUser after, boolean suspended) {
    boolean sameStnSr = Objects.equals(before.mobile().stnSr(), after.mobile().stnSr());
    Map<ApnName, PdnGateway> stillUsed = new HashMap<>(gateways);
    stillUsed
        .keySet()
        .removeIf(
            apn -> !Objects.equals(before.imsi(), after.imsi()) || !after.packet().covers(apn));
    boolean keepsAaa =
        aaa != null
            && !suspended
            && aaa.imsi().equals(after.imsi())
            && !after.packet().apns().isEmpty()
            && Non3gppAdmission.check(after.packet(), aaa.access(), aaa.imsi())
                instanceof Outcome.Ok;
    Device kept =
        new Device(
            network, sameStnSr ? stnSr : null, smsGateway, nodes, stillUsed, keepsAaa ? aaa : null);
    for (Map.Entry<Domain, ServingNode> node : nodes.entrySet()) {
      if (suspended
          || !node.getValue().imsi().equals(after.imsi())
          || after.packet().apns().isEmpty()
          || after.packet().unenforcedBy(node.getValue()).isPresent()
          || !after.packet().mayVisit(node.getValue())) {
        kept = kept.without(node.getKey());
      }
    }
    return kept;
  }
}
