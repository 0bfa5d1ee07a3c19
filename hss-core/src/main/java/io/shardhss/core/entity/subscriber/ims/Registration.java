package io.shardhss.core.entity.subscriber.ims;

import static java.util.Objects.requireNonNullElse;

import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.ReturnAddress;
import io.shardhss.core.model.identity.ServerName;
import io.shardhss.core.model.profile.PublicUser;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The standing of one private identity in one implicit registration set (TS 29.328 §7.6.3).
 *
 * @param set a {@link PublicUser#setKey}
 * @param settled the last state other than AUTHENTICATION_PENDING, which is what watchers are told
 * @param peer absent where the state was set by hand
 */
public record Registration(
    String set,
    PrivateIdentity owner,
    Status state,
    Status settled,
    @Nullable ServerName scscf,
    @Nullable ReturnAddress peer,
    ScscfContext context) {
  public Registration {
    // A stored record may lack it.
    context = requireNonNullElse(context, ScscfContext.NONE);
  }

  public Registration(
      String set,
      PrivateIdentity owner,
      Status state,
      Status settled,
      @Nullable ServerName scscf,
      @Nullable ReturnAddress peer) {
    this(set, owner, state, settled, scscf, peer, ScscfContext.NONE);
  }

  public Registration(
      String set, PrivateIdentity owner, Status state, Status settled, @Nullable ServerName scscf) {
    this(set, owner, state, settled, scscf, null);
  }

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

  /** Whether an S-CSCF that can be reached holds the user's profile. */
  public boolean isServed() {
    return peer != null && settled != Status.NOT_REGISTERED;
  }

  public boolean isAt(ServerName name) {
    return scscf != null && scscf.bare().equals(name.bare());
  }

  /** Whether the HSS has made the S-CSCF's name up, because a MAR had none. */
  public boolean hasMadeUpName() {
    return !isServed() && context.reassignable() && peer != null && isAt(nameOf(peer));
  }

  public static ServerName nameOf(ReturnAddress peer) {
    return new ServerName("sip:" + peer.host());
  }

  public boolean is(String otherSet, PrivateIdentity otherOwner) {
    return set.equals(otherSet) && owner.equals(otherOwner);
  }

  /** With no authentication pending. */
  public Registration settle() {
    return new Registration(set, owner, settled, settled, scscf, peer, context);
  }

  public Registration with(UnaryOperator<ScscfContext> change) {
    return new Registration(set, owner, state, settled, scscf, peer, change.apply(context));
  }

  /** The same at an S-CSCF, which is thereby no longer to be replaced. */
  public Registration at(ServerName name, ReturnAddress address) {
    return new Registration(
        set,
        owner,
        state,
        settled,
        name,
        address,
        (isAt(name) ? context : context.unannounced()).withReassignable(false));
  }
}
