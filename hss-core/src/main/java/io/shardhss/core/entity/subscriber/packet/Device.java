package io.shardhss.core.entity.subscriber.packet;

import static java.util.Objects.requireNonNullElse;

import io.shardhss.core.model.data.Edits;
import io.shardhss.core.model.data.SmsGateway;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.Msisdn;
import io.shardhss.core.model.network.Attachment;
import io.shardhss.core.model.network.Domain;
import io.shardhss.core.model.network.NetworkState;
import io.shardhss.core.model.network.ServingNode;
import io.shardhss.core.model.profile.PrivateUser;
import io.shardhss.core.model.value.Immutable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a private identity.
 *
 * @param stnSr a server's, which overrides the provisioned one
 * @param nodes those that have registered for it over S6a
 */
public record Device(
    NetworkState network,
    @Nullable Msisdn stnSr,
    SmsGateway smsGateway,
    Map<Domain, ServingNode> nodes) {
  static final Device UNKNOWN = new Device(NetworkState.NOTHING, null, SmsGateway.NONE, Map.of());

  public Device {
    // A stored record may lack it.
    nodes = requireNonNullElse(nodes, Map.of());
  }

  public Device with(NetworkState known, Map<Domain, ServingNode> registered) {
    return new Device(known, stnSr, smsGateway, registered);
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
        nodes);
  }

  /**
   * What is left when the user is provisioned anew. An STN-SR that the operator changes overrides a
   * server's, and a node that could not register now loses the user.
   */
  Device carriedOver(PrivateUser before, PrivateUser after) {
    boolean sameStnSr = Objects.equals(before.mobile().stnSr(), after.mobile().stnSr());
    Device kept = sameStnSr ? this : new Device(network, null, smsGateway, nodes);
    for (Map.Entry<Domain, ServingNode> node : nodes.entrySet()) {
      if (!node.getValue().imsi().equals(after.imsi())
          || after.packet().apns().isEmpty()
          || after.packet().objection(node.getValue()).isPresent()) {
        kept = kept.without(node.getKey());
      }
    }
    return kept;
  }
}
