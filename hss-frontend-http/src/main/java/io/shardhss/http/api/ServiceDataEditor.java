package io.shardhss.http.api;

import static java.util.Objects.requireNonNull;

import io.shardhss.core.model.data.RepositoryData;
import io.shardhss.core.model.data.SequenceNumber;
import io.shardhss.core.model.data.ServiceData;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.eventsourcing.Stored;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.procedure.sh.EffectiveData;
import io.shardhss.http.json.StandardData;
import io.shardhss.servicedata.Indication;
import io.shardhss.servicedata.value.Content;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * Changes standard service data as an application server would: it reads, edits, and makes an
 * Sh-Update with the next sequence number.
 */
public record ServiceDataEditor(RepositoryItems items, EffectiveData effective) {
  private static final int ATTEMPTS = 32;

  public ServiceDataEditor by(Author author) {
    return new ServiceDataEditor(
        new RepositoryItems(items.locator(), items.limits(), items.embeddable(), author),
        effective);
  }

  /** The data that applies to a user, if any does. */
  public Outcome<Optional<Content>> read(PublicIdentity user, Indication indication) {
    return effective.of(user, service(indication)).then(found -> decode(found, indication));
  }

  Outcome<Stored> store(
      PublicIdentity user, Indication indication, SequenceNumber sequence, Content content) {
    ServiceData data = items.embeddable().apply(new ServiceData(content.text(), Map.of()));
    return items.update(user, new RepositoryData(service(indication), sequence, data));
  }

  /**
   * A user's first edit starts from its shared data, which its own would otherwise hide. An edit
   * that changes nothing stores nothing.
   *
   * @param sequence without one, an edit that meets another is made again on the result
   */
  public Outcome<Stored> edit(
      PublicIdentity user,
      Indication indication,
      Optional<SequenceNumber> sequence,
      Function<Optional<Content>, Outcome<Content>> change) {
    for (int attempt = 1; ; attempt++) {
      Outcome<Stored> outcome =
          effective
              .of(user, service(indication))
              .then(found -> editOnce(user, indication, found, sequence, change));
      if (!outcome.isRaced() || sequence.isPresent() || attempt == ATTEMPTS) {
        return outcome;
      }
    }
  }

  private Outcome<Stored> editOnce(
      PublicIdentity user,
      Indication indication,
      EffectiveData.Found found,
      Optional<SequenceNumber> sequence,
      Function<Optional<Content>, Outcome<Content>> change) {
    SequenceNumber next = nextSequence(found, indication);
    if (!sequence.orElse(next).equals(next)) {
      return Outcome.refused(
          Reason.TRANSPARENT_DATA_OUT_OF_SYNC,
          "the next sequenceNumber of " + indication + " is " + next);
    }
    if (found.find(service(indication)).isEmpty() && !found.problems().isEmpty()) {
      return Outcome.refused(
          Reason.CONFLICT,
          "a new item could hide the user's shared data: " + found.problems().get(0));
    }
    return decode(found, indication)
        .then(
            before ->
                change
                    .apply(before)
                    .then(
                        after ->
                            sequence.isEmpty() && before.equals(Optional.of(after))
                                ? Outcome.ok(Stored.where(true))
                                : store(user, indication, next, after)));
  }

  /** That of the user's next update. Shared data does not count. */
  static SequenceNumber nextSequence(EffectiveData.Found found, Indication indication) {
    return found
        .find(service(indication))
        .filter(item -> item.sharedBy() == null)
        .map(item -> item.data().sequence().next())
        .orElse(SequenceNumber.NEW);
  }

  static Outcome<Optional<Content>> decode(EffectiveData.Found found, Indication indication) {
    return found
        .find(service(indication))
        .map(
            item ->
                StandardData.decode(indication, requireNonNull(item.data().data()))
                    .map(Optional::of))
        .orElse(Outcome.ok(Optional.empty()));
  }

  static ServiceIndication service(Indication indication) {
    return new ServiceIndication(indication.toString());
  }
}
