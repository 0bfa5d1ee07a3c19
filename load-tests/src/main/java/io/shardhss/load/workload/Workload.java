package io.shardhss.load.workload;

import io.shardhss.core.model.identity.HostName;
import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.sh.ShRequests;
import io.shardhss.load.history.HistoryEvent;
import io.shardhss.load.history.OperationHistory;
import io.shardhss.load.rig.Api;
import io.shardhss.load.rig.Waiting;
import java.net.InetSocketAddress;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/**
 * Two writers that sometimes race, two readers and two watchers, on users of their own. Each user
 * is read twice a second, and updated once.
 */
public final class Workload implements AutoCloseable {
  private static final Duration ROUND = Duration.ofMillis(500);
  private static final Duration TIMEOUT = Duration.ofSeconds(7);
  private static final Duration LONG = Duration.ofSeconds(150);
  private static final int ONE_IN = 10;

  private final OperationHistory history = new OperationHistory();
  private final String prefix = "drill-" + HexFormat.of().toHexDigits(new SecureRandom().nextInt());
  private final ScheduledExecutorService ticker =
      Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "workload"));
  private final List<UserItem> accounts = new ArrayList<>();
  private final List<String> provisioned = new ArrayList<>();
  private final List<WatchingServer> observers = new ArrayList<>();
  private final Api api;
  private final HostName realm;
  private final List<CallingServer> writers;
  private final CallingServer reader;
  private final CallingServer prober;
  private long ticks;

  /** Provisions its servers and users, and has the watchers subscribe. */
  public Workload(List<InetSocketAddress> nodes, Api api, HostName realm, int users) {
    this.api = api;
    this.realm = realm;
    writers =
        List.of(
            new CallingServer(admit("writer1"), TIMEOUT, history),
            new CallingServer(admit("writer2"), TIMEOUT, history));
    reader = new CallingServer(admit("reader"), TIMEOUT, history);
    prober = new CallingServer(admit("prober"), LONG, history);
    for (int n = 0; n < 2; n++) {
      List<InetSocketAddress> order = new ArrayList<>(nodes);
      Collections.rotate(order, -n);
      observers.add(new WatchingServer(order, admit("watcher" + (n + 1)), TIMEOUT, history));
    }
    nodes.forEach(this::connect);
    for (int n = 0; n < users; n++) {
      accounts.add(new UserItem(api.provision(prefix + "-" + n), history));
      provisioned.add("/v1/subscribers/" + prefix + "-" + n);
    }
    accounts.forEach(account -> account.update(writers.get(0)));
    boolean ready =
        settle()
            && accounts.stream()
                .allMatch(
                    account ->
                        account.latest() == 0
                            && observers.stream()
                                .allMatch(
                                    observer ->
                                        Waiting.until(LONG, () -> observer.subscribe(account))));
    if (!ready) {
      close();
      throw new IllegalStateException("The cluster does not serve the workload's first requests");
    }
  }

  public void connect(InetSocketAddress node) {
    callers().forEach(caller -> caller.connect(node));
  }

  public void start() {
    mark("load starts");
    ticker.scheduleAtFixedRate(
        this::tick, 0, ROUND.toNanos() / accounts.size(), TimeUnit.NANOSECONDS);
  }

  public void mark(String label) {
    history.add(new HistoryEvent.Mark(history.now(), label));
  }

  /** Takes the first watcher away, or brings it back. */
  public void suspendWatcher(boolean away) {
    observers.get(0).suspend(away);
  }

  /** Waits until every user has been updated since now. Says whether that came about. */
  public boolean awaitProgress() {
    Map<UserItem, Integer> before =
        accounts.stream().collect(Collectors.toMap(account -> account, UserItem::latest));
    return Waiting.until(
        LONG,
        () ->
            before.entrySet().stream().allMatch(was -> was.getKey().latest() > was.getValue() + 1));
  }

  /** Ends the load, reads every user once more, and gives the watchers time to catch up. */
  public List<HistoryEvent> finish() {
    CompletableFuture.runAsync(ticker::shutdown, ticker).join();
    mark("load ends");
    settle();
    accounts.forEach(account -> account.read(reader, true));
    settle();
    Waiting.until(
        LONG,
        () ->
            observers.stream()
                .allMatch(observer -> accounts.stream().allMatch(observer::holdsLatest)));
    return history.events();
  }

  /** Deletes what it has provisioned, and gives the paths of whatever could not be. */
  public List<String> cleanUp() {
    return provisioned.stream().filter(path -> api.delete(path).status() != 204).toList();
  }

  @Override
  public void close() {
    ticker.shutdownNow();
    callers().forEach(CallingServer::close);
    observers.forEach(WatchingServer::close);
  }

  private void tick() {
    int index = (int) (ticks % accounts.size());
    long round = ticks++ / accounts.size();
    UserItem account = accounts.get(index);
    ThreadLocalRandom random = ThreadLocalRandom.current();
    account.read(reader, false);
    if (random.nextInt(ONE_IN) == 0) {
      account.probe(prober);
    }
    if ((round + index) % 2 == 0) {
      (random.nextInt(ONE_IN) == 0 ? writers : List.of(writers.get(random.nextInt(2))))
          .forEach(account::update);
    }
  }

  private boolean settle() {
    return Waiting.until(LONG, () -> accounts.stream().allMatch(UserItem::isIdle));
  }

  private List<CallingServer> callers() {
    return List.of(writers.get(0), writers.get(1), reader, prober);
  }

  private ShRequests admit(String role) {
    HostName host = new HostName(prefix + "-" + role);
    api.admit(host.name());
    provisioned.add("/v1/application-servers/" + host);
    return new ShRequests(new Origin(host, realm), realm);
  }
}
