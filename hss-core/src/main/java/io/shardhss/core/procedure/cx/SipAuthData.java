package io.shardhss.core.procedure.cx;

import io.shardhss.core.model.authentication.AuthVector;
import io.shardhss.core.model.network.IpBinding;

/** What an S-CSCF authenticates a user with (TS 29.228 tables 6.3.5 and 6.3.7). */
public sealed interface SipAuthData {
  record Aka(AuthVector vector) implements SipAuthData {}

  record Hashed(String realm, String ha1) implements SipAuthData {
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
