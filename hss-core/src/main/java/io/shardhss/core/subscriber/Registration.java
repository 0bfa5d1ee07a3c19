package io.shardhss.core.subscriber;

import io.shardhss.core.identity.PrivateIdentity;
import io.shardhss.core.identity.ServerName;
import org.jspecify.annotations.Nullable;

/**
 * The standing of one private identity in one implicit registration set (TS 29.328 §7.6.3).
 *
 * @param set a {@link PublicUser#setKey}
 * @param settled the last state other than AUTHENTICATION_PENDING, which is what watchers are told
 */
public record Registration(
    String set, PrivateIdentity owner, Status state, Status settled, @Nullable ServerName scscf) {
  /** From the worst to the best, with their numbers in table D.1. */
  public enum Status {
    NOT_REGISTERED(0),
    AUTHENTICATION_PENDING(3),
    REGISTERED_UNREG_SERVICES(2),
    REGISTERED(1);

    private final int number;

    Status(int number) {
      this.number = number;
    }

    public int number() {
      return number;
    }
  }

  boolean is(String otherSet, PrivateIdentity otherOwner) {
    return set.equals(otherSet) && owner.equals(otherOwner);
  }
}
