package io.shardhss.core.procedure.provisioning.bulk;

import io.shardhss.core.model.authentication.Credentials;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.profile.PrivateUser;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.profile.PublicUser;
import io.shardhss.core.model.value.Immutable;
import io.shardhss.core.model.value.InvalidValueException;
import io.shardhss.core.procedure.provisioning.Draft;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * The part of a subscriber that another system knows. Its file replaces that part of a stored
 * subscriber, and leaves the rest.
 */
public enum SubscriberPart {
  /**
   * The keys and the packet service of one SIM, and numbers for a subscriber in service that has
   * none.
   */
  PACKET {
    @Override
    public Draft over(Draft given, Profile stored) {
      PrivateUser card = given.profile().privateIdentities().get(0);
      PrivateUser own =
          counterpart(card, stored)
              .filter(user -> Objects.equals(user.imsi(), card.imsi()))
              .orElseThrow(
                  () ->
                      new InvalidValueException("the stored subscriber has got another SIM since"));
      PrivateUser joined =
          own.withCard(card.amf(), card.iccid() == null ? own.iccid() : card.iccid())
              .withServices(
                  own.mobile(),
                  card.packet()
                      .withNon3gppAccess(
                          own.packet().non3gppAccess() || card.packet().non3gppAccess()));
      Profile profile =
          stored.withIdentities(
              stored.privateIdentities().stream()
                  .map(user -> user.equals(own) ? joined : user)
                  .toList(),
              stored.msisdns().isEmpty() && !stored.suspended()
                  ? given.profile().msisdns()
                  : stored.msisdns(),
              stored.publicIdentities());
      return new Draft(
          profile.withSuspended(stored.suspended() || given.profile().suspended()),
          Map.of(own.id(), given.credentials().getOrDefault(card.id(), Credentials.NONE)),
          Map.of(),
          Map.of(),
          given.stated());
    }
  },

  /** All but the packet service, the further devices, and the numbers where the file has none. */
  IMS {
    @Override
    public Draft over(Draft given, Profile stored) {
      Map<PrivateIdentity, PrivateIdentity> formerNames = new HashMap<>();
      List<PrivateUser> users = new ArrayList<>();
      for (PrivateUser user : given.profile().privateIdentities()) {
        Optional<PrivateUser> own = counterpart(user, stored);
        own.ifPresent(known -> formerNames.put(user.id(), known.id()));
        users.add(
            own.map(
                    known ->
                        user.withCard(user.amf(), known.iccid())
                            .withServices(user.mobile(), known.packet())
                            .withGba(known.gba()))
                .orElse(user));
      }
      List<PrivateUser> further =
          stored.privateIdentities().stream()
              .filter(user -> !formerNames.containsValue(user.id()))
              .toList();
      List<PublicUser> theirs =
          stored.publicIdentities().stream()
              .filter(
                  user ->
                      !user.privateIdentities().isEmpty()
                          && Collections.disjoint(user.privateIdentities(), formerNames.values())
                          && given.profile().find(user.uri()).isEmpty())
              .toList();
      return new Draft(
          given
              .profile()
              .withIdentities(
                  Immutable.concat(users, further),
                  (given.profile().msisdns().isEmpty() ? stored : given.profile()).msisdns(),
                  Immutable.concat(given.profile().publicIdentities(), theirs)),
          given.credentials(),
          formerNames,
          Map.of(),
          given.stated());
    }
  };

  public abstract Draft over(Draft given, Profile stored);

  private static Optional<PrivateUser> counterpart(PrivateUser user, Profile stored) {
    return Optional.ofNullable(user.imsi())
        .flatMap(imsi -> stored.ownersOf(imsi).stream().findFirst())
        .or(() -> stored.findPrivate(user.id()));
  }
}
