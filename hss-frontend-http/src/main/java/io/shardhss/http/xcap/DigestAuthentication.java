package io.shardhss.http.xcap;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.benmanes.caffeine.cache.Caffeine;
import io.shardhss.core.model.authentication.Digest;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.http.server.TokenBuckets;
import java.net.InetAddress;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/**
 * HTTP Digest with MD5 and {@code qop=auth} (RFC 7616). The user name is a private identity. A
 * nonce is signed and not stored, so a challenge costs no memory.
 */
final class DigestAuthentication {
  static final Duration NONCE_LIFE = Duration.ofMinutes(5);
  static final int FAILURES_AT_ONCE = 10;

  private static final int MAX_REMEMBERED = 200_000;
  private static final String SIGNATURE = "HmacSHA256";
  private static final Pattern PARAMETER =
      Pattern.compile("([\\w-]++)\\s*+=\\s*+(?:\"((?:[^\"\\\\]++|\\\\.)*+)\"|([^\\s,]*+))");
  private static final List<String> REQUIRED =
      List.of("username", "nonce", "uri", "nc", "cnonce", "qop", "response");

  private final SecureRandom random = new SecureRandom();
  private final SecretKeySpec key;
  private final HostName realm;
  private final Function<PrivateIdentity, Optional<String>> passwords;
  private final Clock clock;

  /** Each nonce with each count that has been used, so that no request can be replayed. */
  private final Set<String> used =
      Collections.newSetFromMap(
          Caffeine.newBuilder()
              .maximumSize(MAX_REMEMBERED)
              .expireAfterWrite(NONCE_LIFE)
              .<String, Boolean>build()
              .asMap());

  /** They count for each address, so that nobody can lock another's phone out. */
  private final TokenBuckets<Map.Entry<InetAddress, PrivateIdentity>> failures;

  DigestAuthentication(
      HostName realm, Function<PrivateIdentity, Optional<String>> passwords, Clock clock) {
    this.realm = realm;
    this.passwords = passwords;
    this.clock = clock;
    byte[] secret = new byte[32];
    random.nextBytes(secret);
    key = new SecretKeySpec(secret, SIGNATURE);
    failures =
        new TokenBuckets<>(
            Duration.ofSeconds(6),
            FAILURES_AT_ONCE,
            () -> TimeUnit.MILLISECONDS.toNanos(clock.millis()));
  }

  /** Gives the user, or else throws a challenge. */
  PrivateIdentity authenticate(XcapRequest request) {
    Map<String, String> given = parameters(withQuotesEscaped(request));
    if (!given.keySet().containsAll(REQUIRED)) {
      throw challenge(false);
    }
    Function<String, String> field = name -> given.getOrDefault(name, "");
    if (!isFor(field.apply("uri"), request.target())) {
      throw new XcapException(400, "the uri in Authorization is not that of the request");
    }
    PrivateIdentity user = new PrivateIdentity(field.apply("username"));
    Map.Entry<InetAddress, PrivateIdentity> attempt = Map.entry(request.source(), user);
    Optional<String> password = passwords.apply(user);
    String expected =
        Digest.hash(
            Digest.ha1(field.apply("username"), realm.name(), password.orElse("")),
            field.apply("nonce"),
            field.apply("nc"),
            field.apply("cnonce"),
            "auth",
            Digest.hash(request.method(), field.apply("uri")));
    synchronized (failures) {
      if (!failures.take(attempt)) {
        throw new XcapException(
            XcapResponse.text(429, "too many wrong passwords").with("Retry-After", "6"));
      }
      if (!isEqual(expected, field.apply("response").toLowerCase(Locale.ROOT))
          || password.isEmpty()) {
        throw challenge(false);
      }
      failures.giveBack(attempt);
    }
    if (!isFresh(field.apply("nonce")) || !used.add(field.apply("nonce") + field.apply("nc"))) {
      throw challenge(true);
    }
    return user;
  }

  /** Clients differ in whether they name the query, and in what they percent-encode. */
  private static boolean isFor(String uri, String target) {
    XcapUri requested = XcapUri.parse(target);
    XcapUri signed =
        XcapUri.parse(
            uri.contains("?") || !target.contains("?")
                ? uri
                : uri + target.substring(target.indexOf('?')));
    return signed.equals(requested);
  }

  /** Clients that leave the quotes of a node selector as they are do so in this header too. */
  private static String withQuotesEscaped(XcapRequest request) {
    return request
        .header("authorization")
        .orElse("")
        .replace('"' + request.target() + '"', '"' + request.target().replace("\"", "\\\"") + '"');
  }

  private static Map<String, String> parameters(String header) {
    return !header.regionMatches(true, 0, "Digest ", 0, 7)
        ? Map.of()
        : PARAMETER
            .matcher(header)
            .results()
            .collect(
                Collectors.toMap(
                    found -> found.group(1).toLowerCase(Locale.ROOT),
                    found ->
                        found.group(2) == null
                            ? found.group(3)
                            : found.group(2).replaceAll("\\\\([\"\\\\])", "$1"),
                    (first, again) -> first));
  }

  private XcapException challenge(boolean stale) {
    String nonce = signed("%016x%016x".formatted(clock.millis(), random.nextLong()));
    return new XcapException(
        XcapResponse.text(401, "authenticate with your private identity and its password")
            .with(
                "WWW-Authenticate",
                "Digest realm=\"%s\", nonce=\"%s\", qop=\"auth\", algorithm=MD5%s"
                    .formatted(realm, nonce, stale ? ", stale=true" : "")));
  }

  private boolean isFresh(String nonce) {
    return nonce.length() == 64
        && isEqual(nonce, signed(nonce.substring(0, 32)))
        && clock.millis() - HexFormat.fromHexDigitsToLong(nonce, 0, 16) < NONCE_LIFE.toMillis();
  }

  private String signed(String text) {
    try {
      Mac mac = Mac.getInstance(SIGNATURE);
      mac.init(key);
      return text + HexFormat.of().formatHex(mac.doFinal(text.getBytes(UTF_8)), 0, 16);
    } catch (GeneralSecurityException never) {
      throw new IllegalStateException(never);
    }
  }

  private static boolean isEqual(String one, String other) {
    return MessageDigest.isEqual(one.getBytes(UTF_8), other.getBytes(UTF_8));
  }
}
