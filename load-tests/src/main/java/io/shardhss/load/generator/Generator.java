package io.shardhss.load.generator;

import static java.util.Objects.requireNonNull;

import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.util.concurrent.DefaultThreadFactory;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.value.Done;
import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.wire.Result;
import java.net.InetSocketAddress;
import java.security.SecureRandom;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The connections of a {@link Participants} to a server's nodes. It runs one {@link Driver} at a
 * time.
 */
public final class Generator implements AutoCloseable {
  /** The sender of the load. The watchers count from 0. */
  static final int LOADER = -1;

  /** How long the last answers may take. */
  static final long TIMEOUT = TimeUnit.SECONDS.toNanos(15);

  final Participants participants;
  final ExpectedValues expectedValues;
  final Payload payload;
  private final EventLoopGroup group =
      new NioEventLoopGroup(1, new DefaultThreadFactory("generator", true));
  private final EventLoop thread = group.next();
  private final List<Sender> senders = new ArrayList<>();
  private final List<GeneratorConnection> links = new CopyOnWriteArrayList<>();
  private final Map<HostName, Integer> watchers = new HashMap<>();

  /** Not open-addressed: with consecutive keys, each removal would scan the whole backlog. */
  private final Map<Integer, Asked> asked = new HashMap<>();

  private int nextId = new SecureRandom().nextInt();
  private long lastHeard;
  private int unanswered;
  private @Nullable Driver driver;

  /**
   * A request under way.
   *
   * @param known the user's sequence number when it was sent
   * @param due when it should have been sent
   */
  record Asked(RequestKind op, int user, int known, long due) {}

  private record Sender(Map<RequestKind, Template> templates, Deque<GeneratorConnection> links) {}

  /** The load's connections are dealt out to the nodes, and each watcher has one to every node. */
  public Generator(List<InetSocketAddress> nodes, int connections, Participants participants) {
    this.participants = participants;
    expectedValues = new ExpectedValues(participants.users());
    payload = new Payload(participants.size());
    IntStream.range(0, participants.watchers())
        .forEach(watcher -> watchers.put(participants.watcher(watcher), watcher));
    try {
      moveTo(nodes, connections);
    } catch (IllegalStateException failure) {
      close();
      throw failure;
    }
  }

  /** Connects anew, and keeps what it knows of the users. */
  public void moveTo(List<InetSocketAddress> nodes, int connections) {
    links.forEach(GeneratorConnection::close);
    links.clear();
    senders.clear();
    connect(participants.server(), nodes, connections);
    for (int watcher = 0; watcher < participants.watchers(); watcher++) {
      connect(participants.watcher(watcher), nodes, nodes.size());
    }
  }

  /** Reads each of the first users once. */
  public void read(int users) {
    run(() -> new OneRequestPerUser(this, "Reading", LOADER, RequestKind.PULL, users));
  }

  /** Gives each user its item, whatever an earlier run has left. */
  public void seed() {
    read(participants.users());
    run(
        () ->
            new OneRequestPerUser(
                this, "Writing", LOADER, RequestKind.UPDATE, participants.users()));
  }

  /** Has every watcher subscribe to the first users. */
  public void watch(int users) {
    IntStream.range(0, participants.watchers())
        .forEach(
            watcher ->
                run(
                    () ->
                        new OneRequestPerUser(
                            this, "Subscribing to", watcher, RequestKind.SUBSCRIBE, users)));
  }

  /** Runs a plan to its end. */
  public Measurement measure(
      LoadPlan plan, Expectation expected, Map<String, List<ProcessHandle>> processes) {
    return run(() ->
            new Load(
                this,
                plan,
                expected,
                new RunCounters(plan.name(), plan.warmUp(), plan.seconds(), processes)))
        .conclude(unanswered);
  }

  int underWay() {
    return asked.size();
  }

  /** Says whether a connection had room. An update must be for a user that has none under way. */
  boolean send(int from, RequestKind op, int user, long due) {
    Sender sender = senders.get(from + 1);
    for (int tried = 0; tried < sender.links().size(); tried++) {
      GeneratorConnection link = sender.links().remove();
      sender.links().add(link);
      if (link.hasRoom()) {
        int id = nextId++;
        asked.put(id, new Asked(op, user, expectedValues.known(user), due));
        link.send(
            requireNonNull(sender.templates().get(op))
                .fill(
                    id,
                    user,
                    op == RequestKind.UPDATE ? expectedValues.beginUpdate(user, due) : 0));
        return true;
      }
    }
    return false;
  }

  long closedConnections() {
    return links.stream().filter(link -> !link.isOpen()).count();
  }

  @Override
  public void close() {
    group.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
  }

  private void connect(HostName host, List<InetSocketAddress> nodes, int connections) {
    Origin origin = new Origin(host, participants.realm());
    Sender sender = new Sender(new EnumMap<>(RequestKind.class), new ArrayDeque<>());
    Stream.of(RequestKind.values())
        .forEach(op -> sender.templates().put(op, new Template(op, origin, participants)));
    for (int n = 0; n < connections; n++) {
      sender
          .links()
          .add(new GeneratorConnection(thread, nodes.get(n % nodes.size()), origin, new Ear()));
    }
    links.addAll(sender.links());
    senders.add(sender);
  }

  private <D extends Driver> D run(Supplier<D> start) {
    D running = start.get();
    CompletableFuture<Done> ended = new CompletableFuture<>();
    thread.execute(
        () -> {
          driver = running;
          lastHeard = System.nanoTime();
          Future<?> ticks =
              thread.scheduleAtFixedRate(() -> tick(running, ended), 0, 1, TimeUnit.MILLISECONDS);
          ended.whenComplete((done, failure) -> ticks.cancel(false));
        });
    ended.join();
    return running;
  }

  private void tick(Driver running, CompletableFuture<Done> ended) {
    try {
      drive();
      long now = System.nanoTime();
      if (running.isDone(now) && (asked.isEmpty() || isSilent(now))) {
        unanswered = asked.size();
        asked.values().stream()
            .filter(lost -> lost.op() == RequestKind.UPDATE)
            .forEach(lost -> expectedValues.endUpdate(lost.user(), Result.UNABLE_TO_COMPLY));
        asked.clear();
        driver = null;
        ended.complete(Done.DONE);
      }
    } catch (RuntimeException failure) {
      driver = null;
      ended.completeExceptionally(failure);
    }
  }

  boolean isSilent(long now) {
    return now - lastHeard > TIMEOUT;
  }

  private void drive() {
    if (driver != null) {
      driver.drive(System.nanoTime());
    }
    links.forEach(GeneratorConnection::flush);
  }

  private final class Ear implements GeneratorConnection.Listener {
    @Override
    public void answered(Frame answer) {
      Asked request = asked.remove(answer.hopByHop());
      if (request != null && driver != null) {
        lastHeard = System.nanoTime();
        driver.answered(request, answer.result(), answer, lastHeard);
      }
    }

    @Override
    public void notified(HostName server, Frame notification) {
      Integer watcher = watchers.get(server);
      if (watcher != null && driver != null) {
        driver.notified(watcher, notification, System.nanoTime());
      }
    }

    @Override
    public void idle() {
      drive();
    }
  }
}
