package io.shardhss.core.procedure.zh;

import static java.util.Objects.requireNonNullElse;

import io.shardhss.core.entity.Context;
import io.shardhss.core.entity.subscriber.AuthenticationData;
import io.shardhss.core.entity.subscriber.Subscriber;
import io.shardhss.core.entity.subscriber.SubscriberRequest;
import io.shardhss.core.entity.subscriber.authentication.SequenceRequest;
import io.shardhss.core.model.authentication.AkaSequence;
import io.shardhss.core.model.eventsourcing.Decision;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.profile.PrivateUser;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.profile.SecuritySettings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A subscriber's two parts in a bootstrapping (§4.2, step 2). Between them its secrets are opened.
 */
public sealed interface Bootstrapping<R> extends SubscriberRequest<R> {
  /** A private identity, or a public identity or a number that has only one. */
  Identity user();

  Decision<R> decideFor(Subscriber state, Profile profile, PrivateUser owner, Context context);

  @Override
  default Decision<R> proceed(Subscriber state, Context context) {
    Profile profile = state.profileOf(user()).orElse(null);
    if (profile == null) {
      return Decision.refuse(Reason.USER_UNKNOWN, user() + " is not provisioned");
    }
    List<PrivateUser> owners = profile.ownersOf(user());
    if (owners.size() > 1) {
      return Decision.refuse(
          Reason.OPERATION_NOT_ALLOWED, user() + " is shared by several private identities");
    }
    return profile.suspended()
        ? Decision.refuse(Reason.UNABLE_TO_COMPLY, "the subscriber of " + user() + " is suspended")
        : decideFor(state, profile, owners.get(0), context);
  }

  /** What the first part gives. */
  record Prepared(AuthenticationData authData, SecuritySettings settings) {}

  /** {@code publicIdentity} is present where the request has one beside the private identity. */
  record Prepare(Identity user, @Nullable PublicIdentity publicIdentity)
      implements Bootstrapping<Prepared> {
    @Override
    public Decision<Prepared> decideFor(
        Subscriber state, Profile profile, PrivateUser owner, Context context) {
      if (publicIdentity != null && !profile.ownersOf(publicIdentity).contains(owner)) {
        return Decision.refuse(
            Reason.UNABLE_TO_COMPLY, publicIdentity + " does not belong to " + user);
      }
      List<String> own =
          profile.publicIdentities().stream()
              .filter(
                  one ->
                      one.belongsTo(owner.id())
                          && !one.barred()
                          && !one.service()
                          && !one.sharedData()
                          && !one.uri().isWildcard())
              .map(one -> one.uri().uri())
              .toList();
      return Decision.answer(
          new Prepared(
              AuthenticationData.of(state, owner),
              requireNonNullElse(owner.gba(), SecuritySettings.USUAL).completedWith(own)));
    }

    @Override
    public boolean readsOnly() {
      return true;
    }
  }

  /** It leaves the user's registrations as they are. */
  record Issue(PrivateIdentity user, SequenceRequest sequenceRequest)
      implements Bootstrapping<AkaSequence> {
    @Override
    public Decision<AkaSequence> decideFor(
        Subscriber state, Profile profile, PrivateUser owner, Context context) {
      return state
          .authentication()
          .issue(
              sequenceRequest, owner, state.provisioning(), context.now(), Reason.UNABLE_TO_COMPLY);
    }
  }
}
