package io.shardhss.core.procedure.trace;

import io.shardhss.core.model.async.Futures;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.Spellings;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.value.Checks;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the members' trace logs as one. Its calls block for two seconds at most. */
public final class Tracing {
  /** A trace is wanted most while the store is away, so it does not wait long for it. */
  private static final Duration TIME_FOR_THE_STORE = Duration.ofSeconds(1);

  private final TraceLogs traceLogs;
  private final Owners owners;
  private final Clock clock;

  /** An entry, and the member that saw it. */
  public record Seen(String node, TraceEntry traceEntry) {}

  /**
   * What is new in a trace, oldest first.
   *
   * @param missed how many were pushed out before they were read
   * @param interrupted whether a member's trace has ended since the last call, with all it held
   */
  public record News(
      List<Seen> items, TraceCursor next, long missed, boolean interrupted, List<String> silent) {}

  /** Newest first. */
  public record Refusals(List<Seen> items, List<String> silent) {}

  /** Gives all identities of a subscriber, and none if there is no such subscriber. */
  public interface Owners {
    CompletableFuture<List<Identity>> identitiesOfOwner(Identity identity);

    CompletableFuture<List<Identity>> identitiesOf(SubscriberId id);
  }

  public Tracing(TraceLogs traceLogs, Owners owners, Clock clock) {
    this.traceLogs = traceLogs;
    this.owners = owners;
    this.clock = clock;
  }

  /**
   * {@code user} is an identity or a subscriber's id. It need not exist, nor even be well-formed.
   */
  public Outcome<News> follow(String user, @Nullable TraceCursor after) {
    String name = UserNames.canonical(Checks.line("an identity", user, PublicIdentity.MAX_LENGTH));
    TraceCursor before = after == null ? new TraceCursor(clock.instant(), Map.of()) : after;
    Optional<List<Identity>> others = identitiesRelatedTo(user);
    Set<String> names =
        others
            .filter(known -> !known.isEmpty())
            .map(
                known ->
                    Stream.concat(UserNames.withTwin(name), UserNames.of(known).stream())
                        .collect(Collectors.toUnmodifiableSet()))
            .orElseGet(() -> UserNames.spelledAs(user));
    List<TraceLogs.Reply> replies =
        traceLogs.follow(new TraceLog.Follow(name, names, others.isPresent(), after));

    List<String> silent = silent(replies);
    Map<Long, Long> positions = new HashMap<>();
    long missed = 0;
    for (TraceLogs.Reply reply : replies) {
      TraceLog.Excerpt excerpt = reply.excerpt();
      if (excerpt != null) {
        if (excerpt.trace() == null) {
          return Outcome.refused(
              Reason.CONFLICT,
              "%d identities are being traced, which is the most; a trace ends %d s after its last call"
                  .formatted(TraceLog.MAX_TRACES, TraceLog.LIFE.toSeconds()));
        }
        positions.put(excerpt.trace(), excerpt.end());
        missed += excerpt.missed();
      }
    }
    // A position that nobody has claimed may be that of a silent member.
    if (!silent.isEmpty()) {
      before.positions().forEach(positions::putIfAbsent);
    }
    boolean interrupted = !positions.keySet().containsAll(before.positions().keySet());
    return Outcome.ok(
        new News(
            merged(replies),
            new TraceCursor(before.since(), positions),
            missed,
            interrupted,
            silent));
  }

  /** Makes the members forget the refusals and traces of a subscriber that has been erased. */
  public void forget(Collection<Identity> identities) {
    traceLogs.forget(UserNames.of(identities));
  }

  /**
   * Those that match the text of a {@link TraceFilter}. Refused messages and connections share the
   * limit, and each kind is sure of half of it.
   */
  public Refusals refusals(int limit, String filter) {
    Checks.require(
        filter.length() <= TraceFilter.MAX_LENGTH,
        "a filter may have at most " + TraceFilter.MAX_LENGTH + " characters");
    List<TraceLogs.Reply> replies = traceLogs.refusals(limit, filter);
    List<Seen> all = new ArrayList<>(merged(replies));
    Collections.reverse(all);
    long connections = all.stream().filter(Tracing::isConnection).count();
    long roomForMessages = limit - Math.min(limit / 2, connections);
    long roomForConnections = limit - Math.min(limit / 2, all.size() - connections);
    List<Seen> items = new ArrayList<>();
    for (Seen seen : all) {
      long room = isConnection(seen) ? roomForConnections-- : roomForMessages--;
      if (room > 0 && items.size() < limit) {
        items.add(seen);
      }
    }
    return new Refusals(items, silent(replies));
  }

  /** Empty while the store or the subscriber is out of reach. */
  private Optional<List<Identity>> identitiesRelatedTo(String user) {
    List<Identity> readings =
        Spellings.of(user).stream()
            .map(UserNames::canonical)
            .flatMap(UserNames::withTwin)
            .map(UserNames::readings)
            .flatMap(List::stream)
            .distinct()
            .toList();
    return Futures.attempt(() -> Futures.all(readings, owners::identitiesOfOwner))
        .thenCompose(
            found ->
                found.stream()
                    .filter(list -> !list.isEmpty())
                    .findFirst()
                    .map(CompletableFuture::completedFuture)
                    .orElseGet(() -> identitiesOfSubscriber(user)))
        .thenApply(Optional::of)
        .completeOnTimeout(Optional.empty(), TIME_FOR_THE_STORE.toMillis(), TimeUnit.MILLISECONDS)
        .exceptionally(away -> Optional.empty())
        .join();
  }

  private CompletableFuture<List<Identity>> identitiesOfSubscriber(String id) {
    return UserNames.parse(id, SubscriberId::new)
        .map(owners::identitiesOf)
        .orElseGet(() -> CompletableFuture.completedFuture(List.of()));
  }

  private static boolean isConnection(Seen seen) {
    return seen.traceEntry().kind().isConnection();
  }

  private static List<Seen> merged(List<TraceLogs.Reply> replies) {
    return replies.stream()
        .flatMap(
            reply ->
                Stream.ofNullable(reply.excerpt())
                    .flatMap(excerpt -> excerpt.traceEntries().stream())
                    .map(traceEntry -> new Seen(reply.node(), traceEntry)))
        .sorted(Comparator.comparing(seen -> seen.traceEntry().at()))
        .toList();
  }

  private static List<String> silent(List<TraceLogs.Reply> replies) {
    return replies.stream()
        .filter(reply -> reply.excerpt() == null)
        .map(TraceLogs.Reply::node)
        .toList();
  }
}
