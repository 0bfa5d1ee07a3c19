package io.shardhss.core.procedure.provisioning;

import io.shardhss.core.entity.subscriber.provisioning.Provisioning;
import io.shardhss.core.entity.watcher.DeliveryRequest;
import io.shardhss.core.entity.watcher.Watcher;
import io.shardhss.core.locating.Locator;
import io.shardhss.core.locating.port.Entities;
import io.shardhss.core.locating.port.SubscriberIndex;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.identity.EntityId;
import io.shardhss.core.model.identity.ExternalIdentifier;
import io.shardhss.core.model.identity.Iccid;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.Msisdn;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.Spellings;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.value.InvalidValueException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds subscribers by any of their names, and their watchers. Its methods block. */
public record Search(
    Entities entities, Locator locator, Subscribers subscribers, SubscriberIndex index) {
  private static final List<Function<String, Identity>> READINGS =
      List.of(
          PublicIdentity::new,
          PrivateIdentity::new,
          ExternalIdentifier::new,
          Imsi::new,
          Iccid::new,
          text -> new PublicIdentity("sip:" + text),
          Search::number,
          text -> number(text).uri());

  /**
   * A subscriber that has the name, or had it when it was deleted.
   *
   * @param identity as it is provisioned; absent where the text is the subscriber's id
   */
  public record Match(SubscriberId subscriber, @Nullable Identity identity, boolean deleted) {}

  /** Tries each of the text's {@link Spellings} as each kind of name, until one finds somebody. */
  public List<Match> find(String text, boolean withDeleted) {
    return Spellings.inAnyCase(text).stream()
        .map(
            spelling ->
                Stream.concat(present(spelling), withDeleted ? deleted(spelling) : Stream.empty())
                    .distinct()
                    .toList())
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** Those of the subscriber itself, and of its groups. */
  public Outcome<List<Watcher>> watchers(SubscriberId id) {
    return subscribers
        .get(id)
        .map(
            exists ->
                Stream.<EntityId>concat(
                        Stream.of(id), entities.inspect(id).join().current().groupIds().stream())
                    .flatMap(
                        entity ->
                            entities
                                .ask(entity, new DeliveryRequest.ListWatchers(), Author.HSS)
                                .join()
                                .orThrow()
                                .stream())
                    .toList());
  }

  private Stream<Match> present(String text) {
    Stream<Match> byId =
        read(text, SubscriberId::new)
            .filter(id -> subscribers.get(id) instanceof Outcome.Ok)
            .map(id -> new Match(id, null, false));
    Stream<Match> byIdentity =
        readings(text)
            .flatMap(
                identity ->
                    locator
                        .identify(identity, true)
                        .join()
                        .fold(
                            owner ->
                                Stream.of(
                                    new Match(
                                        owner.target().subscriber(),
                                        owner.target().identity(),
                                        false)),
                            unknown -> Stream.empty()));
    return Stream.concat(byId, byIdentity);
  }

  /** The index may have rows too many, so each subscriber is asked. */
  private Stream<Match> deleted(String text) {
    Stream<Match> byId = read(text, SubscriberId::new).map(id -> new Match(id, null, true));
    Stream<Match> byIdentity =
        readings(text)
            .flatMap(
                identity ->
                    index.deletedOwnersOf(identity).join().stream()
                        .map(id -> new Match(id, identity, true)));
    return Stream.concat(byId, byIdentity).filter(match -> isDeleted(match.subscriber()));
  }

  private boolean isDeleted(SubscriberId id) {
    Provisioning state = entities.inspect(id).join();
    return state.isDeleted() && !state.retired().isEmpty();
  }

  private static Stream<Identity> readings(String text) {
    return READINGS.stream().flatMap(reading -> read(text, reading));
  }

  private static Msisdn number(String text) {
    return new Msisdn(text.replaceAll("[ ().-]", ""));
  }

  private static <T> Stream<T> read(String text, Function<String, T> reading) {
    try {
      return Stream.of(reading.apply(text));
    } catch (InvalidValueException notOfThisKind) {
      return Stream.empty();
    }
  }
}
