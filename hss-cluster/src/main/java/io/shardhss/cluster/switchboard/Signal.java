package io.shardhss.cluster.switchboard;

import io.shardhss.core.identity.HostName;
import io.shardhss.core.notification.Notification;
import io.shardhss.core.port.NotificationChannel.Verdict;
import java.time.Instant;
import java.util.Set;

/** What the switchboards of two nodes tell each other. */
public sealed interface Signal {
  /** The peers that are connected to a node. */
  record Presence(org.apache.pekko.actor.ActorRef board, Set<HostName> peers) implements Signal {}

  /** Asks a node to send a notification, unless this arrives after the deadline. */
  record Forward(
      HostName peer,
      Notification notification,
      Instant deadline,
      org.apache.pekko.actor.ActorRef replyTo)
      implements Signal {}

  record Forwarded(Verdict verdict) implements Signal {}
}
