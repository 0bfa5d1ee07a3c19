package io.shardhss.core.procedure.sh;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.core.locating.port.Gateway;
import io.shardhss.core.model.async.Futures;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.network.Attachment;
import io.shardhss.core.model.network.Domain;
import io.shardhss.core.model.network.Location;
import io.shardhss.core.model.network.LocationField;
import io.shardhss.core.model.network.LocationRequest;
import io.shardhss.core.model.network.NetworkState;
import io.shardhss.core.model.network.TadsData;
import io.shardhss.core.model.network.Terminal;
import java.time.Clock;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The values that the HSS may have to ask the network for. What the gateway does not give comes
 * from the stored state.
 */
public record NetworkQueries(Gateway gateway, Clock clock) {
  public static boolean covers(Topic topic) {
    return switch (topic.reference()) {
      case LOCATION_INFORMATION, USER_STATE, TADS_INFORMATION, CSRN -> true;
      default -> false;
    };
  }

  public CompletableFuture<Datum> find(Terminal terminal, Topic topic, LocationRequest how) {
    return switch (topic.reference()) {
      case LOCATION_INFORMATION -> locate(terminal, requireNonNull(topic.domain()), how);
      case USER_STATE -> state(terminal, requireNonNull(topic.domain()));
      case TADS_INFORMATION ->
          Tads.overNon3gpp(terminal)
              .map(CompletableFuture::<Datum>completedFuture)
              .orElseGet(() -> terminate(terminal, Map.of()));
      default -> route(terminal, how);
    };
  }

  /** §7.6.6. */
  private CompletableFuture<Datum> locate(Terminal terminal, Domain domain, LocationRequest how) {
    boolean active = how.has(LocationRequest.Flag.ACTIVE_RETRIEVAL);
    boolean asking = active || (terminal.isAskedIn(domain) && !how.wantsOnlyTheNode());
    return ask(asking, terminal, Gateway.Want.LOCATION, domain, how)
        .thenApply(
            reply -> {
              Optional<Location> fresh = reply.in(domain).map(Attachment::location);
              Optional<Location> known =
                  fresh.or(() -> terminal.network().in(domain).map(Attachment::location));
              Map<LocationField, String> places =
                  new HashMap<>(known.map(Location::places).orElse(Map.of()));
              places.keySet().removeIf(place -> !how.wants(domain, place));
              Integer age =
                  known
                      .filter(any -> how.wantsAPosition() && !places.isEmpty())
                      .flatMap(location -> location.ageAt(clock.instant()))
                      .orElse(null);
              return new Datum.Located(
                  domain,
                  places,
                  age,
                  fresh
                      .filter(
                          location ->
                              requireNonNullElse(
                                  location.paged(), active && Objects.equals(age, 0)))
                      .isPresent());
            });
  }

  /** §7.6.7. */
  private CompletableFuture<Datum> state(Terminal terminal, Domain domain) {
    return ask(
            terminal.isAskedIn(domain),
            terminal,
            Gateway.Want.STATE,
            domain,
            LocationRequest.PLAINLY)
        .thenApply(
            reply -> {
              Optional<Attachment> stored = terminal.network().in(domain);
              return new Datum.Presence(
                  domain,
                  reply
                      .in(domain)
                      .map(Attachment::state)
                      .or(() -> stored.map(Attachment::state))
                      .or(
                          () ->
                              reply
                                  .in(domain)
                                  .or(() -> stored)
                                  .map(silent -> domain.stateNotProvided()))
                      .orElse(null));
            });
  }

  /** §7.6.18. */
  private CompletableFuture<Datum> terminate(
      Terminal terminal, Map<Domain, Optional<TadsData>> heard) {
    Tads.Step step = Tads.next(terminal.network(), heard);
    if (step.answer() != null) {
      return completedFuture(step.answer());
    }
    Map<Domain, Optional<TadsData>> more = new ConcurrentHashMap<>(heard);
    return Futures.all(
            step.ask(),
            domain ->
                ask(true, terminal, Gateway.Want.TADS, domain, LocationRequest.PLAINLY)
                    .thenAccept(
                        reply ->
                            more.put(
                                domain,
                                contact(reply, domain)
                                    .or(
                                        () ->
                                            terminal.nodes().containsKey(domain)
                                                ? Optional.empty()
                                                : contact(terminal.network(), domain)))))
        .thenCompose(asked -> terminate(terminal, more));
  }

  /** §6.1.1.1, step 4b. */
  private CompletableFuture<Datum> route(Terminal terminal, LocationRequest how) {
    return ask(true, terminal, Gateway.Want.CSRN, Domain.CS, how)
        .thenApply(
            reply -> {
              NetworkState source =
                  reply.csrn() != null || reply.roamingRetry() ? reply : terminal.network();
              return new Datum.Routing(
                  source.csrn(), source.csrn() == null && source.roamingRetry());
            });
  }

  private static Optional<TadsData> contact(NetworkState network, Domain domain) {
    return network.in(domain).map(node -> node.voice().contact());
  }

  private CompletableFuture<NetworkState> ask(
      boolean needed, Terminal terminal, Gateway.Want want, Domain domain, LocationRequest how) {
    return needed
        ? gateway.ask(new Gateway.Question(terminal, want, domain, how))
        : completedFuture(NetworkState.NOTHING);
  }
}
