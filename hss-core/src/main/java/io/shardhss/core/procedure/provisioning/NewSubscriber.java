package io.shardhss.core.procedure.provisioning;

import io.shardhss.core.entity.Context;
import io.shardhss.core.entity.group.GroupEvent;
import io.shardhss.core.entity.subscriber.ChangeRequest;
import io.shardhss.core.entity.subscriber.Subscriber;
import io.shardhss.core.entity.subscriber.provisioning.Group;
import io.shardhss.core.locating.saga.Regrouping;
import io.shardhss.core.model.authentication.Credentials;
import io.shardhss.core.model.authentication.Secrets;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Decision;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Stamped;
import io.shardhss.core.model.eventsourcing.State;
import io.shardhss.core.model.identity.GroupId;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.profile.Profile;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;

/**
 * The events that provision a subscriber whose id and identities nobody has ever had. They come
 * from the same requests as in {@link Subscribers}, but nothing can be in their way, so no step
 * waits for the store.
 *
 * @param revision that of the change, and the number of the subscriber's key
 * @param groups the first event of each alias group
 */
public record NewSubscriber(
    SubscriberId id, long revision, List<Stamped> events, Map<GroupId, Stamped> groups) {
  /** Encrypts credentials under a new key with the given number. */
  public interface Sealer {
    Secrets seal(long key, Map<PrivateIdentity, Credentials> credentials);
  }

  /** It is refused for what {@link Subscribers#put} would refuse. */
  public static Outcome<NewSubscriber> of(
      SubscriberId id, Draft draft, Context context, Sealer sealer, RandomGenerator random) {
    return draft
        .credentialsOver(Map.of())
        .then(
            credentials ->
                of(id, draft.profileOver(null, credentials), credentials, context, sealer, random));
  }

  private static Outcome<NewSubscriber> of(
      SubscriberId id,
      Profile wanted,
      Map<PrivateIdentity, Credentials> credentials,
      Context context,
      Sealer sealer,
      RandomGenerator random) {
    List<Group> groups =
        new Regrouping(List.of(), wanted)
            .groups(Set.of(), () -> GroupId.fresh(id, random))
            .orThrow();
    Log log = new Log(context);
    long revision =
        log.take(new ChangeRequest.Begin(0, wanted, Duration.ZERO), context.author()).orThrow();
    return new SettingsRequest.RequireProfiles(wanted.shared())
        .decide(context.settings(), context)
        .outcome()
        .map(
            settings ->
                new ChangeRequest.Commit(
                    revision,
                    groups,
                    credentials.isEmpty() ? null : sealer.seal(revision, credentials),
                    settings))
        .then(commit -> log.take(commit, context.author()))
        .then(done -> log.take(new ChangeRequest.Finish(revision), Author.HSS))
        .map(
            done ->
                new NewSubscriber(
                    id,
                    revision,
                    List.copyOf(log.events),
                    groups.stream()
                        .collect(
                            Collectors.toMap(
                                Group::id,
                                group ->
                                    new Stamped(
                                        context.now(),
                                        Author.HSS,
                                        new GroupEvent.Regrouped(
                                            id,
                                            revision,
                                            Set.copyOf(group.members()),
                                            Set.of(),
                                            Set.of()))))));
  }

  private static final class Log {
    final Context context;
    final List<Stamped> events = new ArrayList<>();
    Subscriber state = Subscriber.EMPTY;

    Log(Context context) {
      this.context = context;
    }

    <R> Outcome<R> take(ChangeRequest<R> request, Author author) {
      Decision<R> decision = request.decide(state, context);
      List<Stamped> stamped =
          decision.events().stream()
              .map(event -> new Stamped(context.now(), author, event))
              .toList();
      events.addAll(stamped);
      state = State.after(state, stamped);
      return decision.outcome();
    }
  }
}
