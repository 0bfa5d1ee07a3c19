package io.shardhss.server.config;

import io.shardhss.cluster.membership.ClusterSettings;
import io.shardhss.cluster.store.StoreSettings;
import io.shardhss.cluster.store.StoreTls;
import io.shardhss.cluster.vault.MasterKeys;
import io.shardhss.cluster.vault.SealingKey;
import io.shardhss.core.entity.group.Limits;
import io.shardhss.core.locating.port.Validation;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.Plmn;
import io.shardhss.core.model.identity.Realms;
import io.shardhss.core.model.identity.ServerName;
import io.shardhss.core.model.network.HomeNetworks;
import io.shardhss.core.model.profile.Charging;
import io.shardhss.core.model.profile.Entitlement;
import io.shardhss.core.model.settings.AddressRange;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.procedure.history.feed.FeedRetention;
import io.shardhss.diameter.cx.CxDefaults;
import io.shardhss.diameter.overload.OverloadSettings;
import io.shardhss.diameter.peer.Addresses;
import io.shardhss.diameter.peer.Origin;
import io.shardhss.http.gateway.HttpGateway;
import io.shardhss.http.json.StandardData;
import io.shardhss.http.xcap.XcapSettings;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.event.Level;

/**
 * All that a node is told, checked. The resource {@code defaults.conf} describes each setting.
 *
 * @param store it has no contact points when the store is embedded
 */
public record Configuration(
    Path dataDir,
    boolean demo,
    Level logLevel,
    LogFormat logFormat,
    DiameterSettings diameter,
    InetSocketAddress http,
    Origin origin,
    Duration watchdog,
    ApiSettings api,
    TlsReload tlsReload,
    MasterKeys masterKeys,
    Optional<Duration> retention,
    Optional<FeedRetention> changes,
    StoreSettings store,
    long storeHeap,
    ClusterSettings cluster,
    Limits limits,
    Validation validation,
    Optional<Duration> longestSubscription,
    Duration parking,
    Duration drainDelay,
    Duration warmUp,
    OverloadSettings overload,
    DhSettings dh,
    CxDefaults cx,
    Duration s6aDeadline,
    HomeNetworks homeNetworks,
    Optional<HttpGateway.Target> gateway,
    Optional<XcapSettings> xcap) {
  /** How the log is written. */
  public enum LogFormat {
    TEXT,
    JSON
  }

  private static final Duration MOMENT = Duration.ofMillis(10);
  private static final Duration SECOND = Duration.ofSeconds(1);
  private static final Duration YEARS = Duration.ofDays(3650);

  /** An item must fit into a Diameter message, and a group into one write to the store. */
  private static final int MAX_ITEM = 1000 << 10;

  private static final int MAX_GROUP = 8 << 20;

  public Configuration {
    Checks.require(
        !store.contactPoints().isEmpty() || cluster.isAlone(),
        "The nodes of a cluster share one Cassandra; give --cassandra");
    Checks.require(
        http.getPort() == 0 || diameter.tcpAddresses().noneMatch(http::equals),
        "Diameter and HTTP need a port each");
  }

  public static Configuration read(Values values) {
    InetAddress host = values.text("host", Configuration::address);
    return new Configuration(
        values.text("data-dir", Path::of),
        values.flag("demo"),
        values.choice("log-level", Level.values()),
        values.choice("log-format", LogFormat.values()),
        DiameterSettings.read(
            values, new InetSocketAddress(host, values.number("diameter-port", 0, 65535))),
        new InetSocketAddress(host, values.number("http-port", 0, 65535)),
        new Origin(
            values.text("origin-host", HostName::new),
            Realms.of(
                values.text("origin-realm", HostName::new),
                values.list("realms", name -> new HostName(name.strip())))),
        values.duration("watchdog", SECOND, Duration.ofHours(1)),
        ApiSettings.read(values),
        values.tlsReload(),
        masterKeys(values),
        retention(values),
        changes(values),
        store(values),
        storeHeap(values),
        ClusterConfiguration.read(values),
        new Limits(
            (int) values.bytes("limits.item-size", 1, MAX_ITEM),
            (int) values.bytes("limits.group-size", 1, MAX_GROUP),
            values.number("limits.items", 1, 1024)),
        StandardData.validation(Set.copyOf(values.list("validate", StandardData::indication))),
        values
            .optional("limits.subscription")
            .map(given -> values.duration("limits.subscription", SECOND, YEARS)),
        values.duration("limits.parking", Duration.ofMinutes(1), YEARS),
        values.duration("drain-delay", Duration.ZERO, Duration.ofSeconds(30)),
        values.duration("cluster.warm-up", Duration.ZERO, Duration.ofMinutes(5)),
        new OverloadSettings(
            values
                .optional("overload.window")
                .map(given -> values.number("overload.window", 1, 4096))
                .orElse(OverloadSettings.USUAL.window()),
            values.duration("overload.delay", MOMENT, SECOND)),
        new DhSettings(
            values.choice("dh.mode", DhSettings.Mode.values()),
            values.duration("dh.deadline", MOMENT, Duration.ofSeconds(60))),
        cx(values),
        values.duration("s6a.deadline", MOMENT, Duration.ofSeconds(30)),
        new HomeNetworks(values.list("s6a.home-networks", digits -> new Plmn(digits.strip()))),
        values
            .optional("gateway.url", HttpGateway.Target::url)
            .map(
                url ->
                    new HttpGateway.Target(
                        url,
                        values.optional("gateway.token", HttpGateway.Target::token),
                        values.duration("gateway.deadline", MOMENT, Duration.ofSeconds(30)))),
        values.optional("xcap.port").map(given -> xcap(values, host)));
  }

  private static XcapSettings xcap(Values values, InetAddress usualHost) {
    return new XcapSettings(
        new InetSocketAddress(
            values.optional("xcap.host", Configuration::address).orElse(usualHost),
            values.number("xcap.port", 0, 65535)),
        Pem.ifGiven(values, "xcap.tls"),
        values.list("xcap.trusted-proxies", AddressRange::parse),
        values.number("xcap.rate", 1, 100_000),
        values.number("xcap.user-rate", 1, 100_000));
  }

  private static InetAddress address(String name) {
    return Addresses.resolve(InetSocketAddress.createUnresolved(name, 0)).getAddress();
  }

  private static CxDefaults cx(Values values) {
    Function<String, List<Long>> capabilities =
        name ->
            values.list(
                name,
                text -> {
                  Checks.require(
                      text.strip().matches("[0-9]{1,10}"), Checks.quote(text) + " is not a number");
                  return Long.valueOf(text.strip());
                });
    Function<String, @Nullable String> function =
        name -> values.optional("cx.charging." + name).orElse(null);
    boolean charged =
        Stream.of("primary-offline", "secondary-offline", "primary-online", "secondary-online")
            .map(function)
            .anyMatch(Objects::nonNull);
    return new CxDefaults(
        new Entitlement(
            capabilities.apply("cx.mandatory-capabilities"),
            capabilities.apply("cx.optional-capabilities"),
            values.list("cx.preferred-scscfs", name -> new ServerName(name.strip())),
            null,
            false),
        charged
            ? new Charging(
                function.apply("primary-offline"),
                function.apply("secondary-offline"),
                function.apply("primary-online"),
                function.apply("secondary-online"))
            : null);
  }

  private static MasterKeys masterKeys(Values values) {
    Function<String, Optional<SealingKey>> read =
        name -> values.optional(name, key -> SealingKey.parse(key.strip()));
    return new MasterKeys(read.apply("master-key"), read.apply("next-master-key"));
  }

  private static Optional<Duration> retention(Values values) {
    return values.text("history.retention", "forever"::equalsIgnoreCase)
        ? Optional.empty()
        : Optional.of(
            values.duration("history.retention", Duration.ofMinutes(1), Duration.ofDays(36_500)));
  }

  private static Optional<FeedRetention> changes(Values values) {
    Optional<FeedRetention> feed =
        values
            .optional("changes.retention")
            .map(
                given ->
                    new FeedRetention(
                        values.duration(
                            "changes.retention",
                            Duration.ofMinutes(1),
                            FeedRetention.LONGEST.offered())));
    feed.ifPresent(
        items ->
            retention(values)
                .ifPresent(
                    history ->
                        Checks.require(
                            items.kept().compareTo(history) <= 0,
                            "history.retention must exceed changes.retention by an hour or a tenth,"
                                + " because an erasure finds a subscriber's changes through its"
                                + " history")));
    return feed;
  }

  public static long storeHeap(Values values) {
    return values.bytes("embedded-store.heap", 256L << 20, 1L << 40);
  }

  private static StoreSettings store(Values values) {
    Optional<String> username = values.optional("cassandra.username");
    Optional<String> password = values.optional("cassandra.password");
    Checks.require(
        username.isPresent() == password.isPresent(),
        "cassandra.username and cassandra.password go together");
    boolean tls =
        values.flag("cassandra.tls.enabled")
            || values.optional("cassandra.tls.ca-file").isPresent();
    return new StoreSettings(
        values.list("cassandra.contact-points", point -> Addresses.parse(point, 9042)),
        values.optional("cassandra.datacenter").orElse(null),
        values.text("cassandra.keyspace", StoreSettings::checkKeyspace),
        values.list("cassandra.sites", site -> Checks.line("a data centre", site, 256)),
        values.number("cassandra.replication", 0, 99),
        values.choice("cassandra.consistency", StoreSettings.Consistency.values()),
        username.map(name -> new StoreSettings.Login(name, password.orElseThrow())).orElse(null),
        tls
            ? new StoreTls(
                Pem.context(values, "cassandra.tls"), values.flag("cassandra.tls.verify-host"))
            : null);
  }

  @Override
  public String toString() {
    return "Configuration[" + origin.host() + "]";
  }
}
