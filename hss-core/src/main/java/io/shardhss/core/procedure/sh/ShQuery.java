package io.shardhss.core.procedure.sh;

import static io.shardhss.core.model.eventsourcing.Reason.DSAI_NOT_AVAILABLE;
import static io.shardhss.core.model.eventsourcing.Reason.IDENTITIES_DONT_MATCH;
import static io.shardhss.core.model.eventsourcing.Reason.OPERATION_NOT_ALLOWED;
import static io.shardhss.core.model.eventsourcing.Reason.USER_NAME_NEEDED;
import static io.shardhss.core.model.eventsourcing.Reason.USER_UNKNOWN;

import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.entity.subscriber.Subscriber;
import io.shardhss.core.entity.subscriber.watching.ShUser;
import io.shardhss.core.entity.subscriber.watching.ShView;
import io.shardhss.core.model.data.IdentitySet;
import io.shardhss.core.model.data.ShFeature;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.profile.PublicUser;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.core.model.settings.FilterCriterion;
import io.shardhss.core.model.settings.Operation;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.Done;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An Sh request whose user has been found, with the checks that its subscriber makes (TS 29.328
 * §6.1, steps 2 to 3a).
 *
 * @param named the identity in the request
 * @param identity the same, or the wildcard that stands for it
 * @param settings the revision in which the permission was found
 */
public record ShQuery(
    HostName server,
    Identity named,
    Identity identity,
    @Nullable String userName,
    List<Topic> topics,
    Set<ShFeature> features,
    long settings) {
  /** Gives the view of the user, if the request may go on. */
  Outcome<ShView> check(Subscriber state, Operation operation, Settings local) {
    Optional<Profile> profile = state.profileOf(identity);
    if (profile.isEmpty()) {
      return Outcome.refused(USER_UNKNOWN, named + " is not provisioned");
    }
    ShUser shUser = new ShUser(profile.get(), named, identity, userName);
    if (shUser.chosen().isEmpty()) {
      return Outcome.refused(IDENTITIES_DONT_MATCH, userName + " does not go with " + named);
    }
    ShView view =
        new ShView(
            shUser,
            state.ims(),
            state.packetCore(),
            local.profiles(),
            operation == Operation.SUBSCRIBE,
            topics.stream().filter(topic -> topic.set() != null).count() > 1,
            features.contains(ShFeature.ADDITIONAL_MSISDN));
    return each(topic -> checkKind(shUser, topic))
        .then(passed -> each(topic -> checkSharedData(shUser, topic, operation)))
        .then(passed -> each(topic -> checkOwner(shUser, topic)))
        .then(
            passed ->
                each(
                    topic ->
                        topic.needsCriteria()
                            ? local
                                .since(settings)
                                .then(current -> checkCriteria(view, topic, operation, current))
                            : Outcome.ok(topic)))
        .map(passed -> view);
  }

  /** The first refusal of a topic, if there is one. */
  Outcome<Done> each(Function<Topic, Outcome<Topic>> check) {
    for (Topic topic : topics) {
      if (check.apply(topic) instanceof Outcome.Refused<Topic> refusal) {
        return refusal.about(topic).passOn();
      }
    }
    return Outcome.ok(Done.DONE);
  }

  /** Step 3, and §7.6.2 for the sets that a number or a service does not have. */
  private Outcome<Topic> checkKind(ShUser shUser, Topic topic) {
    DataReference.Key kind = shUser.kind();
    boolean fits =
        topic.reference().isKeyedBy(kind)
            && (named instanceof PublicIdentity || !identity.isWildcard())
            && (topic.set() != IdentitySet.IMPLICIT || identity instanceof PublicIdentity)
            && (topic.set() != IdentitySet.ALIAS || kind == DataReference.Key.PUBLIC_USER_IDENTITY);
    return fits
        ? Outcome.ok(topic)
        : Outcome.refused(
            OPERATION_NOT_ALLOWED,
            named
                + " is no key for "
                + (topic.set() == null ? topic.reference().label() : topic.set() + "_IDENTITIES"));
  }

  /** TS 29.364 §12.2: beyond its data, such a PSI only tells that it is inactive. */
  private Outcome<Topic> checkSharedData(ShUser shUser, Topic topic, Operation operation) {
    return topic.isItem()
            || (topic.reference() == DataReference.PSI_ACTIVATION && operation != Operation.UPDATE)
            || shUser.user().filter(PublicUser::sharedData).isEmpty()
        ? Outcome.ok(topic)
        : Outcome.refused(
            OPERATION_NOT_ALLOWED, named + " holds shared data only, and is always inactive");
  }

  /** Step 3a of Sh-Pull, and note 5 of table 7.6.1. What cannot be read cannot be watched. */
  private Outcome<Topic> checkOwner(ShUser shUser, Topic topic) {
    DataReference reference = topic.reference();
    if (reference == DataReference.IP_ADDRESS_SECURE_BINDING && shUser.owners().size() > 1) {
      return Outcome.refused(
          OPERATION_NOT_ALLOWED, named + " is shared, so it has no one IP binding");
    }
    return reference.isKeyedBy(DataReference.Key.PRIVATE_IDENTITY)
            && reference != DataReference.MSISDN
            && shUser.owner().isEmpty()
        ? Outcome.refused(
            USER_NAME_NEEDED,
            named + " has several private identities; User-Name must say which is meant")
        : Outcome.ok(topic);
  }

  /** §6.1.1.1 and §7.6.11: a server has to do only with its own criteria. */
  private Outcome<Topic> checkCriteria(
      ShView view, Topic topic, Operation operation, Settings current) {
    if (topic.server() != null && !current.isNameOf(server, topic.server())) {
      return Outcome.refused(
          OPERATION_NOT_ALLOWED, topic.server() + " is not the Server-Name of " + server);
    }
    if (topic.tag() == null) {
      return Outcome.ok(topic);
    }
    List<FilterCriterion> bound = view.criteria(topic);
    if (bound.isEmpty()) {
      return operation == Operation.PULL
          ? Outcome.ok(topic)
          : Outcome.refused(
              DSAI_NOT_AVAILABLE, named + " has no DSAI " + Checks.quote(topic.tag()));
    }
    Predicate<FilterCriterion> own = criterion -> current.isNameOf(server, criterion.serverName());
    return (operation == Operation.UPDATE
            ? bound.stream().allMatch(own)
            : bound.stream().anyMatch(own))
        ? Outcome.ok(topic)
        : Outcome.refused(
            OPERATION_NOT_ALLOWED,
            "DSAI "
                + Checks.quote(topic.tag())
                + " is bound to the filter criteria of another server");
  }
}
