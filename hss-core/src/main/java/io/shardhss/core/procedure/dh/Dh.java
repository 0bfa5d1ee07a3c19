package io.shardhss.core.procedure.dh;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.locating.port.DhKey;
import io.shardhss.core.locating.port.DhMap;
import io.shardhss.core.model.async.Futures;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.eventsourcing.Stored;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.IdentityPattern;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.Done;
import io.shardhss.core.model.value.Immutable;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The map from users to their HSSs. */
public record Dh(DhMap dhMap, Supplier<Settings> settings) {
  private static final int MAX_SERVERS = 8;
  private static final Pattern MADE_OF_AN_IMSI = Pattern.compile("([0-9]{6,15})@.+");

  /**
   * The user's HSSs in their order: by the row of the wildcard that the request names, else by its
   * own, else by the pattern that fits best, else by the row for everybody else.
   */
  public CompletableFuture<Outcome<List<HostName>>> resolve(
      Identity user, Optional<PublicIdentity> wildcard) {
    Identity key = DhKey.spelled(user);
    return Futures.first(
            Stream.concat(wildcard.stream(), Stream.of(key)).map(Identity::toString).toList(),
            dhMap::find)
        .thenCompose(
            own ->
                own.isPresent()
                    ? completedFuture(own)
                    : (key instanceof PublicIdentity uri
                            ? dhMap.patternsFor(uri)
                            : completedFuture(List.<String>of()))
                        .thenCompose(
                            spans ->
                                Futures.first(
                                    Immutable.concat(spans, List.of(DhKey.OTHERS.name())),
                                    dhMap::find)))
        .thenApply(found -> servers(user, found));
  }

  /** The same by the row with the longest prefix of an IMSI, else by that for everybody else. */
  public CompletableFuture<Outcome<List<HostName>>> resolve(Imsi imsi) {
    return Futures.all(
            Immutable.concat(DhKey.namesFor(imsi), List.of(DhKey.OTHERS.name())), dhMap::find)
        .thenApply(rows -> servers(imsi, rows.stream().flatMap(Optional::stream).findFirst()));
  }

  /**
   * A private identity that is made of an IMSI goes by that, unless it has a row of its own (TS
   * 23.003 §13.3).
   */
  public CompletableFuture<Outcome<List<HostName>>> resolve(PrivateIdentity owner) {
    Matcher derived = MADE_OF_AN_IMSI.matcher(owner.name());
    return dhMap
        .find(owner.name())
        .thenCompose(
            own -> {
              if (own.isPresent()) {
                return completedFuture(servers(owner, own));
              }
              return derived.matches()
                  ? resolve(new Imsi(derived.group(1)))
                  : dhMap.find(DhKey.OTHERS.name()).thenApply(row -> servers(owner, row));
            });
  }

  private Outcome<List<HostName>> servers(Identity user, Optional<List<HostName>> row) {
    return row.map(hosts -> Outcome.ok(hosts.stream().filter(settings.get()::isHss).toList()))
        .orElseGet(() -> Outcome.refused(Reason.USER_UNKNOWN, user + " has no HSS"));
  }

  /** Blocks until it is done. */
  public Outcome<Stored> put(DhKey who, List<HostName> servers) {
    Checks.require(
        !servers.isEmpty() && servers.size() <= MAX_SERVERS,
        "hss needs 1 to " + MAX_SERVERS + " items");
    Checks.distinct("hss", servers.stream());
    for (HostName host : servers) {
      if (!settings.get().isHss(host)) {
        return Outcome.refused(
            Reason.INVALID, "hss names " + host + ", which is no peer with the role hss");
      }
    }
    boolean existed = dhMap.find(who.name()).join().isPresent();
    if (!existed && who.pattern().filter(pattern -> dhMap.isCrowded(pattern).join()).isPresent()) {
      return Outcome.refused(Reason.CONFLICT, IdentityPattern.crowded(who.name()));
    }
    dhMap.put(who, servers).join();
    return Outcome.ok(Stored.where(existed));
  }

  /** Blocks until it is done. */
  public Outcome<List<HostName>> get(DhKey who) {
    return dhMap
        .find(who.name())
        .join()
        .map(Outcome::ok)
        .orElseGet(() -> Outcome.refused(Reason.NOT_FOUND, "the map has no row for " + who));
  }

  /** Blocks until it is done. */
  public Outcome<Done> delete(DhKey who) {
    return get(who).map(servers -> dhMap.delete(who).join());
  }
}
