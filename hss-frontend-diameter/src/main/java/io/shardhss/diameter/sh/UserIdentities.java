package io.shardhss.diameter.sh;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.identity.ExternalIdentifier;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.Msisdn;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.WildcardMatch;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.procedure.dh.Dh;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.AvpField;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.Tbcd;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The AVPs that name a user: User-Identity (§6.3.1), and the wildcard that stands for it. */
public final class UserIdentities {
  /** Those that stand outside a User-Identity. */
  private static final List<Attribute> BESIDE =
      List.of(
          Attribute.PUBLIC_IDENTITY,
          Attribute.USER_NAME,
          Attribute.WILDCARDED_PUBLIC_IDENTITY,
          Attribute.WILDCARDED_IMPU);

  /** Room for the longest identity, in any script. */
  private static final int MAX_SHOWN = 4 * PublicIdentity.MAX_LENGTH;

  private UserIdentities() {}

  static Identity read(Avps message) {
    Avps group = message.one(Attribute.USER_IDENTITY).group();
    return group
        .find(Attribute.PUBLIC_IDENTITY)
        .<Identity>map(uri -> uri.as(PublicIdentity::new))
        .or(
            () ->
                group
                    .find(Attribute.MSISDN)
                    .map(number -> number.read(tbcd -> new Msisdn(Tbcd.digits(tbcd.bytes())))))
        .or(
            () ->
                group
                    .find(Attribute.EXTERNAL_IDENTIFIER)
                    .map(name -> name.as(ExternalIdentifier::new)))
        .orElseThrow(() -> Avps.missing(Attribute.PUBLIC_IDENTITY));
  }

  /** All that a message calls its user, as it is spelled there. The message may be malformed. */
  public static List<String> named(Avps message) {
    List<String> names = new ArrayList<>(2);
    for (AvpField user : first(message, Attribute.USER_IDENTITY)) {
      Avps group = user.group();
      first(group, Attribute.PUBLIC_IDENTITY).forEach(uri -> names.add(shown(uri)));
      first(group, Attribute.MSISDN).forEach(number -> names.add(Tbcd.digits(start(number))));
      first(group, Attribute.EXTERNAL_IDENTIFIER).forEach(name -> names.add(shown(name)));
    }
    BESIDE.forEach(attribute -> first(message, attribute).forEach(name -> names.add(shown(name))));
    return names;
  }

  /** The start of any AVP's value, as text. */
  public static String shown(AvpField field) {
    return new String(start(field), UTF_8);
  }

  private static byte[] start(AvpField field) {
    byte[] bytes = field.bytes();
    return bytes.length > MAX_SHOWN ? Arrays.copyOf(bytes, MAX_SHOWN) : bytes;
  }

  private static List<AvpField> first(Avps avps, Attribute attribute) {
    List<AvpField> all = avps.all(attribute);
    return all.size() > 1 ? all.subList(0, 1) : all;
  }

  static Optional<PublicIdentity> wildcard(Avps message) {
    Optional<AvpField> service = message.find(Attribute.WILDCARDED_PUBLIC_IDENTITY);
    Optional<AvpField> user = message.find(Attribute.WILDCARDED_IMPU);
    if (service.isPresent() && user.isPresent()) {
      throw user.get().contradicts(service.get());
    }
    return service
        .or(() -> user)
        .map(
            field ->
                field.as(
                    text -> {
                      PublicIdentity wildcard = new PublicIdentity(text);
                      Checks.require(wildcard.isWildcard(), wildcard + " is no wildcard");
                      return wildcard;
                    }));
  }

  /** The HSSs of the user that a request is about. */
  public static CompletableFuture<Outcome<List<HostName>>> resolve(Avps request, Dh map) {
    return map.resolve(read(request), wildcard(request));
  }

  static void add(Avps message, @Nullable WildcardMatch match) {
    if (match != null) {
      message.add(
          match.service() ? Attribute.WILDCARDED_PUBLIC_IDENTITY : Attribute.WILDCARDED_IMPU,
          match.wildcard().uri());
    }
  }

  static Avps of(Identity user) {
    return user instanceof Msisdn number
        ? of(number)
        : new Avps()
            .add(
                user instanceof PublicIdentity
                    ? Attribute.PUBLIC_IDENTITY
                    : Attribute.EXTERNAL_IDENTIFIER,
                user.toString());
  }

  /** A URI goes out as it was written. */
  static Avps of(String user) {
    return user.contains(":")
        ? new Avps().add(Attribute.PUBLIC_IDENTITY, user)
        : of(Identity.user(user));
  }

  private static Avps of(Msisdn number) {
    return new Avps().add(Attribute.MSISDN, Tbcd.of(number));
  }
}
