package io.shardhss.diameter.overload;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.core.model.async.Futures;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.RejectedException;
import io.shardhss.diameter.wire.Result;
import java.lang.management.ManagementFactory;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Admits a node's requests, and tells its peers how it is doing. */
public final class OverloadControl implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(OverloadControl.class);
  private static final int HOST_LOAD = 0;
  private static final int IDLE = 65_535;
  private static final byte[] LOSS_ALGORITHM =
      new Avps().addUnsigned64(Attribute.OC_FEATURE_VECTOR, 1).encode();

  private final Origin origin;
  private final Admission admission;
  private final Map<HostName, Abatement> abatements = new ConcurrentHashMap<>();
  private final AtomicLong sequence = new AtomicLong();
  private final LongAdder refusals = new LongAdder();
  private final com.sun.management.OperatingSystemMXBean machine =
      ManagementFactory.getPlatformMXBean(com.sun.management.OperatingSystemMXBean.class);
  private final ScheduledExecutorService reviewer =
      Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "overload"));
  private final AtomicReference<byte[]> load = new AtomicReference<>();
  private double occupancy;

  public OverloadControl(Origin origin, OverloadSettings settings) {
    this.origin = origin;
    admission = new Admission(settings.window(), System::nanoTime);
    load.set(loadReport(0));
    long delay = settings.delay().toMillis();
    reviewer.scheduleWithFixedDelay(this::reviewQueues, delay, delay, TimeUnit.MILLISECONDS);
    reviewer.scheduleWithFixedDelay(this::reviewReports, 1, 1, TimeUnit.SECONDS);
  }

  /**
   * Runs {@code work} on the connection's thread when it is the request's turn, or else answers
   * 3004. Even a request that need not wait is served only after the reading, so that a backlog
   * shows here and not in the socket.
   */
  public CompletableFuture<Packet> admit(
      Packet request, HostName peer, Executor thread, Supplier<CompletableFuture<Packet>> work) {
    Abatement abatement = abatements.get(peer);
    if (abatement != null) {
      abatement.offered();
    }
    CompletableFuture<Packet> answer = new CompletableFuture<>();
    Admission.Job job =
        new Admission.Job() {
          @Override
          public void start(Runnable done) {
            thread.execute(
                () ->
                    attempt(work)
                        .whenComplete(
                            (served, failure) -> {
                              done.run();
                              Futures.settle(answer, served, failure);
                            }));
          }

          @Override
          public void refuse() {
            thread.execute(() -> answer.complete(refusal(request, peer)));
          }
        };
    return admission.offer(peer, MessagePriority.of(request.avps()), job)
        ? answer
        : completedFuture(refusal(request, peer));
  }

  /**
   * Adds Load (RFC 8583 §6.1.1) to an answer, and DOIC if its request supports that (RFC 7683
   * §5.1.2).
   */
  public void report(Packet request, HostName peer, Packet answer) {
    Avps avps = answer.avps();
    if (!request.avps().all(Attribute.OC_SUPPORTED_FEATURES).isEmpty()) {
      avps.add(Attribute.OC_SUPPORTED_FEATURES, LOSS_ALGORITHM);
      Optional.ofNullable(abatements.get(peer))
          .ifPresent(abatement -> avps.add(Attribute.OC_OLR, abatement.report()));
    }
    avps.add(Attribute.LOAD, requireNonNull(load.get()));
  }

  /** Names how many requests only wait for a shard, and so do not count as load. */
  public void discount(IntSupplier waitingForShards) {
    admission.discount(waitingForShards);
  }

  /** How many requests have been refused since the start. */
  public long refusals() {
    return refusals.sum();
  }

  @Override
  public void close() {
    reviewer.shutdownNow();
  }

  /** An Error fails the request too. Thrown on, it would keep its place in the window for ever. */
  private static CompletableFuture<Packet> attempt(Supplier<CompletableFuture<Packet>> work) {
    try {
      return work.get();
    } catch (RuntimeException | Error failure) {
      return CompletableFuture.failedFuture(failure);
    }
  }

  private Packet refusal(Packet request, HostName peer) {
    refusals.increment();
    abatements.computeIfAbsent(peer, this::beginAbatement).refused();
    return origin.refusal(request, new RejectedException(Result.TOO_BUSY, "the HSS is overloaded"));
  }

  /** Sequence numbers follow the clock, so that they still rise after a restart. */
  private Abatement beginAbatement(HostName peer) {
    LOG.warn("This node is overloaded, and refuses some requests of {}.", peer);
    return new Abatement(
        () -> sequence.updateAndGet(last -> Math.max(last + 1, System.currentTimeMillis())));
  }

  private void reviewQueues() {
    admission.review();
    occupancy += (admission.occupancy() - occupancy) / 4;
  }

  private void reviewReports() {
    abatements.values().removeIf(abatement -> !abatement.review());
    double cpu = machine.getCpuLoad();
    load.set(loadReport(cpu > occupancy ? cpu : occupancy));
  }

  private byte[] loadReport(double used) {
    return new Avps()
        .add(Attribute.LOAD_TYPE, HOST_LOAD)
        .addUnsigned64(Attribute.LOAD_VALUE, Math.round(IDLE * (1 - used)))
        .add(Attribute.SOURCE_ID, origin.host().name())
        .encode();
  }
}
