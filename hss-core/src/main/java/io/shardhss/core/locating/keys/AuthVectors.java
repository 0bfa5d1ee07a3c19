package io.shardhss.core.locating.keys;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.core.entity.subscriber.AuthenticationData;
import io.shardhss.core.entity.subscriber.authentication.SequenceRequest;
import io.shardhss.core.locating.port.Vault;
import io.shardhss.core.model.authentication.AkaSequence;
import io.shardhss.core.model.authentication.AlgorithmSet;
import io.shardhss.core.model.authentication.AuthVector;
import io.shardhss.core.model.authentication.Credentials;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.SubscriberId;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * The steps that each interface takes between a subscriber's two answers, so that no entity sees a
 * key.
 *
 * @param restored when the store was restored from a backup, if it was
 */
public record AuthVectors(Vault vault, @Nullable Instant restored) {
  public static final int MAX_VECTORS = 32;

  private static final int AUTS = 14;

  public CompletableFuture<Credentials> open(SubscriberId id, AuthenticationData authData) {
    return authData.secrets() == null
        ? completedFuture(Credentials.NONE)
        : vault
            .open(id, authData.secrets())
            .thenApply(all -> all.getOrDefault(authData.user().id(), Credentials.NONE));
  }

  /** The vectors for some sequence numbers, once those are durable. */
  public static List<AuthVector> of(
      List<Long> numbers, AkaSequence.Use use, AuthenticationData authData, Credentials keys) {
    return numbers.isEmpty()
        ? List.of()
        : AlgorithmSet.of(keys).vectors(numbers, use.amf(requireNonNull(authData.user().amf())));
  }

  /**
   * {@code resync} is a RAND and an AUTS in hex, and is refused where it is false. So is a user
   * without keys.
   */
  public CompletableFuture<Outcome<SequenceRequest>> sequenceRequest(
      int count,
      AuthenticationData authData,
      Credentials keys,
      @Nullable String resync,
      Reason otherwise) {
    if (keys.k() == null) {
      return completedFuture(
          Outcome.refused(
              otherwise,
              Objects.requireNonNullElse(authData.user().imsi(), authData.user().id())
                  + " has no keys"));
    }
    long lost = restored == null ? 0 : AkaSequence.boundAt(restored);
    return (authData.fresh() ? vault.floor() : completedFuture(0L))
        .thenApply(
            floor ->
                reached(authData, keys, resync, otherwise)
                    .map(
                        card ->
                            new SequenceRequest(
                                count,
                                card.orElse(null),
                                Math.max(lost, floor),
                                authData.user().imsi(),
                                authData.stage())));
  }

  private static Outcome<Optional<Long>> reached(
      AuthenticationData authData, Credentials keys, @Nullable String resync, Reason otherwise) {
    if (resync == null) {
      return Outcome.ok(Optional.empty());
    }
    return Optional.of(HexFormat.of().parseHex(resync))
        .filter(bytes -> bytes.length == AlgorithmSet.RAND + AUTS)
        .flatMap(
            bytes ->
                AlgorithmSet.of(keys)
                    .resynchronise(
                        Arrays.copyOf(bytes, AlgorithmSet.RAND),
                        Arrays.copyOfRange(bytes, AlgorithmSet.RAND, bytes.length)))
        .map(card -> Outcome.ok(Optional.of(card)))
        .orElseGet(
            () ->
                Outcome.refused(
                    otherwise,
                    "the AUTS of "
                        + authData.user().id()
                        + " is false; the card may have other keys"));
  }
}
