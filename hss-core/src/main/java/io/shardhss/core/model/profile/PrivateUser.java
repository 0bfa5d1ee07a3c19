package io.shardhss.core.model.profile;

import static java.util.Objects.requireNonNullElse;

import io.shardhss.core.model.authentication.AkaAlgorithm;
import io.shardhss.core.model.identity.Iccid;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.PrivateIdentity;
import org.jspecify.annotations.Nullable;

/**
 * A private identity, with what may be shown of it.
 *
 * @param amf the authentication management field, present when the identity uses AKA
 * @param algorithm a copy of the one in its sealed credentials, to be shown; absent for Milenage
 * @param gba absent where the settings are the usual ones
 */
public record PrivateUser(
    PrivateIdentity id,
    @Nullable Imsi imsi,
    @Nullable String amf,
    Mobile mobile,
    PacketService packet,
    @Nullable Iccid iccid,
    @Nullable AkaAlgorithm algorithm,
    @Nullable SecuritySettings gba) {
  public PrivateUser(PrivateIdentity id, @Nullable Imsi imsi, @Nullable String amf, Mobile mobile) {
    this(id, imsi, amf, mobile, PacketService.NONE);
  }

  public PrivateUser(
      PrivateIdentity id,
      @Nullable Imsi imsi,
      @Nullable String amf,
      Mobile mobile,
      PacketService packet) {
    this(id, imsi, amf, mobile, packet, null, null, null);
  }

  public PrivateUser {
    // A stored record may lack it.
    packet = requireNonNullElse(packet, PacketService.NONE);

    algorithm = AkaAlgorithm.MILENAGE.equals(algorithm) ? null : algorithm;
    gba = SecuritySettings.USUAL.equals(gba) ? null : gba;
    if (amf != null) {
      Sim.checkAmf(amf);
    }
  }

  /** The same settings, for another name and SIM. */
  public PrivateUser movedTo(PrivateIdentity name, Sim sim) {
    return new PrivateUser(
        name,
        sim.imsi(),
        sim.amf(),
        mobile,
        packet,
        sim.iccid(),
        sim.keys().algorithmOrUsual(),
        gba);
  }

  public PrivateUser withCard(@Nullable String otherAmf, @Nullable Iccid otherIccid) {
    return new PrivateUser(id, imsi, otherAmf, mobile, packet, otherIccid, algorithm, gba);
  }

  public PrivateUser withAlgorithm(@Nullable AkaAlgorithm other) {
    return new PrivateUser(id, imsi, amf, mobile, packet, iccid, other, gba);
  }

  public PrivateUser withServices(Mobile otherMobile, PacketService otherPacket) {
    return new PrivateUser(id, imsi, amf, otherMobile, otherPacket, iccid, algorithm, gba);
  }

  public PrivateUser withGba(@Nullable SecuritySettings other) {
    return new PrivateUser(id, imsi, amf, mobile, packet, iccid, algorithm, other);
  }

  /** A User-Name is a private identity or an IMSI (TS 29.328 §7.6.19). */
  public boolean isNamed(String userName) {
    return id.name().equals(userName) || (imsi != null && imsi.digits().equals(userName));
  }
}
