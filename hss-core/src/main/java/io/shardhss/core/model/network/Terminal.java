package io.shardhss.core.model.network;

import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.Msisdn;
import io.shardhss.core.model.identity.PrivateIdentity;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One private identity, by the names that the network knows it by.
 *
 * @param nodes those that have registered for it over S6a
 * @param aaa the server that has registered it over SWx
 */
public record Terminal(
    PrivateIdentity id,
    @Nullable Imsi imsi,
    @Nullable Msisdn msisdn,
    NetworkState network,
    Map<Domain, ServingNode> nodes,
    @Nullable AaaServer aaa) {
  public Terminal(
      PrivateIdentity id, @Nullable Imsi imsi, @Nullable Msisdn msisdn, NetworkState network) {
    this(id, imsi, msisdn, network, Map.of(), null);
  }

  /** Whether its node in a domain is asked for its state, and for a location without paging. */
  public boolean isAskedIn(Domain domain) {
    return domain.speaksMap()
        || nodes.containsKey(domain)
        || (domain == Domain.TWAN && aaa != null);
  }
}
