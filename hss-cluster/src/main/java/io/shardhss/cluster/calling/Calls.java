package io.shardhss.cluster.calling;

import static java.util.Objects.requireNonNull;

import io.shardhss.cluster.entity.EntityCall;
import io.shardhss.cluster.entity.Reply;
import io.shardhss.cluster.entity.Shards;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * This node's calls that await their replies. A call goes to the node where its shard was last
 * found. If the shard has moved or that node is silent, the shard's calls wait here until it is
 * found again, or until their deadlines. The other shards are not held up.
 */
final class Calls {
  /** A node that has a call, and says nothing for this long, is sent no more. */
  static final Duration SILENCE = Duration.ofMillis(500);

  /**
   * A shard that has been sought for this long counts as unserved. Its calls are refused at once.
   */
  static final Duration UNSERVED_AFTER = Duration.ofSeconds(10);

  /** How many calls may wait for shards. More are refused at once. */
  static final int MAX_WAITING = 4096;

  private static final Reply NO_NODE =
      new Reply.Unavailable("no node serves this user's shard at the moment", false);
  private static final int REVIEWS_PER_SLOW_SEARCH = 10;

  private final LongSupplier nanos;
  private final long deadline;
  private final IntConsumer locate;
  private final List<Shard> shards = IntStream.range(0, Shards.COUNT).mapToObj(Shard::new).toList();
  private final AtomicInteger waiting = new AtomicInteger();
  private volatile int sentToSilence;
  private long reviews;

  private static final class Open {
    final EntityCall call;
    final Consumer<Reply> caller;
    final long since;

    /** Where it has been sent. It is null while the call waits here. */
    @Nullable ShardHome sentTo;

    Open(EntityCall call, Consumer<Reply> caller, long since) {
      this.call = call;
      this.caller = caller;
      this.since = since;
    }
  }

  /** One shard's calls, in their order. Callers are told only after its lock is released. */
  private final class Shard {
    final int number;
    final Map<Long, Open> open = new LinkedHashMap<>();
    volatile @Nullable ShardHome home;
    boolean sought;
    long soughtSince;
    long serial;

    Shard(int number) {
      this.number = number;
    }

    synchronized boolean add(Open call) {
      if (home == null && (waiting.get() >= MAX_WAITING || isUnserved(call.since))) {
        seek();
        return false;
      }
      long id = ++serial * Shards.COUNT + number;
      open.put(id, call);
      dispatch(id, call);
      return true;
    }

    /** Gives the call that the reply ends. */
    synchronized @Nullable Open close(long id, Reply reply) {
      Open call = open.get(id);
      if (call == null || call.sentTo == null) {
        return null;
      }
      if (!(reply instanceof Reply.Moved)) {
        return open.remove(id);
      }
      forget(call.sentTo);
      dispatch(id, call);
      return null;
    }

    synchronized void found(ShardHome where) {
      if (home != null) {
        return;
      }
      home = where;
      sought = false;
      open.forEach(
          (id, call) -> {
            if (call.sentTo == null) {
              waiting.decrementAndGet();
              dispatch(id, call);
            }
          });
    }

    /** Gives how many calls are left with a silent node. */
    synchronized int review(long now, boolean searchSlowly, List<Open> givenUp) {
      // The region keeps every question until the shard is placed, so it is hurried only for a
      // call.
      if (sought && (searchSlowly || (!open.isEmpty() && !isUnserved(now)))) {
        locate.accept(number);
      }
      long limit = now - SILENCE.toNanos();
      int silent = 0;
      for (Iterator<Map.Entry<Long, Open>> all = open.entrySet().iterator(); all.hasNext(); ) {
        Map.Entry<Long, Open> entry = all.next();
        Open call = entry.getValue();
        ShardHome sentTo = call.sentTo;
        boolean unheard = sentTo != null && call.since - limit < 0 && sentTo.isSilentSince(limit);
        if (unheard) {
          forget(requireNonNull(sentTo));
        }
        boolean lost = unheard && home != null;
        if (now - call.since > deadline || (lost && !call.call.request().readsOnly())) {
          all.remove();
          givenUp.add(call);
          giveUp(sentTo);
        } else if (lost) {
          dispatch(entry.getKey(), call);
        } else if (unheard) {
          silent++;
        }
      }
      return silent;
    }

    /** The home is sought anew: a node that has come back is heard, but has another inbox. */
    private void giveUp(@Nullable ShardHome sentTo) {
      if (sentTo == null) {
        waiting.decrementAndGet();
      } else {
        forget(sentTo);
      }
    }

    synchronized boolean isUnserved(long now) {
      return sought && now - soughtSince > UNSERVED_AFTER.toNanos();
    }

    private void dispatch(long id, Open call) {
      ShardHome known = home;
      call.sentTo = known;
      if (known != null) {
        known.send(id, call.call);
      } else {
        waiting.incrementAndGet();
        seek();
      }
    }

    synchronized void forget(ShardHome former) {
      if (former.equals(home)) {
        home = null;
        seek();
      }
    }

    synchronized void seekIfUnknown() {
      if (home == null) {
        seek();
      }
    }

    synchronized boolean isSought() {
      return sought;
    }

    private void seek() {
      if (!sought) {
        sought = true;
        soughtSince = nanos.getAsLong();
        locate.accept(number);
      }
    }
  }

  /** {@code locate} asks where a shard is. The answer comes later, through {@link #found}. */
  Calls(LongSupplier nanos, Duration deadline, IntConsumer locate) {
    this.nanos = nanos;
    this.deadline = deadline.toNanos();
    this.locate = locate;
  }

  /**
   * The caller is told once, perhaps before this returns. The reply is never {@link Reply.Moved}.
   */
  void open(EntityCall call, Consumer<Reply> caller) {
    Shard shard = shards.get(call.shard());
    ShardHome home = shard.home;
    Reply read = home == null ? null : home.tryRead(call);
    if (read != null) {
      caller.accept(read);
    } else if (!shard.add(new Open(call, caller, nanos.getAsLong()))) {
      caller.accept(NO_NODE);
    }
  }

  void close(long id, Reply reply) {
    Open call = shards.get((int) (id % Shards.COUNT)).close(id, reply);
    if (call != null) {
      call.caller.accept(reply);
    }
  }

  void found(int shard, ShardHome home) {
    shards.get(shard).found(home);
  }

  /** A node has left the cluster. Its shards are sought before any call needs them. */
  void forget(ShardHome home) {
    shards.forEach(shard -> shard.forget(home));
  }

  /** Seeks the shards whose homes are not known. */
  void seekAll() {
    shards.forEach(Shard::seekIfUnknown);
  }

  boolean isSettled() {
    return shards.stream().noneMatch(Shard::isSought);
  }

  /** To be called ten times a second, by one thread at a time. */
  void review() {
    reviewAt(nanos.getAsLong());
  }

  void giveUpAll() {
    reviewAt(nanos.getAsLong() + deadline + 1);
  }

  /**
   * How many calls wait for a shard, or for a silent node. They cost this node no work meanwhile.
   */
  int stalled() {
    return waiting.get() + sentToSilence;
  }

  /** The shards that this node has long been unable to find. */
  List<Integer> unserved() {
    long now = nanos.getAsLong();
    return shards.stream()
        .filter(shard -> shard.isUnserved(now))
        .map(shard -> shard.number)
        .toList();
  }

  private void reviewAt(long now) {
    boolean searchSlowly = ++reviews % REVIEWS_PER_SLOW_SEARCH == 0;
    List<Open> givenUp = new ArrayList<>();
    sentToSilence =
        shards.stream().mapToInt(shard -> shard.review(now, searchSlowly, givenUp)).sum();
    for (Open call : givenUp) {
      call.caller.accept(
          call.sentTo == null
              ? NO_NODE
              : new Reply.Unavailable(
                  "the shard did not answer in time", !call.call.request().readsOnly()));
    }
  }
}
