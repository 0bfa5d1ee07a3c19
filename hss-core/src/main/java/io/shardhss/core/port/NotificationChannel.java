package io.shardhss.core.port;

import io.shardhss.core.repository.Notification;
import io.shardhss.core.repository.Route;
import java.util.concurrent.CompletableFuture;

/** The way out to application servers. */
public interface NotificationChannel {

  /** What came of a notification (TS 29.328 table 6.1.4.1.1). */
  enum Verdict {
    DELIVERED,
    /** The server does not know the identity, and wants to hear no more of it. */
    USER_UNKNOWN,
    /** Any other permanent failure: sending it again would not help. */
    REJECTED,
    /** Silence, or a failure that may pass. */
    FAILED,
    /** No connection leads to the server. */
    UNREACHABLE
  }

  boolean reaches(Route route);

  /** Ends within a deadline, and never exceptionally. */
  CompletableFuture<Verdict> send(Notification notification);
}
