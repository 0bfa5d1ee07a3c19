package io.shardhss.cluster.routing;

import io.shardhss.core.entity.watcher.Notification;
import io.shardhss.core.locating.port.NotificationChannel.Verdict;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.network.Attachment;
import io.shardhss.core.model.network.Probe;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import org.apache.pekko.actor.ActorRef;

/** What the routers of two nodes tell each other. */
public sealed interface RouterMessage {
  /** The peers that are connected to a node. {@code address} takes what is posted to the node. */
  record Presence(ActorRef router, ActorRef address, Set<HostName> peers)
      implements RouterMessage {}

  /** Asks a node to send a notification, unless this arrives after the deadline. */
  record Forward(long id, HostName peer, Notification notification, Instant deadline)
      implements RouterMessage {}

  record Forwarded(long id, Verdict verdict) implements RouterMessage {}

  /** Asks a node to put a question to an MME or an SGSN. */
  record ProbeRequest(HostName peer, Probe probe, ActorRef replyTo) implements RouterMessage {}

  record ProbeAnswer(Optional<Attachment> answer) implements RouterMessage {}
}
