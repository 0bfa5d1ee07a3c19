package io.shardhss.core.entity.subscriber.ims;

import io.shardhss.core.entity.watcher.ExplainedEvent;
import io.shardhss.core.entity.watcher.ObservableEvent;
import io.shardhss.core.model.data.DeregistrationReason;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.ServerName;
import io.shardhss.core.model.value.Checks;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What has happened to a subscriber's registrations in the IMS. */
public sealed interface ImsEvent extends ObservableEvent {
  /** An operator has set the state of an implicit set by hand. */
  record RegistrationChanged(
      PublicIdentity identity,
      PrivateIdentity owner,
      Registration.Status state,
      @Nullable ServerName scscf)
      implements ImsEvent {
    public RegistrationChanged {
      Checks.require(
          scscf != null || state == Registration.Status.NOT_REGISTERED,
          "state " + state + " needs an scscf");
    }
  }

  /**
   * The registrations of an implicit set are now these.
   *
   * @param cause what the history shows
   * @param dismissal present where the S-CSCFs that lose a registration are to be told; logs store
   *     this name
   */
  record Assigned(
      String set,
      String cause,
      List<Registration> registrations,
      @Nullable DeregistrationReason dismissal)
      implements ImsEvent, ExplainedEvent {}
}
