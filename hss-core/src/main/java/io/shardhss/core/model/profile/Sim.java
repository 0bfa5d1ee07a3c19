package io.shardhss.core.model.profile;

import io.shardhss.core.model.authentication.Credentials;
import io.shardhss.core.model.authentication.KeyNeed;
import io.shardhss.core.model.identity.Iccid;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.value.Checks;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A card with its keys in the clear. */
public record Sim(Imsi imsi, @Nullable Iccid iccid, String amf, Credentials keys) {
  /** It has the separation bit, which E-UTRAN requires (TS 33.401 §6.1.1). */
  public static final String USUAL_AMF = "8000";

  private static final Pattern AMF = Pattern.compile("[0-9a-fA-F]{4}");

  public Sim {
    checkAmf(amf);
    Optional<KeyNeed> need = keys.unmetNeed();
    Checks.require(
        keys.k() != null && need.isEmpty(), "a SIM needs " + need.orElse(KeyNeed.BOTH_KEYS));
    Checks.require(keys.password() == null, "a SIM has no password");
    keys = keys.over(Credentials.NONE);
  }

  static void checkAmf(String amf) {
    Checks.matching(AMF, amf, "an amf of 4 hex digits");
  }
}
