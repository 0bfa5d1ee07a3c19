package io.shardhss.core.model.profile;

import static java.util.Objects.requireNonNullElse;

import io.shardhss.core.model.identity.Iccid;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.PrivateIdentity;
import org.jspecify.annotations.Nullable;

/**
 * A private identity, with what may be shown of it.
 *
 * @param amf the authentication management field, present when the identity uses AKA
 */
public record PrivateUser(
    PrivateIdentity id,
    @Nullable Imsi imsi,
    @Nullable String amf,
    Mobile mobile,
    PacketService packet,
    @Nullable Iccid iccid) {

  public PrivateUser(PrivateIdentity id, @Nullable Imsi imsi, @Nullable String amf, Mobile mobile) {
    this(id, imsi, amf, mobile, PacketService.NONE);
  }

  public PrivateUser(
      PrivateIdentity id,
      @Nullable Imsi imsi,
      @Nullable String amf,
      Mobile mobile,
      PacketService packet) {
    this(id, imsi, amf, mobile, packet, null);
  }

  public PrivateUser {
    // A stored record may lack it.
    packet = requireNonNullElse(packet, PacketService.NONE);

    if (amf != null) {
      Sim.checkAmf(amf);
    }
  }

  public PrivateUser withCard(@Nullable String otherAmf, @Nullable Iccid otherIccid) {
    return new PrivateUser(id, imsi, otherAmf, mobile, packet, otherIccid);
  }

  /** A User-Name is a private identity or an IMSI (TS 29.328 §7.6.19). */
  public boolean isNamed(String userName) {
    return id.name().equals(userName) || (imsi != null && imsi.digits().equals(userName));
  }
}
