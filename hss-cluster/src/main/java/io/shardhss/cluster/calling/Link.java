package io.shardhss.cluster.calling;

import io.netty.util.concurrent.EventExecutor;
import io.netty.util.internal.ThreadExecutorMap;
import io.shardhss.cluster.entity.EntityCall;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.pekko.actor.ActorRef;
import org.apache.pekko.serialization.SerializerWithStringManifest;

/** The way to an inbox on another node. It gathers what is sent there into {@link Batch}es. */
final class Link implements ShardHome {
  /** A batch ends before the item that would make it larger. */
  private static final int MAX_BYTES = 256 << 10;

  private final ActorRef inbox;
  private final ActorRef ownInbox;
  private final AtomicLong heard;
  private final SerializerWithStringManifest serializer;
  private final Executor dispatcher;
  private final List<byte[]> gathered = new ArrayList<>();
  private int bytes;
  private boolean flushDue;

  Link(
      ActorRef inbox,
      ActorRef ownInbox,
      AtomicLong heard,
      SerializerWithStringManifest serializer,
      Executor dispatcher) {
    this.inbox = inbox;
    this.ownInbox = ownInbox;
    this.heard = heard;
    this.serializer = serializer;
    this.dispatcher = dispatcher;
  }

  @Override
  public void send(long id, EntityCall call) {
    sendSoon(new Batch.Call(id, call));
  }

  @Override
  public boolean isSilentSince(long nanos) {
    return heard.get() - nanos < 0;
  }

  void noteHeard() {
    heard.set(System.nanoTime());
  }

  /**
   * Sends an item together with those that follow shortly. On a thread that serves sockets, those
   * are the items of the same turn of its event loop.
   */
  void sendSoon(Object item) {
    gather(item);
    if (markFlushDue()) {
      EventExecutor loop = ThreadExecutorMap.currentExecutor();
      (loop == null || loop.isShuttingDown() ? dispatcher : loop).execute(this::flushDue);
    }
  }

  /** Adds an item to the batch. The caller must {@link #flush}. */
  void gather(Object item) {
    byte[] encoded = Batch.encode(item, serializer);
    synchronized (this) {
      if (bytes + encoded.length > MAX_BYTES) {
        flush();
      }
      gathered.add(encoded);
      bytes += encoded.length;
    }
  }

  synchronized void flush() {
    if (!gathered.isEmpty()) {
      ByteBuffer items = ByteBuffer.allocate(bytes);
      gathered.forEach(items::put);
      gathered.clear();
      bytes = 0;
      inbox.tell(new Batch(ownInbox, items.flip()), ActorRef.noSender());
    }
  }

  private synchronized boolean markFlushDue() {
    boolean first = !flushDue;
    flushDue = true;
    return first;
  }

  private synchronized void flushDue() {
    flushDue = false;
    flush();
  }
}
