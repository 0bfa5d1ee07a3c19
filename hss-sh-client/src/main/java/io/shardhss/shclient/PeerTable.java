package io.shardhss.shclient;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The nodes that the client was given, and the HSSs to which an SLF has sent it (RFC 6733 §2.6).
 */
final class PeerTable {
  private static final int MAX_REDIRECTED = 64;

  private final PeerDialler dialler;
  private final List<PeerEntry> nodes;
  private final Map<HssAddress, PeerEntry> redirected = new HashMap<>();
  private volatile int preferred;
  private volatile boolean closed;

  PeerTable(PeerDialler dialler) {
    this.dialler = dialler;
    nodes = dialler.settings().nodes().stream().map(node -> new PeerEntry(node, dialler)).toList();
  }

  /** The node that has served last comes first. */
  List<PeerEntry> inOrder() {
    List<PeerEntry> order = new ArrayList<>(nodes);
    Collections.rotate(order, -preferred);
    return order;
  }

  void prefer(PeerEntry node) {
    preferred = nodes.indexOf(node);
  }

  /** Makes sure that one node is connected. Each is tried once. */
  void connect() throws ShException {
    List<String> failures = new ArrayList<>();
    for (PeerEntry node : inOrder()) {
      try {
        node.open(Deadline.after(dialler.settings().answerTimeout()));
        prefer(node);
        return;
      } catch (IOException failure) {
        failures.add(failure.getMessage());
      } catch (InterruptedException stopped) {
        Thread.currentThread().interrupt();
        throw new ShException("The thread was interrupted");
      }
    }
    throw new ShException(String.join("; ", failures));
  }

  /** The HSS in a Redirect-Host. It fails for one that will never be dialled. */
  synchronized PeerEntry redirected(PeerEntry slf, String uri) throws IOException {
    HssAddress hss;
    try {
      hss = HssAddress.parse(uri);
    } catch (IllegalArgumentException wrong) {
      throw new IOException(wrong.getMessage(), wrong);
    }
    if (slf.address().tls() && !hss.tls()) {
      throw new IOException(hss.host() + ": it is offered without TLS");
    }
    if (closed || (redirected.size() == MAX_REDIRECTED && !redirected.containsKey(hss))) {
      throw new IOException(hss.host() + ": the client follows redirects to no more HSSs");
    }
    return redirected.computeIfAbsent(hss, address -> new PeerEntry(address, dialler));
  }

  boolean isClosed() {
    return closed;
  }

  synchronized void close() {
    closed = true;
    nodes.forEach(PeerEntry::close);
    redirected.values().forEach(PeerEntry::close);
  }
}
