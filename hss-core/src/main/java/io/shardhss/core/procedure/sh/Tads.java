package io.shardhss.core.procedure.sh;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.network.Attachment;
import io.shardhss.core.model.network.Domain;
import io.shardhss.core.model.network.NetworkState;
import io.shardhss.core.model.network.TadsData;
import io.shardhss.core.model.network.Terminal;
import io.shardhss.core.model.value.Immutable;
import java.time.Instant;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The handling of a T-ADS request (TS 29.328 Annex E), one step at a time. An AMF counts like an
 * MME.
 */
public final class Tads {
  private static final Datum.Termination UNKNOWN = new Datum.Termination(null, null);

  private Tads() {}

  /** The answer, or else the nodes that must be asked first. */
  public record Step(Datum.@Nullable Termination answer, Set<Domain> ask) {}

  /** {@code heard} has the nodes that have been asked, each with its data unless it gave none. */
  public static Step next(NetworkState network, Map<Domain, Optional<TadsData>> heard) {
    Map<Domain, Attachment.Voice> nodes = registered(network);
    if (nodes.isEmpty()) {
      return answer(new Datum.Termination(false, null));
    }
    Map<Domain, Attachment.Voice> undeclared = new EnumMap<>(nodes);
    undeclared.values().removeIf(node -> node.homogeneous() != null);
    Optional<Step> first = retrieve(undeclared, heard);
    if (first.isPresent()) {
      return first.get();
    }
    Set<Boolean> views = new HashSet<>();
    nodes.forEach(
        (domain, node) ->
            views.add(
                node.homogeneous() != null
                    ? node.homogeneous()
                    : contact(domain, heard).imsVoice()));
    if (views.size() == 1 && undeclared.size() < nodes.size()) {
      return answer(new Datum.Termination(views.contains(true), null));
    }
    return retrieve(nodes, heard)
        .orElseGet(
            () -> {
              TadsData latest =
                  nodes.keySet().stream()
                      .map(domain -> contact(domain, heard))
                      .max(
                          Comparator.comparing(
                              contact -> requireNonNullElse(contact.at(), Instant.MIN)))
                      .orElseThrow();
              return answer(new Datum.Termination(latest.imsVoice(), latest));
            });
  }

  /**
   * The answer for a device that only an AAA server serves. That has no T-ADS data to give, so the
   * support is unknown, and the kind of access is told (§6.1.1.1, step 4a). The informative Annex E
   * would say "not supported" instead.
   */
  static Optional<Datum.Termination> overNon3gpp(Terminal terminal) {
    return Optional.ofNullable(terminal.aaa())
        .filter(server -> registered(terminal.network()).isEmpty())
        .map(
            server ->
                new Datum.Termination(
                    null,
                    new TadsData(false, null, Math.toIntExact(server.access().ratType()), true)));
  }

  private static Map<Domain, Attachment.Voice> registered(NetworkState network) {
    Map<Domain, Attachment.Voice> nodes = new EnumMap<>(Domain.class);
    for (Domain domain : List.of(Domain.PS, Domain.EPS, Domain.FIVE_GS)) {
      network
          .in(domain)
          .map(Attachment::voice)
          .filter(node -> !node.purged())
          .ifPresent(node -> nodes.put(domain, node));
    }
    if (nodes.containsKey(Domain.PS) && nodes.get(Domain.PS).gnGp()) {
      nodes.remove(Domain.EPS);
    }
    return nodes;
  }

  /** What stands between here and having the data of all these nodes, if anything does. */
  private static Optional<Step> retrieve(
      Map<Domain, Attachment.Voice> nodes, Map<Domain, Optional<TadsData>> heard) {
    if (!nodes.values().stream().allMatch(Attachment.Voice::retrieval)) {
      return Optional.of(answer(UNKNOWN));
    }
    Set<Domain> unasked = Set.copyOf(Immutable.minus(nodes.keySet(), heard.keySet()));
    if (!unasked.isEmpty()) {
      return Optional.of(new Step(null, unasked));
    }
    return nodes.keySet().stream().map(heard::get).anyMatch(Optional.empty()::equals)
        ? Optional.of(answer(UNKNOWN))
        : Optional.empty();
  }

  private static TadsData contact(Domain domain, Map<Domain, Optional<TadsData>> heard) {
    return requireNonNull(heard.get(domain)).orElseThrow();
  }

  private static Step answer(Datum.Termination answer) {
    return new Step(answer, Set.of());
  }
}
