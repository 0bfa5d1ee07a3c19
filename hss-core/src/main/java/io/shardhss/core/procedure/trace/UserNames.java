package io.shardhss.core.procedure.trace;

import io.shardhss.core.model.identity.ExternalIdentifier;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.Msisdn;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.Spellings;
import io.shardhss.core.model.value.InvalidValueException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Text that names a user, where nothing says which kind of identity it is, or that it is one. */
final class UserNames {
  private static final String TEL = "tel:+";

  private UserNames() {}

  /** The same for all spellings of an identity. Text that is none stands for itself. */
  static String canonical(String text) {
    Function<String, Identity> kind;
    if (text.indexOf(':') >= 0) {
      kind = PublicIdentity::new;
    } else {
      kind = text.startsWith("+") ? Msisdn::new : PrivateIdentity::new;
    }
    return parse(text, kind).map(Identity::toString).orElse(text);
  }

  /** The identities that a canonical name may be, the likeliest first. */
  static List<Identity> readings(String name) {
    Stream<Function<String, Identity>> kinds =
        Stream.of(
            PublicIdentity::new,
            Msisdn::new,
            Imsi::new,
            PrivateIdentity::new,
            ExternalIdentifier::new);
    return kinds.flatMap(kind -> parse(name, kind).stream()).toList();
  }

  /** A number and its tel URI: a user is often unknown because only one of them is provisioned. */
  static Stream<String> withTwin(String name) {
    return name.matches("(tel:\\+)?[0-9]{1,15}")
        ? Stream.of(name, name.startsWith(TEL) ? name.substring(TEL.length()) : TEL + name)
        : Stream.of(name);
  }

  /** The canonical names that typed or pasted text may stand for. */
  static Set<String> spelledAs(String text) {
    return Spellings.of(text).stream()
        .map(UserNames::canonical)
        .flatMap(UserNames::withTwin)
        .collect(Collectors.toUnmodifiableSet());
  }

  static Set<String> of(Collection<Identity> identities) {
    return identities.stream()
        .map(Identity::toString)
        .flatMap(UserNames::withTwin)
        .collect(Collectors.toUnmodifiableSet());
  }

  static <T> Optional<T> parse(String text, Function<String, T> kind) {
    try {
      return Optional.of(kind.apply(text));
    } catch (InvalidValueException another) {
      return Optional.empty();
    }
  }
}
