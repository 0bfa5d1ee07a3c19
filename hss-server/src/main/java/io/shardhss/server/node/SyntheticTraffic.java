package io.shardhss.server.node;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;

import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.shardhss.core.entity.group.Limits;
import io.shardhss.core.locating.keys.AuthVectors;
import io.shardhss.core.locating.port.Gateway;
import io.shardhss.core.locating.port.Validation;
import io.shardhss.core.model.async.Futures;
import io.shardhss.core.model.authentication.Credentials;
import io.shardhss.core.model.data.RepositoryData;
import io.shardhss.core.model.data.SequenceNumber;
import io.shardhss.core.model.data.ServiceData;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.profile.Mobile;
import io.shardhss.core.model.profile.PrivateUser;
import io.shardhss.core.model.profile.Privileges;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.profile.PublicUser;
import io.shardhss.core.model.settings.ApplicationServer;
import io.shardhss.core.model.settings.ConnectionPolicy;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.core.model.settings.Peer;
import io.shardhss.core.model.settings.PeerRole;
import io.shardhss.core.model.value.Done;
import io.shardhss.core.procedure.cx.ServerAssignmentType;
import io.shardhss.core.procedure.provisioning.Draft;
import io.shardhss.core.procedure.provisioning.SettingsRequest;
import io.shardhss.core.procedure.sh.Expiries;
import io.shardhss.core.procedure.sh.NetworkQueries;
import io.shardhss.core.procedure.trace.TraceLog;
import io.shardhss.diameter.cx.CxApplication;
import io.shardhss.diameter.cx.CxDefaults;
import io.shardhss.diameter.cx.CxRequests;
import io.shardhss.diameter.overload.OverloadSettings;
import io.shardhss.diameter.peer.Connection;
import io.shardhss.diameter.peer.ConnectionHandler;
import io.shardhss.diameter.peer.Dial;
import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.server.DiameterServer;
import io.shardhss.diameter.server.Peers;
import io.shardhss.diameter.sh.ShApplication;
import io.shardhss.diameter.sh.ShRequests;
import io.shardhss.diameter.trace.TrafficObserver;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.Result;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Made-up users, and a peer that registers them and uses their data, for a warm-up. */
final class SyntheticTraffic implements AutoCloseable {
  /** Fewer than the users need, so that reading a user from the store is compiled too. */
  static final int ENTITIES_IN_MEMORY = 64;

  private static final int USERS = 64;
  private static final int IN_FLIGHT = 16;
  private static final int ROUNDS_PER_USER = 3;
  private static final int READS_PER_UPDATE = 4;
  private static final Duration TIMEOUT = Duration.ofSeconds(30);
  private static final HostName REALM = new HostName("warm-up.invalid");
  private static final ServiceIndication SERVICE = new ServiceIndication("warm-up");
  private static final ServiceData DATA =
      new ServiceData("<item>some data</item>".repeat(20), Map.of());
  private static final String KEY = "0123456789abcdef".repeat(2);

  private final ShRequests sh = new ShRequests(origin("as"), REALM);
  private final CxRequests cx = new CxRequests(origin("cscf"));
  private final Map<Origin, Connection> connections = new HashMap<>();
  private final List<User> users;
  private final EventLoopGroup thread;
  private final DiameterServer server;

  private final class User {
    final String imsi;
    final String owner;
    final String uri;
    SequenceNumber sequence = new SequenceNumber(0);

    User(int tenant, int number) {
      imsi = String.format(Locale.ROOT, "00101%07d%03d", tenant, number);
      owner = imsi + "@" + REALM;
      uri = "sip:" + owner;
    }

    Draft draft() {
      PrivateIdentity id = new PrivateIdentity(owner);
      PublicUser identity =
          new PublicUser(
              new PublicIdentity(uri),
              false,
              false,
              false,
              "main",
              "main",
              Demo.PROFILE,
              List.of(),
              Privileges.NONE);
      return new Draft(
          new Profile(
              List.of(new PrivateUser(id, new Imsi(imsi), null, Mobile.PLAIN)),
              List.of(),
              List.of(identity),
              null),
          Map.of(id, new Credentials(KEY, KEY, null, null)));
    }

    /** Each request with the end that sends it. */
    List<Map.Entry<Origin, Packet>> round() {
      List<Packet> ofSh =
          new ArrayList<>(List.of(sh.update(uri, new RepositoryData(SERVICE, sequence, DATA))));
      sequence = sequence.next();
      Stream.generate(() -> sh.pull(uri, Topic.item(SERVICE)))
          .limit(READS_PER_UPDATE)
          .forEach(ofSh::add);
      Stream<Packet> ofCx =
          Stream.of(
              cx.authorize(uri, owner, REALM.name()),
              cx.authenticate(uri, owner, "Digest-AKAv1-MD5"),
              cx.authorize(uri, owner, REALM.name()),
              cx.assign(ServerAssignmentType.REGISTRATION, uri, owner),
              cx.assign(ServerAssignmentType.USER_DEREGISTRATION, uri, owner));
      return Stream.of(
              ofCx.map(request -> Map.entry(cx.origin(), request)),
              ofSh.stream().map(request -> Map.entry(sh.origin(), request)))
          .flatMap(requests -> requests)
          .toList();
    }
  }

  SyntheticTraffic(Services services, AuthVectors vectors, Limits limits, int tenant) {
    Set<DataReference> all = EnumSet.allOf(DataReference.class);
    Stream.<SettingsRequest<?>>of(
            new SettingsRequest.PutServer(
                sh.origin().host(), new ApplicationServer(null, all, all, all)),
            new SettingsRequest.PutPeer(
                cx.origin().host(),
                new Peer(PeerRole.CSCF, null, null, null, ConnectionPolicy.ANY)),
            new SettingsRequest.PutProfile(Demo.PROFILE, Demo.voice()))
        .forEach(request -> services.settings().change(request, Author.HSS).join().orThrow());
    users = IntStream.range(0, USERS).mapToObj(number -> new User(tenant, number)).toList();
    users.parallelStream()
        .forEach(
            user ->
                services
                    .subscribers()
                    .put(new SubscriberId(user.imsi), user.draft(), Author.HSS)
                    .orThrow());

    Origin hss = origin("hss");
    Clock clock = Clock.systemUTC();
    server =
        new DiameterServer(
            new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
            hss,
            TIMEOUT,
            services.settings(),
            new Peers(),
            new ShApplication(
                    hss,
                    services.sh(new NetworkQueries(Gateway.NONE, clock), limits, Validation.NONE),
                    new Expiries(Optional.empty(), clock))
                .or(new CxApplication(hss, services.cx(vectors, REALM), CxDefaults.NONE)),
            OverloadSettings.USUAL,
            new TrafficObserver(
                hss.host(),
                new TraceLog(clock),
                new Traffic(new PrometheusMeterRegistry(PrometheusConfig.DEFAULT)),
                clock));
    thread = new NioEventLoopGroup(1);
  }

  /** Keeps the users busy for a while, a few at a time. It fails if a request does. */
  void run(Duration length) {
    long end = System.nanoTime() + length.toNanos();
    Stream.of(sh.origin(), cx.origin())
        .forEach(origin -> connections.computeIfAbsent(origin, this::connect));
    Futures.all(IntStream.range(0, IN_FLIGHT).boxed().toList(), first -> repeat(first, 0, end))
        .join();
  }

  @Override
  public void close() {
    connections.values().forEach(Connection::abort);
    server.close();
    thread.shutdownGracefully(0, 1, TimeUnit.SECONDS);
  }

  /** One of the requests in flight. It goes through users that none of the others has. */
  private CompletableFuture<Done> repeat(int first, int rounds, long end) {
    User user = users.get((first + rounds / ROUNDS_PER_USER * IN_FLIGHT) % USERS);
    CompletableFuture<Done> round = completedFuture(Done.DONE);
    for (Map.Entry<Origin, Packet> step : user.round()) {
      round =
          round
              .thenCompose(
                  done ->
                      requireNonNull(connections.get(step.getKey())).ask(step.getValue(), TIMEOUT))
              .thenApply(SyntheticTraffic::requireSuccess);
    }
    return round.thenCompose(
        done ->
            System.nanoTime() - end > 0 ? completedFuture(done) : repeat(first, rounds + 1, end));
  }

  private static Done requireSuccess(Packet answer) {
    Result result = Result.in(answer.avps());
    if (!result.isSuccess()) {
      throw new IllegalStateException("one of its own requests got " + result);
    }
    return Done.DONE;
  }

  private Connection connect(Origin origin) {
    ConnectionHandler silent = request -> new CompletableFuture<>();
    return new Dial(thread, origin, CommandCode.SERVED, TIMEOUT, TIMEOUT)
        .open(server.address(), null, channel -> silent)
        .join()
        .connection();
  }

  private static Origin origin(String name) {
    return new Origin(new HostName(name + "." + REALM), REALM);
  }
}
