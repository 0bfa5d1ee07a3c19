package io.shardhss.core.procedure.ut;

import io.shardhss.core.locating.Locator;
import io.shardhss.core.locating.port.Vault;
import io.shardhss.core.model.authentication.Credentials;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import java.util.List;
import java.util.Optional;

/** The users, as Ut needs to know them. Its methods block. */
public record UtUsers(Locator locator, Vault vault) {
  public Optional<String> passwordOf(PrivateIdentity user) {
    return ownerOf(user)
        .flatMap(
            owner ->
                Optional.ofNullable(owner.provisioned().secrets())
                    .map(
                        secrets ->
                            vault
                                .open(owner.target().subscriber(), secrets)
                                .join()
                                .getOrDefault(user, Credentials.NONE)
                                .password()));
  }

  /** A SIP URI with {@code user=phone} that nobody has stands for its number. */
  public PublicIdentity identityOf(String uri) {
    PublicIdentity spelled = new PublicIdentity(uri);
    return PublicIdentity.numberIn(uri)
        .filter(number -> ownerOf(spelled).isEmpty())
        .orElse(spelled);
  }

  /**
   * The identity whose service data a user's document is. There is none for another's document,
   * just as for a user who does not exist.
   */
  public Optional<PublicIdentity> authorize(PublicIdentity user, List<? extends Identity> callers) {
    return ownerOf(user)
        .map(owner -> owner.provisioned().profile())
        .flatMap(profile -> UtAuthorization.dataOf(user, callers, profile));
  }

  private Optional<Locator.Owner> ownerOf(Identity identity) {
    return locator.identify(identity, false).join().fold(Optional::of, unknown -> Optional.empty());
  }
}
