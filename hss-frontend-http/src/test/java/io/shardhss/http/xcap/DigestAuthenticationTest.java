package io.shardhss.http.xcap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.shardhss.core.model.authentication.Digest;
import io.shardhss.core.model.identity.HostName;
import java.net.InetAddress;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.pekko.util.ByteString;
import org.junit.jupiter.api.Test;

class DigestAuthenticationTest {
  private static final String TARGET = "/d/~~/a?xmlns(b=c)";

  private Instant now = Instant.parse("2030-01-01T00:00:00Z");
  private final DigestAuthentication digest = node();

  @Test
  void eachCountOfANonceServesOnce() {
    String nonce = nonce(digest);
    assertThat(Stream.of(1, 3, 2, 2).map(count -> answer("ann", "secret", nonce, count, TARGET)))
        .containsExactly("ann", "ann", "ann", "401 stale");
  }

  @Test
  void anOldNonceAndAnotherNodesAreStale() {
    String old = nonce(digest);
    now = now.plus(DigestAuthentication.NONCE_LIFE);
    assertThat(
            Stream.of(old, nonce(node()), "made up")
                .map(nonce -> answer("ann", "secret", nonce, 1, TARGET)))
        .containsOnly("401 stale");
  }

  @Test
  void aUserWithoutAPasswordCannotSignInWithAnEmptyOne() {
    assertThat(answer("ben", "", nonce(digest), 1, TARGET)).isEqualTo("401");
  }

  @Test
  void anAnswerHoldsOnlyForItsOwnResource() {
    assertThat(
            Stream.of("/d/~~/a", "/d/%7E%7E/a?xmlns(b=c)", "/d/~~/other")
                .map(uri -> answer("ann", "secret", nonce(digest), 1, uri)))
        .containsExactly("ann", "ann", "400");
  }

  @Test
  void afterTenWrongPasswordsEvenTheRightOneWaits() {
    assertThat(
            IntStream.range(0, 30)
                .mapToObj(any -> answer("ann", "secret", nonce(digest), 1, TARGET)))
        .containsOnly("ann");
    assertThat(
            IntStream.range(0, 10)
                .mapToObj(any -> answer("ann", "guess", nonce(digest), 1, TARGET)))
        .containsOnly("401");
    assertThat(answer("ann", "secret", nonce(digest), 1, TARGET)).isEqualTo("429");
    now = now.plusSeconds(6);
    assertThat(answer("ann", "secret", nonce(digest), 1, TARGET)).isEqualTo("ann");
  }

  private DigestAuthentication node() {
    InstantSource clock = () -> now;
    return new DigestAuthentication(
        new HostName("ims.test"),
        user -> Optional.of("secret").filter(any -> user.name().equals("ann")),
        clock.withZone(ZoneOffset.UTC));
  }

  private String answer(String user, String password, String nonce, int count, String uri) {
    String nc = "%08x".formatted(count);
    String response =
        Digest.hash(
            Digest.ha1(user, "ims.test", password),
            nonce,
            nc,
            "c",
            "auth",
            Digest.hash("GET", uri));
    try {
      return digest
          .authenticate(
              request(
                  "Digest username=\"%s\", nonce=\"%s\",uri=\"%s\", nc=%s, cnonce=\"c\", qop=auth, response=\"%s\""
                      .formatted(user, nonce, uri, nc, response)))
          .name();
    } catch (XcapException refusal) {
      return refusal.response().status()
          + (refusal.response().headers().toString().contains("stale=true") ? " stale" : "");
    }
  }

  private static String nonce(DigestAuthentication node) {
    XcapException challenge = (XcapException) catchThrowable(() -> node.authenticate(request("")));
    return challenge
        .response()
        .headers()
        .get("WWW-Authenticate")
        .replaceFirst(".*nonce=\"(\\w+).*", "$1");
  }

  private static XcapRequest request(String authorization) {
    return new XcapRequest(
        InetAddress.getLoopbackAddress(),
        "GET",
        TARGET,
        Map.of("authorization", authorization),
        ByteString.emptyByteString());
  }
}
