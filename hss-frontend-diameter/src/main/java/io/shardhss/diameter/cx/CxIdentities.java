package io.shardhss.diameter.cx;

import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.procedure.dh.Dh;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.AvpField;
import io.shardhss.diameter.wire.Avps;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** The AVPs that name a user on Cx. */
public final class CxIdentities {
  private CxIdentities() {}

  /** The HSSs of the user that a request is about (TS 29.228 §6.4). */
  public static CompletableFuture<Outcome<List<HostName>>> resolve(Avps request, Dh map) {
    Identity user =
        request.all(Attribute.PUBLIC_IDENTITY).stream()
            .findFirst()
            .<Identity>map(CxIdentities::uri)
            .orElseGet(() -> owner(request.one(Attribute.USER_NAME)));
    return map.resolve(user, wildcard(request));
  }

  static PublicIdentity uri(AvpField field) {
    return field.user(PublicIdentity::new);
  }

  static PrivateIdentity owner(AvpField field) {
    return field.user(PrivateIdentity::new);
  }

  static Optional<PublicIdentity> wildcard(Avps request) {
    return given(request, Attribute.WILDCARDED_PUBLIC_IDENTITY).map(CxIdentities::uri);
  }

  /** An optional AVP that is empty counts as left out. */
  static Optional<AvpField> given(Avps request, Attribute attribute) {
    return request.find(attribute).filter(field -> field.bytes().length > 0);
  }
}
