package io.shardhss.core.model.authentication;

import io.shardhss.core.model.value.Checks;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The secrets of one private identity, in the clear. They are never shown, and stored only sealed.
 */
public record Credentials(
    @Nullable String k, @Nullable String opc, @Nullable String op, @Nullable String password) {
  public static final Credentials NONE = new Credentials(null, null, null, null);

  private static final Pattern KEY = Pattern.compile("[0-9a-fA-F]{32}");

  public Credentials {
    checkKey("k", k);
    checkKey("opc", opc);
    checkKey("op", op);
    Checks.require(opc == null || op == null, "aka takes opc or op, not both");
    if (password != null) {
      Checks.line("password", password, 1024);
    }
  }

  /** These, with the stored ones wherever these leave one out. */
  public Credentials over(Credentials stored) {
    Credentials operatorKey = opc != null || op != null ? this : stored;
    return new Credentials(
        k != null ? k : stored.k,
        operatorKey.opc,
        operatorKey.op,
        password != null ? password : stored.password);
  }

  /** Milenage needs both of its keys. */
  public boolean lacksAKey() {
    return (k == null) != (opc == null && op == null);
  }

  private static void checkKey(String name, @Nullable String key) {
    Checks.require(key == null || KEY.matcher(key).matches(), name + " must be 32 hex digits");
  }

  @Override
  public String toString() {
    return "Credentials[secret]";
  }
}
