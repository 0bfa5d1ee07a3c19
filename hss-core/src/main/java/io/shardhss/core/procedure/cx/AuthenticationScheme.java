package io.shardhss.core.procedure.cx;

import io.shardhss.core.entity.subscriber.AuthenticationData;
import io.shardhss.core.model.authentication.Credentials;
import io.shardhss.core.model.profile.ReferenceLocation;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The ways to authenticate, by their names in TS 29.229 §6.3.9 and those that Kamailio sends. */
public enum AuthenticationScheme {
  AKA("Digest-AKAv1-MD5", "Digest-AKAv2-MD5"),
  DIGEST("SIP Digest", "Digest", "HTTP_DIGEST_MD5"),
  /** The S-CSCF wants the password itself. */
  CLEAR("Digest-MD5"),
  LINE("NASS-Bundled"),
  ADDRESS("Early-IMS-Security");

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> names;

  /** A scheme, under the name that the answer is to have. */
  record Named(AuthenticationScheme scheme, String name) {}

  AuthenticationScheme(String... names) {
    this.names = List.of(names);
  }

  /**
   * Step 3. The specification's {@code Unknown} asks for SIP Digest or NASS-Bundled. Kamailio's
   * {@code unknown} asks for whatever the user has.
   */
  static Optional<Named> choose(
      String asked, AuthenticationData authData, Credentials credentials) {
    Stream<Named> candidates =
        asked.equalsIgnoreCase("unknown")
            ? (asked.equals("Unknown") ? Stream.of(DIGEST, LINE) : Stream.of(AKA, DIGEST, LINE))
                .map(scheme -> new Named(scheme, scheme.names.get(0)))
            : Stream.of(values())
                .flatMap(
                    scheme ->
                        scheme.names.stream()
                            .filter(asked::equalsIgnoreCase)
                            .map(name -> new Named(scheme, name)));
    return candidates.filter(named -> named.scheme.suits(authData, credentials)).findFirst();
  }

  static Optional<String> lineOf(AuthenticationData authData) {
    return Optional.ofNullable(authData.user().mobile().referenceLocation())
        .map(ReferenceLocation::accessValue);
  }

  /** The others take the user's word from the access network. */
  boolean challenges() {
    return this != LINE && this != ADDRESS;
  }

  private boolean suits(AuthenticationData authData, Credentials credentials) {
    return switch (this) {
      case AKA -> credentials.k() != null;
      case DIGEST, CLEAR -> credentials.password() != null;
      case LINE -> lineOf(authData).isPresent();
      case ADDRESS ->
          authData.binding().ipv4Address() != null || authData.binding().ipv6Prefix() != null;
    };
  }
}
