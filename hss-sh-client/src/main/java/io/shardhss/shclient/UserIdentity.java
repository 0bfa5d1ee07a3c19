package io.shardhss.shclient;

import java.net.ProtocolException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Whom a request is about (TS 29.328 §7.1).
 *
 * @param name a SIP or tel URI, the digits of an MSISDN, or an external identifier
 * @param userName one of the user's private identities, for the data of one device
 * @param wildcardedPsi the wildcard that stands for a service
 * @param wildcardedImpu the wildcard that stands for a user
 */
public record UserIdentity(
    String name,
    @Nullable String userName,
    @Nullable String wildcardedPsi,
    @Nullable String wildcardedImpu) {
  private static final Pattern NUMBER = Pattern.compile("\\+?[0-9]{1,15}");
  private static final Pattern OTHER = Pattern.compile("\\w+:.+|[^@:\\s]+@[^@:\\s]+");

  /** Throws {@link IllegalArgumentException} for a name of no such form. */
  public UserIdentity {
    if (NUMBER.matcher(name).matches()) {
      name = name.replace("+", "");
    } else if (!OTHER.matcher(name).matches()) {
      throw new IllegalArgumentException(
          "\""
              + name
              + "\" is not a URI such as sip:user@domain, an MSISDN or an external identifier");
    }
  }

  /** The user of this name, such as {@code sip:alice@ims.test} or {@code 15550100}. */
  public static UserIdentity of(String name) {
    return new UserIdentity(name, null, null, null);
  }

  /** The name in a notification. */
  static String nameIn(DiameterMessage message) throws ProtocolException {
    Avp group = message.one(AvpCode.USER_IDENTITY);
    Optional<Avp> external = group.member(AvpCode.EXTERNAL_IDENTIFIER);
    Optional<Avp> number = group.member(AvpCode.MSISDN);
    return group
        .member(AvpCode.PUBLIC_IDENTITY)
        .or(() -> external)
        .map(Avp::text)
        .or(
            () ->
                number.map(
                    tbcd -> swapPairs(HexFormat.of().formatHex(tbcd.bytes())).replace("f", "")))
        .orElseThrow(() -> new ProtocolException("User-Identity is empty"));
  }

  List<Avp> avps() {
    List<Avp> avps = new ArrayList<>(List.of(Avp.group(AvpCode.USER_IDENTITY, nameAvp())));
    Optional.ofNullable(wildcardedPsi)
        .ifPresent(uri -> avps.add(Avp.of(AvpCode.WILDCARDED_PUBLIC_IDENTITY, uri)));
    Optional.ofNullable(wildcardedImpu)
        .ifPresent(uri -> avps.add(Avp.of(AvpCode.WILDCARDED_IMPU, uri)));
    Optional.ofNullable(userName).ifPresent(id -> avps.add(Avp.of(AvpCode.USER_NAME, id)));
    return avps;
  }

  private Avp nameAvp() {
    if (NUMBER.matcher(name).matches()) {
      return Avp.of(
          AvpCode.MSISDN, HexFormat.of().parseHex(swapPairs(name + "f".repeat(name.length() % 2))));
    }
    return Avp.of(name.contains(":") ? AvpCode.PUBLIC_IDENTITY : AvpCode.EXTERNAL_IDENTIFIER, name);
  }

  /** An MSISDN has the first digit of each pair in the low nibble (TS 29.329 §6.3.2). */
  private static String swapPairs(String nibbles) {
    return nibbles.replaceAll("(.)(.)", "$2$1");
  }
}
