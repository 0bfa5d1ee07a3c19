package io.shardhss.core.procedure.cx;

import io.shardhss.core.entity.Context;
import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.entity.subscriber.Subscriber;
import io.shardhss.core.entity.subscriber.SubscriberRequest;
import io.shardhss.core.entity.subscriber.ims.Registration;
import io.shardhss.core.model.eventsourcing.Decision;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.ServerName;
import io.shardhss.core.model.profile.Entitlement;
import io.shardhss.core.model.profile.PublicUser;
import io.shardhss.core.model.settings.FilterCriterion;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.procedure.cx.IcscfAnswer.Finding;
import java.util.List;
import java.util.stream.Stream;

/**
 * The two questions of an I-CSCF. They change nothing, unless the I-CSCF asks for capabilities
 * because it cannot reach the user's S-CSCF.
 */
public sealed interface IcscfQuery extends SubscriberRequest<IcscfAnswer> {
  Outcome<IcscfAnswer> answer(Subscriber state, Settings settings);

  /** Whether it sets the S-CSCF reassignment pending flag (TS 23.380 §4.2.2, §4.3.3). */
  boolean reassigns();

  @Override
  default Decision<IcscfAnswer> proceed(Subscriber state, Context context) {
    Outcome<IcscfAnswer> outcome = answer(state, context.settings());
    return new Decision<>(
        reassigns() && outcome instanceof Outcome.Ok
            ? state
                .ims()
                .revise(
                    "The I-CSCF cannot reach the S-CSCF",
                    one -> one.with(known -> known.withReassignable(true)))
            : List.of(),
        outcome,
        false);
  }

  @Override
  default boolean readsOnly() {
    return !reassigns();
  }

  /** User registration status query (§6.1.1.1). {@code home} is one of this HSS's realms. */
  record Authorize(
      PublicIdentity identity,
      PrivateIdentity owner,
      Purpose purpose,
      String visited,
      HostName home,
      boolean emergency)
      implements IcscfQuery {
    /** In the order of User-Authorization-Type. */
    public enum Purpose {
      REGISTRATION,
      DE_REGISTRATION,
      REGISTRATION_AND_CAPABILITIES
    }

    @Override
    public Outcome<IcscfAnswer> answer(Subscriber state, Settings settings) {
      return CxUser.findDistinct(state, identity, owner)
          .then(user -> emergency ? Outcome.ok(user) : admit(user))
          .then(this::direct);
    }

    @Override
    public boolean reassigns() {
      return purpose == Purpose.REGISTRATION_AND_CAPABILITIES && !emergency;
    }

    /** Steps 3 and 4. */
    private Outcome<CxUser> admit(CxUser user) {
      Entitlement entitlement = user.profile().entitlement();
      if (user.profile().implicitSet(user.set()).allMatch(PublicUser::barred)) {
        return Outcome.refused(
            Reason.AUTHORIZATION_REJECTED, identity + " is barred, with all of its set");
      }
      if (purpose == Purpose.DE_REGISTRATION) {
        return Outcome.ok(user);
      }
      List<String> allowed = entitlement.visitedNetworks();
      if (allowed != null
          && Stream.concat(Stream.of(home.name(), owner.realm(home)), allowed.stream())
              .noneMatch(visited::equalsIgnoreCase)) {
        return Outcome.refused(
            Reason.ROAMING_NOT_ALLOWED, identity + " may not roam in " + Checks.quote(visited));
      }
      return user.unlessSuspended();
    }

    /** Steps 5 to 7. */
    private Outcome<IcscfAnswer> direct(CxUser user) {
      return switch (purpose) {
        case REGISTRATION_AND_CAPABILITIES -> Outcome.ok(IcscfAnswer.choose(Finding.SUCCESS, user));
        case DE_REGISTRATION ->
            user.scscf()
                .map(name -> Outcome.ok(IcscfAnswer.to(name, Finding.SUCCESS, user)))
                .orElseGet(() -> notRegistered(identity));
        case REGISTRATION ->
            Outcome.ok(
                user.anyScscf()
                    .map(name -> IcscfAnswer.to(name, Finding.SUBSEQUENT_REGISTRATION, user))
                    .orElseGet(() -> IcscfAnswer.choose(Finding.FIRST_REGISTRATION, user)));
      };
    }
  }

  /** User location query (§6.1.4.1). {@code settings} is a revision that the caller has seen. */
  record Locate(PublicIdentity identity, boolean originating, boolean reassigns, long settings)
      implements IcscfQuery {
    @Override
    public Outcome<IcscfAnswer> answer(Subscriber state, Settings local) {
      return CxUser.find(state, identity)
          .then(CxUser::active)
          .then(user -> local.since(settings).then(current -> direct(user, current)));
    }

    private Outcome<IcscfAnswer> direct(CxUser user, Settings current) {
      if (user.profile().suspended()) {
        return notRegistered(identity);
      }
      ServerName host = user.identity().serverName();
      if (host != null && !originating) {
        return reassigns
            ? Outcome.refused(
                Reason.UNABLE_TO_COMPLY, identity + " is hosted by its application server")
            : Outcome.ok(IcscfAnswer.to(host, Finding.DIRECT_ROUTE, user));
      }
      if (reassigns) {
        return Outcome.ok(IcscfAnswer.choose(Finding.SUCCESS, user));
      }
      boolean served =
          user.has(Registration.Status.REGISTERED)
              || user.has(Registration.Status.REGISTERED_UNREG_SERVICES);
      if (!served
          && !originating
          && user.state().ims().unmasked(user.identity(), current.profiles()).stream()
              .noneMatch(FilterCriterion::servesUnregistered)) {
        return notRegistered(identity);
      }
      return Outcome.ok(
          user.anyScscf()
              .map(name -> IcscfAnswer.to(name, Finding.SUCCESS, user))
              .orElseGet(() -> IcscfAnswer.choose(Finding.UNREGISTERED_SERVICE, user)));
    }
  }

  private static Outcome<IcscfAnswer> notRegistered(PublicIdentity identity) {
    return Outcome.refused(Reason.IDENTITY_NOT_REGISTERED, identity + " is not registered");
  }
}
