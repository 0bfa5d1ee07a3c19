package io.shardhss.core.model.authentication;

import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.network.IpBinding;

/**
 * What an S-CSCF, an AAA server or a BSF authenticates a user with (TS 29.228 tables 6.3.5 and
 * 6.3.7).
 */
public sealed interface SipAuthData {
  record Aka(AuthVector vector) implements SipAuthData {}

  record Hashed(String realm, String ha1) implements SipAuthData {
    /** {@code realm} is for a private identity that names none. */
    public static Hashed of(PrivateIdentity owner, HostName realm, String password) {
      return new Hashed(owner.realm(realm), Digest.ha1(owner.name(), owner.realm(realm), password));
    }

    @Override
    public String toString() {
      return "Hashed[secret]";
    }
  }

  /** The nonce is in hex. */
  record Clear(String nonce, String password) implements SipAuthData {
    @Override
    public String toString() {
      return "Clear[secret]";
    }
  }

  record Line(String identifier) implements SipAuthData {}

  record Address(IpBinding binding) implements SipAuthData {}
}
