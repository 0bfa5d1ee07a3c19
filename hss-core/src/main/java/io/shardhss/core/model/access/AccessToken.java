package io.shardhss.core.model.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What is stored of a bearer token. Its text is {@code hss.NAME.SECRET}, with both in base64url.
 * The secret has 256 random bits, so a fast hash protects it.
 *
 * @param session whether a sign-in has made it
 */
public record AccessToken(
    String hash, Instant created, @Nullable Instant expires, boolean session) {
  private static final Pattern FORM = Pattern.compile("hss\\.([\\w-]{2,700})\\.[\\w-]{43}");
  private static final int SECRET_BYTES = 32;
  private static final int ID_DIGITS = 12;

  public static String freshText(UserName owner, RandomGenerator random) {
    byte[] secret = new byte[SECRET_BYTES];
    random.nextBytes(secret);
    Base64.Encoder base64 = Base64.getUrlEncoder().withoutPadding();
    return "hss."
        + base64.encodeToString(owner.name().getBytes(UTF_8))
        + "."
        + base64.encodeToString(secret);
  }

  /** The user that a text names, if it has the form of a token. */
  public static Optional<UserName> ownerIn(String text) {
    Matcher parts = FORM.matcher(text);
    try {
      return parts.matches()
          ? Optional.of(
              new UserName(new String(Base64.getUrlDecoder().decode(parts.group(1)), UTF_8)))
          : Optional.empty();
    } catch (IllegalArgumentException wrong) {
      return Optional.empty();
    }
  }

  public static String hashOf(String text) {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException never) {
      throw new IllegalStateException(never);
    }
  }

  /** It names the token in lists, and is no secret. */
  public String id() {
    return hash.substring(0, ID_DIGITS);
  }

  public boolean isValidAt(Instant now) {
    return expires == null || now.isBefore(expires);
  }
}
