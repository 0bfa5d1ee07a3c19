package io.shardhss.load.workload;

import io.shardhss.core.model.identity.HostName;
import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.sh.ShRequests;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.load.history.HistoryEvent;
import io.shardhss.load.history.OperationHistory;
import io.shardhss.load.history.ServiceCheck;
import io.shardhss.load.rig.Api;
import io.shardhss.load.rig.Waiting;
import java.net.InetSocketAddress;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/**
 * Two writers that sometimes race, two readers, two watchers, an MME, a CSCF, an AAA server, a BSF
 * and a provisioning system, on users of their own. Each user is read twice a second and updated
 * once, and attaches and registers every five seconds. About once a second, some subscriber is
 * changed.
 */
public final class Workload implements AutoCloseable {
  private static final Duration ROUND = Duration.ofMillis(500);
  private static final Duration TIMEOUT = Duration.ofSeconds(7);
  private static final Duration LONG = Duration.ofSeconds(150);
  private static final int ONE_IN = 10;
  private static final int ROUNDS_PER_ATTACH = 10;

  private final OperationHistory history = new OperationHistory();
  private final String prefix = "drill-" + HexFormat.of().toHexDigits(new SecureRandom().nextInt());
  private final ScheduledExecutorService ticker =
      Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "workload"));
  private final ScheduledExecutorService provisioner =
      Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "provisioner"));
  private final List<SubscriberRecord> subscribers = new ArrayList<>();
  private final List<Phone> phones = new ArrayList<>();
  private final List<UserItem> accounts = new ArrayList<>();
  private final List<String> provisioned = new ArrayList<>();
  private final List<WatchingServer> observers = new ArrayList<>();
  private final List<Api> apis;
  private final Api api;
  private final HostName realm;
  private final List<CallingServer> writers;
  private final CallingServer reader;
  private final CallingServer prober;
  private final CallingServer mme;
  private final CallingServer cscf;
  private final CallingServer aaa;
  private final CallingServer bsf;
  private long ticks;

  /** Provisions its servers and users, and has the watchers subscribe. */
  public Workload(List<InetSocketAddress> nodes, List<Api> apis, HostName realm, int users) {
    this.apis = apis;
    this.realm = realm;
    api = apis.get(0);
    writers = List.of(server("writer1", TIMEOUT), server("writer2", TIMEOUT));
    reader = server("reader", TIMEOUT);
    prober = server("prober", LONG);
    mme = peer("mme", CommandCode.S6A);
    cscf = peer("cscf", CommandCode.CX);
    aaa = peer("aaa", CommandCode.SWX);
    bsf = peer("bsf", CommandCode.ZH);
    for (int n = 0; n < 2; n++) {
      List<InetSocketAddress> order = new ArrayList<>(nodes);
      Collections.rotate(order, -n);
      observers.add(
          new WatchingServer(
              order, new ShRequests(admit("watcher" + (n + 1)), realm), TIMEOUT, history));
    }
    nodes.forEach(this::connect);
    provision(users);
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
    provisioner.scheduleWithFixedDelay(
        () -> anyOf(subscribers).change(anyOf(apis), anyOf(apis)), 0, 1, TimeUnit.SECONDS);
  }

  public void mark(String label) {
    history.add(new HistoryEvent.Mark(history.now(), label));
  }

  /** Notes that no fault is left, and gives all users their time to be served again. */
  public void markHealed() {
    history.add(new HistoryEvent.Healed(history.now()));
    Waiting.pause(ServiceCheck.SOON);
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
    provisioner.shutdown();
    mark("load ends");
    settle();
    Waiting.until(LONG, provisioner::isTerminated);
    Waiting.until(
        LONG, () -> subscribers.stream().allMatch(subscriber -> subscriber.readLast(api)));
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
    List<String> newestFirst = new ArrayList<>(provisioned);
    Collections.reverse(newestFirst);
    return newestFirst.stream().filter(path -> api.delete(path).status() != 204).toList();
  }

  @Override
  public void close() {
    ticker.shutdownNow();
    provisioner.shutdownNow();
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
    if ((round + index) % ROUNDS_PER_ATTACH == 0) {
      phones.get(index).attachAndRegister(mme, cscf, aaa, bsf);
    }
    if ((round + index) % 2 == 0) {
      (random.nextInt(ONE_IN) == 0 ? writers : List.of(writers.get(random.nextInt(2))))
          .forEach(account::update);
    }
  }

  private boolean settle() {
    return Waiting.until(
        LONG,
        () ->
            accounts.stream().allMatch(UserItem::isIdle)
                && phones.stream().allMatch(Phone::isIdle));
  }

  private List<CallingServer> callers() {
    return List.of(writers.get(0), writers.get(1), reader, prober, mme, cscf, aaa, bsf);
  }

  /** The IMSIs belong to the test network 001/01, and differ from run to run. */
  private void provision(int users) {
    put("/v1/apns/" + prefix, "{\"qci\": 9}");
    int block = new SecureRandom().nextInt(1_000_000);
    for (int n = 0; n < users; n++) {
      SubscriberRecord subscriber =
          new SubscriberRecord(
              prefix + "-" + n,
              String.format(Locale.ROOT, "00101%06d%04d", block, n),
              prefix,
              history);
      subscriber.create(api);
      provisioned.add(subscriber.path());
      subscribers.add(subscriber);
      phones.add(new Phone(subscriber, history));
      accounts.add(new UserItem(subscriber.uri(), history));
    }
  }

  private CallingServer server(String name, Duration timeout) {
    return new CallingServer(admit(name), CommandCode.SH, timeout, history);
  }

  private CallingServer peer(String role, long application) {
    HostName host = new HostName(prefix + "-" + role);
    put("/v1/peers/" + host, "{\"role\": \"" + role + "\"}");
    return new CallingServer(new Origin(host, realm), application, TIMEOUT, history);
  }

  private Origin admit(String name) {
    HostName host = new HostName(prefix + "-" + name);
    api.admit(host.name());
    provisioned.add("/v1/application-servers/" + host);
    return new Origin(host, realm);
  }

  private void put(String path, String body) {
    api.put(path, body);
    provisioned.add(path);
  }

  private static <T> T anyOf(List<T> choice) {
    return choice.get(ThreadLocalRandom.current().nextInt(choice.size()));
  }
}
