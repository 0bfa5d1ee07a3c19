package io.shardhss.core.procedure.sh;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.core.locating.port.Gateway;
import io.shardhss.core.model.network.AaaServer;
import io.shardhss.core.model.network.Attachment;
import io.shardhss.core.model.network.Domain;
import io.shardhss.core.model.network.Location;
import io.shardhss.core.model.network.LocationField;
import io.shardhss.core.model.network.LocationRequest;
import io.shardhss.core.model.network.NetworkState;
import io.shardhss.core.model.network.Probe;
import io.shardhss.core.model.network.ServingNode;
import io.shardhss.core.model.network.SwxFeature;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Asks a device's MME, S4-SGSN or AAA server for what that has said it can tell, and leaves all
 * other nodes to another gateway. No entity waits for the answer.
 *
 * @param probes gives nothing where no answer, or no success, comes in time
 */
public record LiveGateway(
    Function<Probe, CompletableFuture<Optional<Attachment>>> probes,
    Duration timeout,
    Gateway others)
    implements Gateway {
  private static final Set<LocationField> BESIDE_THE_POSITION =
      Set.of(LocationField.TIME_ZONE, LocationField.DAYLIGHT_SAVING_TIME, LocationField.RAT_TYPE);

  private static final Map<Probe.Ask, SwxFeature> AAA_NEEDS =
      Map.of(
          Probe.Ask.LOCATION,
          SwxFeature.ACCESS_NETWORK_INFORMATION,
          Probe.Ask.TIME_ZONE,
          SwxFeature.TIME_ZONE);

  @Override
  public CompletableFuture<NetworkState> ask(Question question) {
    Domain domain = question.domain();
    ServingNode node = question.terminal().nodes().get(domain);
    if (node == null) {
      return domain == Domain.TWAN ? askAaa(question) : others.ask(question);
    }
    Set<Probe.Ask> asks =
        asks(question)
            .filter(ask -> node.abilities().contains(ask.needs()))
            .collect(Collectors.toSet());
    if (asks.isEmpty() || stored(question).voice().purged()) {
      return completedFuture(NetworkState.NOTHING);
    }
    return send(new Probe(node.peer(), node.imsi(), domain, asks, timeout), stored(question));
  }

  /** TS 29.328 §7.6.6.4. */
  private CompletableFuture<NetworkState> askAaa(Question question) {
    AaaServer server = question.terminal().aaa();
    Set<Probe.Ask> asks =
        asks(question)
            .filter(
                ask ->
                    server != null
                        && AAA_NEEDS.containsKey(ask)
                        && server.features().contains(AAA_NEEDS.get(ask)))
            .collect(Collectors.toSet());
    return server == null || asks.isEmpty()
        ? others.ask(question)
        : send(
            new Probe(server.peer(), server.imsi(), Domain.TWAN, asks, timeout), stored(question));
  }

  private static Attachment stored(Question question) {
    return question.terminal().network().in(question.domain()).orElse(Attachment.SILENT);
  }

  private CompletableFuture<NetworkState> send(Probe probe, Attachment stored) {
    return probes
        .apply(probe)
        .thenApply(
            answer ->
                NetworkState.NOTHING.with(
                    probe.domain(),
                    answer
                        .map(told -> told.at(located(told.location(), stored.location())))
                        .orElse(Attachment.UNREACHABLE)));
  }

  private static Stream<Probe.Ask> asks(Question question) {
    if (question.want() != Want.LOCATION) {
      return Stream.of(question.want() == Want.TADS ? Probe.Ask.TADS : Probe.Ask.STATE);
    }
    LocationRequest how = question.how();
    return Stream.of(Probe.Ask.values())
        .filter(
            ask ->
                switch (ask) {
                  case LOCATION -> how.wantsAPosition();
                  case PAGING ->
                      how.wantsAPosition() && how.has(LocationRequest.Flag.ACTIVE_RETRIEVAL);
                  case RAT_TYPE -> how.wantsAPosition() && how.has(LocationRequest.Flag.RAT_TYPE);
                  case TIME_ZONE -> how.wants(question.domain(), LocationField.TIME_ZONE);
                  case REACHABILITY, TADS, STATE -> false;
                });
  }

  /** The node does not name itself. Where it gives no position, the last one known stands. */
  private static @Nullable Location located(@Nullable Location told, @Nullable Location stored) {
    if (told == null || stored == null) {
      return told;
    }
    if (!BESIDE_THE_POSITION.containsAll(told.places().keySet())) {
      return told.under(stored);
    }
    Map<LocationField, String> places = new HashMap<>(stored.places());
    places.putAll(told.places());
    return new Location(places, stored.at(), false);
  }
}
