package io.shardhss.core.entity.subscriber.packet;

import io.shardhss.core.entity.watcher.ExplainedEvent;
import io.shardhss.core.entity.watcher.ObservableEvent;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.network.CancellationType;
import io.shardhss.core.model.network.Domain;
import io.shardhss.core.model.network.NetworkState;
import io.shardhss.core.model.network.Reachability;
import io.shardhss.core.model.network.ServingNode;
import io.shardhss.core.model.settings.ApnName;
import io.shardhss.core.model.settings.PdnGateway;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the packet core has reported of a subscriber's devices. */
public sealed interface PacketCoreEvent extends ObservableEvent {
  record NetworkReported(PrivateIdentity owner, NetworkState network) implements PacketCoreEvent {}

  /**
   * The nodes that serve a private identity, and what they have reported, are now these.
   *
   * @param cause what the history shows
   * @param cancelled what a node is told that has lost the user in a domain
   * @param gateways absent where they stay as they are
   */
  record NodesChanged(
      PrivateIdentity owner,
      String cause,
      NetworkState network,
      Map<Domain, ServingNode> nodes,
      Map<Domain, CancellationType> cancelled,
      @Nullable Map<ApnName, PdnGateway> gateways)
      implements PacketCoreEvent, ExplainedEvent {
    public NodesChanged(
        PrivateIdentity owner,
        String cause,
        NetworkState network,
        Map<Domain, ServingNode> nodes,
        Map<Domain, CancellationType> cancelled) {
      this(owner, cause, network, nodes, cancelled, null);
    }
  }

  record BecameReachable(PrivateIdentity owner, Set<Reachability> through)
      implements PacketCoreEvent {}
}
