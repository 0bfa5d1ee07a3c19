package io.shardhss.cluster.store;

import com.datastax.oss.driver.api.core.config.DriverOption;
import com.datastax.oss.driver.api.core.context.DriverContext;
import com.datastax.oss.driver.api.core.metadata.Node;
import com.datastax.oss.driver.api.core.session.Request;
import com.datastax.oss.driver.api.core.session.Session;
import com.datastax.oss.driver.internal.core.loadbalancing.DcInferringLoadBalancingPolicy;
import com.datastax.oss.driver.internal.core.metadata.DefaultEndPoint;
import com.datastax.oss.driver.internal.core.metadata.DefaultNode;
import java.net.InetSocketAddress;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * The driver's usual choice of nodes, with one addition. When the driver looks for a node that can
 * tell it about the ring, the names of the contact points are resolved again. Otherwise it would
 * never find a Cassandra whose addresses have all changed.
 */
public final class ResolvingPolicy extends DcInferringLoadBalancingPolicy {
  /** What the policy is told. */
  enum Options implements DriverOption {
    /** The contact points, each as its port, a colon and its name. */
    NAMES;

    @Override
    public String getPath() {
      return "basic.load-balancing-policy.contact-point-names";
    }
  }

  public ResolvingPolicy(DriverContext context, String profile) {
    super(context, profile);
  }

  /** Only the control connection asks for a plan without a request. */
  @Override
  public Queue<Node> newQueryPlan(@Nullable Request request, @Nullable Session session) {
    Queue<Node> known = super.newQueryPlan(request, session);
    if (request != null) {
      return known;
    }
    Queue<Node> plan = new ConcurrentLinkedQueue<>(known);
    profile.getStringList(Options.NAMES).stream()
        .map(point -> point.split(":", 2))
        .flatMap(
            parts ->
                Sessions.resolved(
                    InetSocketAddress.createUnresolved(parts[1], Integer.parseInt(parts[0]))))
        .forEach(address -> plan.add(new DefaultNode(new DefaultEndPoint(address), context)));
    return plan;
  }

  /** A contact point has no id. It serves the control connection, and never a request. */
  @Override
  public void onUp(Node node) {
    if (node.getHostId() != null) {
      super.onUp(node);
    }
  }
}
