package io.shardhss.core.entity.subscriber.authentication;

import static java.util.Objects.requireNonNull;

import io.shardhss.core.entity.subscriber.provisioning.ChangeEvent;
import io.shardhss.core.entity.subscriber.provisioning.Provisioning;
import io.shardhss.core.model.authentication.AkaSequence;
import io.shardhss.core.model.eventsourcing.Decision;
import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.profile.PrivateUser;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.value.Immutable;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The authentication slice of a subscriber: the AKA sequence of each private identity. That of a
 * removed identity stays until the change that has removed it is finished.
 *
 * @param replacedUpTo the highest {@link AkaSequence#last} of the cards that have been replaced
 */
public record Authentication(Map<PrivateIdentity, AkaSequence> sequences, long replacedUpTo) {
  public static final Authentication NONE = new Authentication(Map.of(), 0);

  /**
   * Issues sequence numbers, for all interfaces alike. Gives the sequence that ends with them, once
   * that is durable. A new private identity may have the card of one that has just been removed.
   *
   * <p>If the card may have moved since the caller opened its keys, the user counts as unknown. The
   * caller then locates it anew, and starts over.
   */
  public Decision<AkaSequence> issue(
      SequenceRequest request,
      PrivateUser user,
      Provisioning provisioning,
      Instant now,
      Reason otherwise) {
    PrivateIdentity owner = user.id();
    if (!Objects.equals(request.imsi(), user.imsi())
        || (!sequences.containsKey(owner) && request.stage() != provisioning.stage())) {
      return Decision.refuse(Reason.USER_UNKNOWN, owner + " is being provisioned");
    }
    return sequences
        .getOrDefault(owner, new AkaSequence(highestRemoved(provisioning.current().profile()), 0))
        .advance(request.count(), now, request.floor(), Optional.ofNullable(request.card()))
        .map(next -> Decision.record(new VectorsIssued(owner, next), next))
        .orElseGet(
            () -> Decision.refuse(otherwise, owner + " has used up its sequence numbers for now"));
  }

  /** The events for the private identities that get another IMSI with a new profile. */
  public List<Event> replacedCards(@Nullable Profile before, @Nullable Profile after) {
    if (before == null || after == null) {
      return List.of();
    }
    return before.privateIdentities().stream()
        .filter(old -> sequences.containsKey(old.id()))
        .filter(
            old ->
                after
                    .findPrivate(old.id())
                    .filter(user -> !Objects.equals(user.imsi(), old.imsi()))
                    .isPresent())
        .<Event>map(old -> new CardReplaced(old.id()))
        .toList();
  }

  /** The highest {@link AkaSequence#last} of the cards that the subscriber has lost. */
  public long highestRemoved(@Nullable Profile profile) {
    return sequences.entrySet().stream()
        .filter(one -> !has(profile, one.getKey()))
        .mapToLong(one -> one.getValue().last())
        .reduce(replacedUpTo, Math::max);
  }

  public Authentication apply(Event event, @Nullable Profile profile) {
    if (event instanceof VectorsIssued issued) {
      return new Authentication(
          Immutable.with(sequences, issued.owner(), issued.sequence()), replacedUpTo);
    }
    if (event instanceof CardReplaced replaced) {
      long last = requireNonNull(sequences.get(replaced.owner())).last();
      return new Authentication(
          Immutable.without(sequences, replaced.owner()), Math.max(replacedUpTo, last));
    }
    return event instanceof ChangeEvent.ChangeFinished
        ? new Authentication(
            sequences.entrySet().stream()
                .filter(one -> has(profile, one.getKey()))
                .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue)),
            replacedUpTo)
        : this;
  }

  private static boolean has(@Nullable Profile profile, PrivateIdentity id) {
    return profile != null && profile.findPrivate(id).isPresent();
  }
}
