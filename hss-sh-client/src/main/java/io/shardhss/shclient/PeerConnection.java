package io.shardhss.shclient;

import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/**
 * An open connection to a node: its pending requests, its watchdog and its end (RFC 6733 §5). One
 * thread reads and one writes, so no caller waits for a peer that has stopped reading.
 */
final class PeerConnection {
  private static final int MAX_UNSENT_BYTES = 16 << 20;
  private static final Duration TIME_TO_DISCONNECT = Duration.ofSeconds(2);
  private static final int REBOOTING = 0;
  private static final int DO_NOT_WANT_TO_TALK_TO_YOU = 2;

  private final TransportConnection transport;
  private final LocalPeer local;
  private final Function<DiameterMessage, ResultCode> notified;
  private final Thread writer = new Thread(this::write, "sh-client-writer");
  private final BlockingQueue<byte[]> unsent = new LinkedBlockingQueue<>();
  private final Semaphore room = new Semaphore(MAX_UNSENT_BYTES);
  private final Map<Integer, CompletableFuture<DiameterMessage>> pending =
      new ConcurrentHashMap<>();
  private final AtomicInteger hopByHop = new AtomicInteger(ThreadLocalRandom.current().nextInt());
  private final CompletableFuture<IOException> closed = new CompletableFuture<>();
  private volatile long heardAt = System.nanoTime();
  private volatile boolean disconnecting;
  private volatile boolean unwelcome;

  /** {@code notified} answers a PNR, and must not block. */
  PeerConnection(
      TransportConnection transport,
      LocalPeer local,
      Function<DiameterMessage, ResultCode> notified) {
    this.transport = transport;
    this.local = local;
    this.notified = notified;
  }

  void start() {
    for (Thread thread : List.of(new Thread(this::read, "sh-client-reader"), writer)) {
      thread.setDaemon(true);
      thread.start();
    }
  }

  /** Whether it takes new requests. */
  boolean isOpen() {
    return !disconnecting && !closed.isDone();
  }

  /** Whether the peer has asked not to be dialled again soon (RFC 6733 §5.4.3). */
  boolean isUnwelcome() {
    return unwelcome;
  }

  /** Gives the cause of the end. */
  CompletableFuture<IOException> closed() {
    return closed;
  }

  /** After a failure, the peer may or may not have received the request. */
  DiameterMessage ask(DiameterMessage request, Deadline deadline)
      throws IOException, InterruptedException {
    int id = hopByHop.incrementAndGet();
    CompletableFuture<DiameterMessage> answer = new CompletableFuture<>();
    pending.put(id, answer);
    try {
      send(request.withHopByHop(id));
      return answer.get(deadline.nanosLeft(), NANOSECONDS);
    } catch (ExecutionException lost) {
      throw closed.join();
    } catch (TimeoutException silent) {
      throw new SocketTimeoutException("it has not answered in time");
    } finally {
      pending.remove(id);
    }
  }

  /** RFC 3539 §3.4.1: a DWR after one interval of silence, and the end after a second. */
  void startWatchdog(Duration interval, ScheduledExecutorService timers) {
    long jitter = Math.min(interval.toNanos() / 10, Duration.ofSeconds(2).toNanos());
    long period = interval.toNanos() + ThreadLocalRandom.current().nextLong(-jitter, jitter + 1);
    watch(period, heardAt, false, timers);
  }

  /** Says goodbye with a DPR, waits briefly for the answer, and closes. */
  void disconnect() {
    disconnecting = true;
    Avp cause = Avp.of(AvpCode.DISCONNECT_CAUSE, DO_NOT_WANT_TO_TALK_TO_YOU);
    try {
      ask(
          local.baseRequest(DiameterMessage.DISCONNECT_PEER, List.of(cause)),
          Deadline.after(TIME_TO_DISCONNECT));
    } catch (IOException failure) {
      close(failure);
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
    close(new IOException("the client is closed"));
  }

  /** Only the first cause counts. */
  void close(IOException cause) {
    if (closed.complete(cause)) {
      try {
        transport.close();
      } catch (IOException failure) {
        cause.addSuppressed(failure);
      }
      writer.interrupt();
      pending.values().forEach(answer -> answer.completeExceptionally(cause));
    }
  }

  private void watch(long period, long heard, boolean asked, ScheduledExecutorService timers) {
    Runnable check =
        () -> {
          if (closed.isDone()) {
            return;
          }
          if (heardAt != heard) {
            watch(period, heardAt, false, timers);
          } else if (asked) {
            close(new IOException("it has not answered a watchdog"));
          } else {
            sendOrClose(
                local
                    .baseRequest(DiameterMessage.DEVICE_WATCHDOG, List.of())
                    .withHopByHop(hopByHop.incrementAndGet()));
            watch(period, heard, true, timers);
          }
        };
    timers.schedule(check, asked ? period : heard + period - System.nanoTime(), NANOSECONDS);
  }

  private void send(DiameterMessage message) throws IOException {
    if (closed.isDone()) {
      throw closed.join();
    }
    byte[] frame = message.encode();
    if (!room.tryAcquire(frame.length)) {
      throw new IOException("16 MiB are waiting to be sent to it");
    }
    unsent.add(frame);
  }

  private void sendOrClose(DiameterMessage message) {
    try {
      send(message);
    } catch (IOException failure) {
      close(failure);
    }
  }

  private void write() {
    try {
      while (!closed.isDone()) {
        byte[] frame = unsent.take();
        transport.write(frame);
        room.release(frame.length);
      }
    } catch (IOException failure) {
      close(failure);
    } catch (InterruptedException stopped) {
      unsent.clear();
    }
  }

  private void read() {
    try {
      DataInputStream in = new DataInputStream(new BufferedInputStream(transport.input()));
      while (!closed.isDone()) {
        DiameterMessage message = DiameterMessage.read(in);
        heardAt = System.nanoTime();
        if (message.has(DiameterMessage.REQUEST)) {
          sendOrClose(local.answer(message, serve(message)));
        } else {
          Optional.ofNullable(pending.get(message.hopByHop()))
              .ifPresent(answer -> answer.complete(message));
        }
      }
    } catch (EOFException end) {
      close(new EOFException("it has closed the connection"));
    } catch (IOException | RuntimeException failure) {
      close(new IOException(requireNonNullElse(failure.getMessage(), failure.toString()), failure));
    }
  }

  private ResultCode serve(DiameterMessage request) throws IOException {
    return switch (request.command()) {
      case DiameterMessage.PUSH_NOTIFICATION -> notified.apply(request);
      case DiameterMessage.DEVICE_WATCHDOG -> ResultCode.SUCCESS;
      case DiameterMessage.DISCONNECT_PEER -> {
        unwelcome = request.one(AvpCode.DISCONNECT_CAUSE).number() != REBOOTING;
        disconnecting = true;
        // Answers may still come. The peer closes once it has the DPA.
        CompletableFuture.delayedExecutor(TIME_TO_DISCONNECT.toNanos(), NANOSECONDS, Runnable::run)
            .execute(() -> close(new IOException("it has disconnected")));
        yield ResultCode.SUCCESS;
      }
      default -> ResultCode.COMMAND_UNSUPPORTED;
    };
  }
}
