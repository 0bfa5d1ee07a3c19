package io.shardhss.cluster.fencing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.cluster.fencing.LeaseTable.LeaseRow;
import io.shardhss.core.model.async.Futures;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/**
 * Times how long each lease has gone without a renewal, on this node's monotonic clock. A renewal
 * begins before anybody can read its counter. So once a counter was read a lease's length ago, that
 * renewal has run out, whatever the nodes' clocks say.
 */
public final class LeaseWatch {
  /** How often {@link #look} is to be called. */
  public static final Duration LOOK_EVERY = Duration.ofMillis(200);

  /** A lease that nobody had a reason to revoke is cleared away after this long. */
  private static final Duration ABANDONED = Duration.ofMinutes(1);

  private static final long NEVER_RENEWED = -1;

  private final LeaseTable table;
  private final Lease own;
  private final Map<UUID, Sighting> sightings = new ConcurrentHashMap<>();
  private final Map<UUID, CompletableFuture<Boolean>> revocations = new ConcurrentHashMap<>();

  /**
   * A lease's highest counter so far.
   *
   * @param since when that counter was first read
   * @param looks how often it has been read again while this node's own lease was valid
   */
  private record Sighting(LeaseRow row, long since, int looks) {
    Duration silence() {
      return LOOK_EVERY.multipliedBy(looks);
    }
  }

  public LeaseWatch(LeaseTable table, Lease own) {
    this.table = table;
    this.own = own;
  }

  /** Reads all leases. Timing them before anybody needs to know makes a failover shorter. */
  public void look() {
    if (own.id() == null) {
      return;
    }
    table.sample().thenAccept(this::review);
  }

  /** Reads all leases from a quorum, because the nearest replica may be the one that is cut off. */
  public CompletableFuture<Void> lookClosely() {
    return table.current().thenAccept(rows -> rows.forEach(row -> note(row, 0)));
  }

  /** A lease that has been revoked is timed on, since its holder may still be a member. */
  private void review(List<LeaseRow> rows) {
    Set<UUID> stored = rows.stream().map(LeaseRow::id).collect(Collectors.toSet());
    sightings.values().forEach(known -> note(known.row(), own.id() == null ? 0 : 1));
    rows.forEach(row -> note(row, 0));
    sightings.forEach(
        (id, seen) -> {
          boolean abandoned = seen.silence().compareTo(ABANDONED) > 0;
          if (abandoned && stored.contains(id)) {
            revoke(id);
          } else if (abandoned) {
            sightings.remove(id);
          }
        });
  }

  /**
   * For how long a member has failed to renew its lease, while this node could renew its own. It is
   * empty if no lease has lately named the member.
   */
  public Optional<Duration> silenceOf(String member) {
    return sightings.values().stream()
        .filter(seen -> member.equals(seen.row().member()))
        .map(Sighting::silence)
        .min(Comparator.naturalOrder());
  }

  /** Times a member from now on, also if its lease never comes to name it. */
  public void expect(String member) {
    if (silenceOf(member).isEmpty()) {
      note(
          new LeaseRow(UUID.nameUUIDFromBytes(member.getBytes(UTF_8)), NEVER_RENEWED, member, null),
          0);
    }
  }

  /** The leases that seem to be renewed, this node's included. */
  public List<LeaseRow> renewing() {
    return sightings.values().stream()
        .filter(seen -> seen.row().counter() != NEVER_RENEWED)
        .filter(seen -> seen.silence().compareTo(LeaseTable.LENGTH) < 0)
        .map(Sighting::row)
        .toList();
  }

  /**
   * Revokes a lease if it has run out. Says whether the lease is gone, so that its holder can
   * answer nothing more. The shards of one holder share one attempt.
   */
  CompletableFuture<Boolean> revoke(UUID id) {
    CompletableFuture<Boolean> gone = new CompletableFuture<>();
    CompletableFuture<Boolean> running = revocations.putIfAbsent(id, gone);
    if (running != null) {
      return running;
    }
    table
        .find(id)
        .thenCompose(found -> found.map(this::revokeIfRunOut).orElse(completedFuture(true)))
        .whenComplete(
            (result, failure) -> {
              revocations.remove(id);
              Futures.settle(gone, result, failure);
            });
    return gone;
  }

  private CompletableFuture<Boolean> revokeIfRunOut(LeaseRow row) {
    Sighting seen = note(row, 0);
    return System.nanoTime() - seen.since() > LeaseTable.REVOCABLE_AFTER.toNanos()
        ? table.revoke(seen.row())
        : completedFuture(false);
  }

  private Sighting note(LeaseRow row, int looks) {
    return sightings.merge(
        row.id(),
        new Sighting(row, System.nanoTime(), 0),
        (known, fresh) ->
            row.counter() > known.row().counter()
                ? fresh
                : new Sighting(known.row(), known.since(), known.looks() + looks));
  }
}
