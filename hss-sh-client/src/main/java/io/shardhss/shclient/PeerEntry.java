package io.shardhss.shclient;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** One node in the peer table. It is dialled when it is needed, and after failures less often. */
final class PeerEntry {
  private static final Duration FIRST_PAUSE = Duration.ofMillis(100);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(5);

  /** The timer Tc of RFC 6733 §12. */
  private static final Duration PAUSE_WHEN_UNWELCOME = Duration.ofSeconds(30);

  private final HssAddress address;
  private final PeerDialler dialler;
  private final Lock dialling = new ReentrantLock();
  private volatile PeerDialler.@Nullable OpenPeer peer;
  private volatile Deadline pause = Deadline.after(Duration.ZERO);
  private volatile String failure;
  private volatile boolean closed;
  private int failures;

  PeerEntry(HssAddress address, PeerDialler dialler) {
    this.address = address;
    this.dialler = dialler;
    failure = "The peer at " + address + " is being dialled";
  }

  HssAddress address() {
    return address;
  }

  /** Gives the open connection, or else dials. During a pause it repeats the last failure. */
  PeerDialler.OpenPeer open(Deadline deadline) throws IOException, InterruptedException {
    if (!dialling.tryLock(deadline.nanosLeft(), TimeUnit.NANOSECONDS)) {
      throw new IOException(failure);
    }
    try {
      PeerDialler.OpenPeer known = peer;
      if (known != null && known.connection().isOpen()) {
        return known;
      }
      if (closed || known != null || !pause.hasPassed()) {
        throw new IOException(failure);
      }
      return dial(deadline);
    } finally {
      dialling.unlock();
    }
  }

  void close() {
    closed = true;
    Optional.ofNullable(peer).ifPresent(open -> open.connection().disconnect());
  }

  private PeerDialler.OpenPeer dial(Deadline deadline) throws IOException, InterruptedException {
    PeerDialler.OpenPeer fresh;
    try {
      fresh = dialler.dial(address, deadline);
    } catch (IOException failed) {
      failure = String.valueOf(failed.getMessage());
      pause = Deadline.afterBackoff(failures++, FIRST_PAUSE, LONGEST_PAUSE);
      throw failed;
    }
    failures = 0;
    failure = "The peer at " + address + " has disconnected";
    peer = fresh;
    fresh.connection().closed().thenRun(() -> lost(fresh.connection()));
    if (closed) {
      close();
    }
    return fresh;
  }

  private void lost(PeerConnection connection) {
    pause = Deadline.after(connection.isUnwelcome() ? PAUSE_WHEN_UNWELCOME : FIRST_PAUSE);
    peer = null;
  }
}
