package io.shardhss.core.procedure.provisioning;

import io.shardhss.core.locating.port.SubscriberIndex;
import io.shardhss.core.model.async.Scheduler;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.settings.SharedName;
import io.shardhss.core.model.value.Done;
import io.shardhss.core.procedure.provisioning.SettingsRequest.EndRetirement;
import io.shardhss.core.procedure.provisioning.SettingsRequest.RetireProfile;
import java.util.Optional;

/**
 * Deletes service profiles and APNs that nobody uses. A subscriber enters the index before it asks
 * whether its profile is open, and a profile is closed before the index is read, so one sees the
 * other.
 */
public record SharedSettingDeletion(
    SettingsReplica settings, SubscriberIndex index, Scheduler scheduler) {

  /** Blocks until it is done. */
  public Outcome<Done> delete(SharedName name, Author author) {
    // Looking first keeps a hopeless deletion from closing the profile at all.
    return unused(name)
        .then(done -> scheduler.await(settings.change(new RetireProfile(name), author)))
        .then(
            until -> {
              Outcome<Done> unused = unused(name);
              EndRetirement end = new EndRetirement(name, until, unused.isRefused(Reason.CONFLICT));
              return scheduler.await(settings.change(end, author)).then(done -> unused);
            });
  }

  private Outcome<Done> unused(SharedName name) {
    Optional<SubscriberId> user = scheduler.await(index.anyUserOf(name));
    return user.isEmpty()
        ? Outcome.ok(Done.DONE)
        : Outcome.refused(Reason.CONFLICT, name.label() + " is in use by subscriber " + user.get());
  }
}
