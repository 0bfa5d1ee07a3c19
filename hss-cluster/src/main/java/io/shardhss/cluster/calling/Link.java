package io.shardhss.cluster.calling;

import io.netty.util.internal.ThreadExecutorMap;
import io.shardhss.cluster.entity.EntityCall;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import org.apache.pekko.actor.ActorRef;
import org.apache.pekko.serialization.SerializerWithStringManifest;

/** The way to an inbox on another node. It gathers what is sent there into {@link Batch}es. */
final class Link implements ShardHome {
  /** A batch ends before the item that would make it larger. */
  private static final int MAX_BYTES = 256 << 10;

  private final ActorRef inbox;
  private final ActorRef ownInbox;
  private final SerializerWithStringManifest serializer;
  private final Executor dispatcher;
  private final List<byte[]> gathered = new ArrayList<>();
  private int bytes;
  private boolean flushDue;
  private volatile long heard = System.nanoTime();

  Link(
      ActorRef inbox,
      ActorRef ownInbox,
      SerializerWithStringManifest serializer,
      Executor dispatcher) {
    this.inbox = inbox;
    this.ownInbox = ownInbox;
    this.serializer = serializer;
    this.dispatcher = dispatcher;
  }

  @Override
  public void send(long id, EntityCall call) {
    sendSoon(new Batch.Call(id, call));
  }

  @Override
  public boolean isSilentSince(long nanos) {
    return heard - nanos < 0;
  }

  void noteHeard() {
    heard = System.nanoTime();
  }

  /**
   * Sends an item together with those that follow shortly. On a thread that serves sockets, those
   * are the items of the same turn of its event loop.
   */
  void sendSoon(Object item) {
    gather(item);
    if (markFlushDue()) {
      Executor eventLoop = ThreadExecutorMap.currentExecutor();
      (eventLoop == null ? dispatcher : eventLoop).execute(this::flushDue);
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
