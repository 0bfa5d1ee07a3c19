package io.shardhss.core.subscriber;

import io.shardhss.core.identity.Identity;
import io.shardhss.core.identity.Msisdn;
import io.shardhss.core.identity.PublicIdentity;
import io.shardhss.core.identity.Wildcard;
import io.shardhss.core.identity.Wildcarded;
import io.shardhss.core.settings.DataReference;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A user within its subscriber's profile.
 *
 * @param named the identity in the request
 * @param identity the same, or the wildcard that stands for it
 * @param userName a private identity or an IMSI (TS 29.328 §7.6.19)
 */
record Subject(Profile profile, Identity named, Identity identity, @Nullable String userName) {
  Optional<PublicUser> user() {
    return profile.find(identity);
  }

  DataReference.Key kind() {
    if (identity instanceof PublicIdentity) {
      return user().orElseThrow().service()
          ? DataReference.Key.PUBLIC_SERVICE_IDENTITY
          : DataReference.Key.PUBLIC_USER_IDENTITY;
    }
    return identity instanceof Msisdn
        ? DataReference.Key.MSISDN
        : DataReference.Key.EXTERNAL_IDENTIFIER;
  }

  @Nullable Wildcarded wildcarded() {
    return identity.isWildcard()
        ? user().map(user -> new Wildcarded(named, user.uri(), user.service())).orElseThrow()
        : null;
  }

  /** Whether a wildcard stands for the named identity. A server may name one that does not. */
  boolean isMatchOf(PublicIdentity wildcard) {
    return wildcard.equals(identity)
        && wildcard.isWildcard()
        && named instanceof PublicIdentity uri
        && new Wildcard(wildcard).covers(uri);
  }

  /** All the private identities that the identity goes with. */
  List<PrivateUser> owners() {
    return profile.ownersOf(identity);
  }

  /** Those of them that the User-Name leaves. */
  List<PrivateUser> chosen() {
    return userName == null
        ? owners()
        : owners().stream().filter(owner -> owner.isNamed(userName)).toList();
  }

  /** The private identity, if one is singled out. */
  Optional<PrivateUser> owner() {
    List<PrivateUser> chosen = chosen();
    return chosen.size() == 1 ? Optional.of(chosen.get(0)) : Optional.empty();
  }
}
