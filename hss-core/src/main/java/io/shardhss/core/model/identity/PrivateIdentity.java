package io.shardhss.core.model.identity;

import io.shardhss.core.model.value.Checks;
import java.util.Locale;

/** An IMS private user identity (TS 23.003 §13.3). Its realm has no case. */
public record PrivateIdentity(String name) implements Identity {

  public PrivateIdentity {
    Checks.line("a private identity", name, 253);
    Checks.require(name.indexOf(' ') < 0, "a private identity holds no space");
    int realm = name.lastIndexOf('@');
    if (realm >= 0) {
      name = name.substring(0, realm) + name.substring(realm).toLowerCase(Locale.ROOT);
    }
  }

  /** The part after its last at sign, or else the one that is given. */
  public String realm(HostName otherwise) {
    return name.contains("@") ? name.substring(name.lastIndexOf('@') + 1) : otherwise.name();
  }

  @Override
  public String key() {
    return "impi:" + name;
  }

  @Override
  public String toString() {
    return name;
  }
}
