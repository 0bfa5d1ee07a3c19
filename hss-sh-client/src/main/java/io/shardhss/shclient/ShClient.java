package io.shardhss.shclient;

import java.net.ProtocolException;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An application server's client of an HSS. Any number of threads may share it. Each call blocks
 * until it has an answer or its time is up. Meanwhile the client reconnects, fails over between
 * nodes, follows redirects and retransmits.
 *
 * <pre>{@code
 * try (ShClient hss = ShClient.builder("as1.ims.test", "ims.test").nodes("hss1", "hss2").connect()) {
 *   UserIdentity alice = UserIdentity.of("sip:alice@ims.test");
 *   hss.modify(alice, "greeting", item -> item.withServiceData("<hello/>"));
 *   hss.watch(alice, "greeting", data -> System.out.println(data.item("greeting")));
 *   ...
 * }
 * }</pre>
 */
public final class ShClient implements AutoCloseable {
  private static final System.Logger LOG = System.getLogger(ShClient.class.getName());
  private static final int LISTENER_THREADS = 8;

  private final ScheduledExecutorService timers = pool(1, "sh-client-timer");
  private final ScheduledExecutorService listeners = pool(LISTENER_THREADS, "sh-client-listener");
  private final WatchTable watches = new WatchTable();
  private final ShProcedures sh;

  private ShClient(LocalPeer local, ClientSettings settings) {
    sh =
        new ShProcedures(
            local, new PeerTable(new PeerDialler(settings, local, watches, timers)), settings);
  }

  /** Begins a client for the application server that the HSS knows by this Origin-Host. */
  public static ShClientBuilder builder(String originHost, String originRealm) {
    return new ShClientBuilder(originHost, originRealm);
  }

  static ShClient connect(LocalPeer local, ClientSettings settings) throws ShException {
    ShClient client = new ShClient(local, settings);
    try {
      client.sh.peers().connect();
      return client;
    } catch (ShException | RuntimeException failure) {
      client.close();
      throw failure;
    }
  }

  /** Reads any data (Sh-Pull). */
  public ShResponse pull(UserIdentity user, DataQuery query) throws ShException {
    return sh.pull(user, query, sh.deadline()).run();
  }

  /** Reads one item of repository data. That it does not exist is no error. */
  public RepositoryItem pull(UserIdentity user, String serviceIndication) throws ShException {
    return pull(user, DataQuery.of().withItems(serviceIndication)).data().item(serviceIndication);
  }

  /**
   * Reads an item, changes it and writes it back. If another server has changed it meanwhile, this
   * begins again, up to 32 times. So {@code change} may be called several times, and at most one of
   * its results is stored.
   *
   * @param change gives the item with the data that it is to have. If that is the same data,
   *     nothing is written. If it throws, so does this method.
   * @return the item as it was stored
   * @throws ShException if nothing was stored, or if {@linkplain ShException#isOutcomeUnknown that
   *     is not known}
   */
  public RepositoryItem modify(
      UserIdentity user, String serviceIndication, UnaryOperator<RepositoryItem> change)
      throws ShException {
    return new ReadModifyWrite(sh, user, serviceIndication, sh.deadline()).run(change);
  }

  /**
   * Writes all of these items or none (Sh-Update). Each must have {@linkplain
   * RepositoryItem#nextSequenceNumber the next sequence number}.
   *
   * @throws IllegalArgumentException if some ServiceData is not well-formed, or the request too
   *     large
   */
  public ShResponse update(UserIdentity user, RepositoryItem... items) throws ShException {
    return sh.update(user, List.of(items), sh.deadline()).run();
  }

  /**
   * Writes any data that a server may write, such as a DSAI. The Sh-Data document is sent as it is.
   */
  public ShResponse update(UserIdentity user, Set<RequestedData> references, byte[] document)
      throws ShException {
    return sh.update(user, references, document.clone(), itemsIn(document), sh.deadline()).run();
  }

  /** Watches one item of repository data, which must exist, until it is deleted. */
  public ShWatch watch(UserIdentity user, String serviceIndication, WatchListener listener)
      throws ShException {
    return watch(user, DataQuery.of().withItems(serviceIndication), null, listener);
  }

  /**
   * Watches any data (Sh-Subs-Notif). The listener gets the current value before this returns, and
   * later ones on the client's threads. It may miss a value that is soon replaced, but always comes
   * to hold the latest that another server has written. The HSS does not notify a server of its own
   * updates.
   *
   * @param query one item of repository data, or {@code UE_REACHABILITY_FOR_IP}, or any other data
   * @param until the end of the watch, or null for none
   */
  public ShWatch watch(
      UserIdentity user, DataQuery query, @Nullable Instant until, WatchListener listener)
      throws ShException {
    ShWatch watch = new ShWatch(sh, watches, listeners, user, query, until, listener);
    watch.start(until);
    return watch;
  }

  /** Closes the watches, for at most 5 s in all, and disconnects. Calls that are under way fail. */
  @Override
  public void close() {
    Deadline deadline = Deadline.after(ShWatch.TIME_TO_CLOSE);
    for (ShWatch watch : watches.all()) {
      try {
        watch.close(deadline);
      } catch (ShException failure) {
        LOG.log(System.Logger.Level.DEBUG, "A subscription may remain at the HSS.", failure);
      }
    }
    sh.peers().close();
    listeners.shutdown();
    timers.shutdown();
  }

  /** A document that cannot be read here is left for the HSS to judge. */
  private static int itemsIn(byte[] document) {
    try {
      return UserDataReader.read(document).items().size();
    } catch (ProtocolException unreadable) {
      return 0;
    }
  }

  private static ScheduledExecutorService pool(int size, String name) {
    ThreadFactory daemons =
        task -> {
          Thread thread = new Thread(task, name);
          thread.setDaemon(true);
          return thread;
        };
    ScheduledThreadPoolExecutor pool =
        new ScheduledThreadPoolExecutor(size, daemons, new ThreadPoolExecutor.DiscardPolicy());
    pool.setRemoveOnCancelPolicy(true);
    pool.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
    return pool;
  }
}
