package io.shardhss.core.entity.subscriber.watching;

import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.Msisdn;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.Wildcard;
import io.shardhss.core.model.identity.WildcardMatch;
import io.shardhss.core.model.profile.PrivateUser;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.profile.PublicUser;
import io.shardhss.core.model.settings.DataReference;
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
public record ShUser(
    Profile profile, Identity named, Identity identity, @Nullable String userName) {
  public Optional<PublicUser> user() {
    return profile.find(identity);
  }

  public DataReference.Key kind() {
    if (identity instanceof PublicIdentity) {
      return user().orElseThrow().service()
          ? DataReference.Key.PUBLIC_SERVICE_IDENTITY
          : DataReference.Key.PUBLIC_USER_IDENTITY;
    }
    return identity instanceof Msisdn
        ? DataReference.Key.MSISDN
        : DataReference.Key.EXTERNAL_IDENTIFIER;
  }

  public @Nullable WildcardMatch wildcarded() {
    return identity.isWildcard()
        ? user().map(user -> new WildcardMatch(named, user.uri(), user.service())).orElseThrow()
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
  public List<PrivateUser> owners() {
    return profile.ownersOf(identity);
  }

  /** Those of them that the User-Name leaves. */
  public List<PrivateUser> chosen() {
    return userName == null
        ? owners()
        : owners().stream().filter(owner -> owner.isNamed(userName)).toList();
  }

  /** The private identity, if one is singled out. */
  public Optional<PrivateUser> owner() {
    List<PrivateUser> chosen = chosen();
    return chosen.size() == 1 ? Optional.of(chosen.get(0)) : Optional.empty();
  }
}
