package io.shardhss.diameter.push;

/**
 * Counts the open probes of one node. Each holds a place in the window, which a silent MME must not
 * fill.
 */
final class OpenProbes {
  private static final int MAX = 4096;
  private static final int MAX_WHILE_SILENT = 16;

  private int open;
  private boolean silent;

  synchronized boolean tryOpen() {
    boolean room = open < (silent ? MAX_WHILE_SILENT : MAX);
    open += room ? 1 : 0;
    return room;
  }

  synchronized void close(boolean answered) {
    open--;
    silent = !answered;
  }
}
