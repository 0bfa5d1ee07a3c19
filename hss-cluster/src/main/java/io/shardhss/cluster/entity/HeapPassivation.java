package io.shardhss.cluster.entity;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;

/**
 * Keeps the entities of one node within a budget of heap. The one that has been here longest makes
 * room, unless it was used since it was last asked to; then it queues again.
 *
 * <p>A cache that goes by frequency would turn newcomers away once it is full. Requests come in
 * bursts, so each of a change's steps would then read its entity from the store again.
 */
public final class HeapPassivation {
  /** How many in a row may queue again. It bounds the time under the lock. */
  private static final int MAX_SPARED = 1024;

  private final long budget;
  private final long leastWeight;
  private final Set<Entry> queue = new LinkedHashSet<>();
  private final LongAdder loads = new LongAdder();
  private long total;

  /** One entity's place. Any thread may touch it; only that entity calls the rest. */
  final class Entry {
    private final Runnable passivate;
    private volatile boolean used;
    private long weight;
    private boolean gone;

    private Entry(Runnable passivate) {
      this.passivate = passivate;
    }

    void touch() {
      if (!used) {
        used = true;
      }
    }

    /** The first weighing puts it in the queue. */
    void weigh(long bytes) {
      long now = Math.max(leastWeight, bytes);
      if (now != weight) {
        resize(this, now);
      }
    }

    void leave() {
      remove(this);
    }
  }

  public HeapPassivation(long bytes, int count) {
    budget = bytes;
    leastWeight = Math.max(1, bytes / count);
  }

  /** How many entities are in memory. */
  public synchronized long count() {
    return queue.size();
  }

  /** How many have been read from the store since the start. */
  public long loads() {
    return loads.sum();
  }

  void loaded() {
    loads.increment();
  }

  /** {@code passivate} runs at most once, on any thread, and must not block. */
  Entry enter(Runnable passivate) {
    return new Entry(passivate);
  }

  private synchronized void resize(Entry entry, long weight) {
    if (entry.gone) {
      return;
    }
    queue.add(entry);
    total += weight - entry.weight;
    entry.weight = weight;
    while (total > budget) {
      Entry idle = nextIdle();
      remove(idle);
      idle.passivate.run();
    }
  }

  private Entry nextIdle() {
    Entry first = queue.iterator().next();
    for (int spared = 0; first.used && spared < MAX_SPARED; spared++) {
      first.used = false;
      queue.remove(first);
      queue.add(first);
      first = queue.iterator().next();
    }
    return first;
  }

  private synchronized void remove(Entry entry) {
    entry.gone = true;
    if (queue.remove(entry)) {
      total -= entry.weight;
    }
  }
}
