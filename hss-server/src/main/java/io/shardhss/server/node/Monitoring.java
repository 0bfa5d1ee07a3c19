package io.shardhss.server.node;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.shardhss.cluster.backup.LatestBackup;
import io.shardhss.cluster.entity.HeapPassivation;
import io.shardhss.cluster.entity.Shards;
import io.shardhss.cluster.membership.Member;
import io.shardhss.cluster.membership.MemberTraceLogs;
import io.shardhss.cluster.membership.VitalsQuery;
import io.shardhss.core.entity.watcher.Notification;
import io.shardhss.core.locating.port.ClusterStatus;
import io.shardhss.core.procedure.trace.TraceLog;
import io.shardhss.core.procedure.trace.Tracing;
import io.shardhss.diameter.server.DiameterServer;
import io.shardhss.diameter.server.Peers;
import io.shardhss.diameter.server.TrafficListener;
import io.shardhss.diameter.trace.TrafficObserver;
import io.shardhss.http.api.ClusterRoutes;
import io.shardhss.http.api.HealthRoutes;
import io.shardhss.http.api.TraceRoutes;
import io.shardhss.http.server.Routes;
import io.shardhss.projections.notification.Parking;
import io.shardhss.server.config.Configuration;
import io.shardhss.server.config.TlsFiles;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * What a node shows of itself: its health, its metrics, its traces, and its place in the cluster.
 */
final class Monitoring {
  /** Counting what is parked reads the store, so scrapes bring it about no more often. */
  private static final Duration COUNT_PARKED_EVERY = Duration.ofSeconds(10);

  private static final Duration READ_BACKUP_EVERY = Duration.ofSeconds(2);
  private static final Duration TIME_TO_COUNT = Duration.ofSeconds(3);

  private final Metrics metrics = new Metrics();
  private final Traffic traffic = new Traffic(metrics.registry());
  private final Configuration config;
  private final Member member;
  private final Services services;
  private final Peers peers;
  private final Clock clock;
  private final Tracing tracing;
  private final TrafficObserver observer;

  Monitoring(
      Configuration config,
      Member member,
      Services services,
      Peers peers,
      Consumer<AutoCloseable> owner,
      Clock clock) {
    this.config = config;
    this.member = member;
    this.services = services;
    this.peers = peers;
    this.clock = clock;
    owner.accept(metrics);
    TraceLog traceLog = new TraceLog(clock);
    tracing =
        new Tracing(
            new MemberTraceLogs(member.system(), traceLog),
            new TracedOwners(services.locator(), services.entities()),
            clock);
    observer = new TrafficObserver(config.origin().host(), traceLog, traffic, clock);
    peers.showTo(observer);
    metrics.gauge("hss.peers", "Hosts that are connected.", () -> peers.connected().size());
    metrics.gauge("hss.traces", "Identities that are being traced.", traceLog::traces);
    measure(member.shards());
    config.tlsReload().groups().forEach(this::measure);
  }

  MeterRegistry meters() {
    return metrics.registry();
  }

  Tracing tracing() {
    return tracing;
  }

  TrafficListener trafficListener() {
    return observer;
  }

  void unsent(Notification notification) {
    observer.unsent(notification);
  }

  void countXcap(int status) {
    Counter.builder("hss.xcap.requests")
        .description("Requests on Ut, by the status of their answer.")
        .tag("status", Integer.toString(status))
        .register(meters())
        .increment();
  }

  void follow(DiameterServer server) {
    metrics.counter(
        "hss.overload.refusals",
        "Requests refused for overload.",
        server,
        DiameterServer::refusals);
  }

  void follow(LatestBackup backup) {
    CachedValue<Instant> latest =
        new CachedValue<>(
            () -> backup.find().thenApply(at -> at.orElse(Instant.EPOCH)),
            READ_BACKUP_EVERY,
            clock);
    metrics.gauge(
        "hss.backup.timestamp.seconds",
        "The instant of the cluster's latest backup, or 0 if it has none.",
        () -> latest.read(Instant::getEpochSecond));
  }

  void addTo(Routes routes, NotificationWiring delivery, SelfCheck check, BooleanSupplier ready) {
    VitalsQuery vitalsQuery =
        new VitalsQuery(
            member.system(),
            () ->
                new ClusterStatus.Vitals(
                    config.origin().host(),
                    member.shards().count(),
                    peers.connected(),
                    delivery.inFlight(),
                    traffic.counts(),
                    check.unservedShards(),
                    check.clockSkew().toMillis(),
                    member.lease().reachesStore()));
    metrics.gauge(
        "hss.shards.unserved",
        "Shards that this node has been unable to find for 10 s.",
        check::unservedShards);
    metrics.gauge(
        "hss.requests.stalled",
        "Requests that wait for a shard that is moving.",
        member.router()::stalled);
    metrics.gauge(
        "hss.clock.skew.seconds",
        "How far this node's clock is from the furthest member's.",
        () -> seconds(check.clockSkew()));
    metrics.gauge("hss.ready", "1 while Diameter is served.", () -> ready.getAsBoolean() ? 1 : 0);
    metrics.gauge("hss.members", "Members, as this node sees them.", vitalsQuery::members);
    metrics.gauge(
        "hss.members.unreachable", "Members that are out of reach.", vitalsQuery::unreachable);
    measure(delivery);
    new HealthRoutes(ready, metrics::scrape).addTo(routes);
    new ClusterRoutes(() -> status(vitalsQuery, delivery), services.settings()).addTo(routes);
    new TraceRoutes(tracing).addTo(routes);
  }

  /** It is wanted most while the store is away, so it does not wait for the store then. */
  private ClusterStatus status(VitalsQuery vitalsQuery, NotificationWiring delivery) {
    CompletableFuture<Optional<Integer>> parked =
        member.lease().reachesStore()
            ? delivery
                .parked()
                .thenApply(backlog -> Optional.of(backlog.rows()))
                .exceptionally(storeAway -> Optional.empty())
                .completeOnTimeout(
                    Optional.empty(), TIME_TO_COUNT.toMillis(), TimeUnit.MILLISECONDS)
            : CompletableFuture.completedFuture(Optional.empty());
    return new ClusterStatus(
        config.origin().realm(), vitalsQuery.take(), parked.join().orElse(null));
  }

  private void measure(Shards shards) {
    metrics.gauge("hss.shards", "Shards on this node.", shards::count);
    metrics.gauge("hss.entities", "Entities in memory.", shards.passivation()::count);
    metrics.counter(
        "hss.entity.loads",
        "Entities read from the store.",
        shards.passivation(),
        HeapPassivation::loads);
    Timer written = appends("written");
    Timer failed = appends("failed");
    shards.timeAppends(
        (well, nanos) -> (well ? written : failed).record(nanos, TimeUnit.NANOSECONDS));
  }

  private void measure(TlsFiles files) {
    metrics.gauge(
        "hss.certificate.refused",
        "1 while changed PEM files are wrong, and the old ones are in use.",
        () -> files.refusal().isPresent() ? 1 : 0,
        "settings",
        files.group());
    measureExpiry(files.group(), "certificate", files::certificateExpiry);
    measureExpiry(files.group(), "ca", files::authorityExpiry);
  }

  private void measureExpiry(String group, String file, Supplier<Optional<Instant>> expiry) {
    if (expiry.get().isPresent()) {
      metrics.gauge(
          "hss.certificate.expiry.timestamp.seconds",
          "When the certificate or the authorities in use expire.",
          () -> expiry.get().orElseThrow().getEpochSecond(),
          "settings",
          group,
          "file",
          file);
    }
  }

  private Timer appends(String outcome) {
    return Metrics.histogram("hss.journal.append.duration", "Writing an entry to the journal.")
        .tag("outcome", outcome)
        .register(meters());
  }

  private void measure(NotificationWiring delivery) {
    CachedValue<Parking.Backlog> parked =
        new CachedValue<>(delivery::parked, COUNT_PARKED_EVERY, clock);
    metrics.gauge(
        "hss.notifications.in.flight", "Notifications that await an answer.", delivery::inFlight);
    metrics.gauge(
        "hss.notifications.parked",
        "Entities that owe a server a notification, in the whole cluster.",
        () -> parked.read(Parking.Backlog::rows));
    String age = "hss.notifications.oldest.seconds";
    String help = "The age of the oldest notification that is not delivered.";
    metrics.gauge(age, help, () -> seconds(delivery.longestInFlight()), "state", "in_flight");
    metrics.gauge(
        age,
        help,
        () -> parked.read(backlog -> seconds(backlog.age(clock.instant()))),
        "state",
        "parked");
    metrics.gauge(
        "hss.projection.lag.seconds",
        "How far the slowest projection on this node is behind the clock.",
        () -> seconds(delivery.lag()));
  }

  private static double seconds(Duration duration) {
    return duration.toMillis() / 1000.0;
  }
}
