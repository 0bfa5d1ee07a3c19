package io.shardhss.cluster.routing;

import static java.util.concurrent.CompletableFuture.completedFuture;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.shardhss.cluster.calling.ShardRouter;
import io.shardhss.core.entity.watcher.Notification;
import io.shardhss.core.locating.port.NotificationChannel;
import io.shardhss.core.locating.port.NotificationChannel.Verdict;
import io.shardhss.core.model.async.Scheduler;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.Route;
import io.shardhss.core.model.network.Attachment;
import io.shardhss.core.model.network.Probe;
import io.shardhss.core.procedure.notification.StalePushFilter;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.pekko.actor.ActorRef;
import org.apache.pekko.actor.RootActorPath;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.Props;
import org.apache.pekko.actor.typed.javadsl.Adapter;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.cluster.Cluster;
import org.apache.pekko.pattern.Patterns;

/** Knows every node's connections, from what each announces, and sends through the right one. */
public final class NotificationRouter {
  /** Members of other releases send to this name, so it cannot change. */
  private static final String NAME = "switchboard";

  private static final Duration ANNOUNCE_EVERY = Duration.ofMillis(500);

  /** A node that has been silent for so long is passed over, and what was sent to it is void. */
  private static final Duration SILENCE = Duration.ofSeconds(2);

  private final ActorSystem<?> system;
  private final NotificationChannel channel;
  private final StalePushFilter staleFilter;
  private final Clock clock;
  private final ActorRef self;
  private final ShardRouter batches;
  private final AtomicLong forwards = new AtomicLong();
  private final Map<Long, CompletableFuture<Verdict>> forwarded = new ConcurrentHashMap<>();
  private final Cache<ActorRef, RouterMessage.Presence> others =
      Caffeine.newBuilder().executor(Runnable::run).expireAfterWrite(SILENCE).build();

  private enum Tick {
    ANNOUNCE
  }

  public NotificationRouter(
      ActorSystem<?> system, ShardRouter batches, NotificationChannel channel, Clock clock) {
    this.batches = batches;
    this.system = system;
    this.channel = channel;
    this.staleFilter = new StalePushFilter(channel::send, Scheduler.of(clock));
    this.clock = clock;
    self = Adapter.toClassic(system.systemActorOf(listener(), NAME, Props.empty()));
    batches.readPostsWith(this::read);
    channel.onChange(() -> self.tell(Tick.ANNOUNCE, ActorRef.noSender()));
  }

  public boolean reaches(Route route) {
    return route.peers().stream().anyMatch(peer -> !holders(peer).isEmpty());
  }

  /** Ends within a deadline, and never exceptionally. */
  public CompletableFuture<Verdict> send(Notification notification) {
    for (HostName peer : notification.subscription().route().peers()) {
      // Every node picks the same holder for an entity, so that its news keeps to one connection.
      int source = notification.source().key().hashCode();
      Optional<ActorRef> holder =
          holders(peer).stream().max(Comparator.comparingInt(router -> rank(router, source)));
      if (holder.isPresent()) {
        return holder.get().equals(self)
            ? staleFilter.send(peer, notification)
            : forward(holder.get(), peer, notification);
      }
    }
    return completedFuture(Verdict.UNREACHABLE);
  }

  /**
   * Any connection will do, this node's own first. Ends within the probe's time, and never
   * exceptionally.
   */
  public CompletableFuture<Optional<Attachment>> probe(Probe probe) {
    for (HostName peer : probe.route().peers()) {
      List<ActorRef> holders = holders(peer);
      if (!holders.isEmpty()) {
        return holders.get(0).equals(self)
            ? channel.probe(peer, probe)
            : probeThrough(holders.get(0), peer, probe);
      }
    }
    return completedFuture(Optional.empty());
  }

  private CompletableFuture<Optional<Attachment>> probeThrough(
      ActorRef router, HostName peer, Probe probe) {
    CompletableFuture<Optional<Attachment>> answer = new CompletableFuture<>();
    Patterns.askWithReplyTo(
            router,
            replyTo -> new RouterMessage.ProbeRequest(peer, probe, replyTo),
            probe.timeout().toMillis())
        .onComplete(
            reply ->
                answer.complete(
                    reply.isSuccess()
                        ? ((RouterMessage.ProbeAnswer) reply.get()).answer()
                        : Optional.empty()),
            system.executionContext());
    return answer;
  }

  private static int rank(ActorRef router, int source) {
    return (router.path().uid() ^ source) * 0x9E3779B9;
  }

  private List<ActorRef> holders(HostName peer) {
    List<ActorRef> holders = new ArrayList<>();
    if (channel.connected().contains(peer)) {
      holders.add(self);
    }
    others
        .asMap()
        .forEach(
            (router, presence) -> {
              if (presence.peers().contains(peer)) {
                holders.add(router);
              }
            });
    return holders;
  }

  private CompletableFuture<Verdict> forward(
      ActorRef router, HostName peer, Notification notification) {
    RouterMessage.Presence holder = others.getIfPresent(router);
    if (holder == null) {
      return completedFuture(Verdict.FAILED);
    }
    long id = forwards.incrementAndGet();
    CompletableFuture<Verdict> verdict = new CompletableFuture<>();
    forwarded.put(id, verdict);
    batches.post(
        holder.address(),
        new RouterMessage.Forward(id, peer, notification, clock.instant().plus(SILENCE)));
    return verdict
        .completeOnTimeout(
            Verdict.FAILED,
            SILENCE.plus(NotificationChannel.TIMEOUT).toMillis(),
            TimeUnit.MILLISECONDS)
        .whenComplete((result, failure) -> forwarded.remove(id));
  }

  private void read(ActorRef from, Object message) {
    if (message instanceof RouterMessage.Forward forward) {
      serve(forward)
          .thenAccept(
              verdict -> batches.post(from, new RouterMessage.Forwarded(forward.id(), verdict)));
    } else if (message instanceof RouterMessage.Forwarded answer) {
      Optional.ofNullable(forwarded.get(answer.id()))
          .ifPresent(verdict -> verdict.complete(answer.verdict()));
    }
  }

  private Behavior<Object> listener() {
    return Behaviors.withTimers(
        timers -> {
          timers.startTimerWithFixedDelay(Tick.ANNOUNCE, ANNOUNCE_EVERY);
          return Behaviors.receive(
              (context, message) -> {
                if (message instanceof RouterMessage.Presence presence) {
                  others.put(presence.router(), presence);
                } else if (message instanceof RouterMessage.ProbeRequest request) {
                  channel
                      .probe(request.peer(), request.probe())
                      .thenAccept(
                          answer ->
                              request
                                  .replyTo()
                                  .tell(
                                      new RouterMessage.ProbeAnswer(answer), ActorRef.noSender()));
                } else {
                  announce(Adapter.toClassic(context.getSelf()));
                }
                return Behaviors.same();
              });
        });
  }

  private CompletableFuture<Verdict> serve(RouterMessage.Forward forward) {
    return clock.instant().isAfter(forward.deadline())
        ? completedFuture(Verdict.FAILED)
        : staleFilter.send(forward.peer(), forward.notification());
  }

  private void announce(ActorRef router) {
    Cluster cluster = Cluster.get(system);
    RouterMessage.Presence presence =
        new RouterMessage.Presence(router, batches.address(), channel.connected());
    for (org.apache.pekko.cluster.Member member : cluster.state().getMembers()) {
      if (!member.address().equals(cluster.selfAddress())) {
        Adapter.toClassic(system)
            .actorSelection(new RootActorPath(member.address(), "/").child("system").child(NAME))
            .tell(presence, ActorRef.noSender());
      }
    }
  }
}
