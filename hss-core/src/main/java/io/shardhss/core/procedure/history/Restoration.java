package io.shardhss.core.procedure.history;

import static java.util.Objects.requireNonNull;

import io.shardhss.core.entity.group.StoredItem;
import io.shardhss.core.entity.subscriber.provisioning.Provisioned;
import io.shardhss.core.locating.ItemWriter;
import io.shardhss.core.locating.port.Validation;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Precondition;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.eventsourcing.Stored;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.profile.Profile;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Makes an old value the present one, as an update like any other. Its methods block. */
public record Restoration(
    History history, ItemWriter items, ProfileWriter profiles, Validation validation) {

  /** Stores a former profile, which is provisioning's work. */
  public interface ProfileWriter {
    Outcome<Stored> restore(
        SubscriberId id, Profile former, Precondition<Provisioned> expected, Author author);
  }

  /** The keys and passwords stay as they are now. See {@link RestorePlan#ofSubscriber}. */
  public Outcome<RestorePlan> planSubscriber(SubscriberId id, Instant time, boolean withData) {
    return history.at(id, time).map(then -> RestorePlan.ofSubscriber(then, now(id), withData));
  }

  /**
   * With {@code withSubscriber}, an item whose identities have all gone is brought back with the
   * subscriber as it was when it last had them.
   */
  public Outcome<RestorePlan> planItem(
      SubscriberId id,
      PublicIdentity identity,
      ServiceIndication service,
      Instant time,
      boolean withSubscriber) {
    return history
        .item(id, identity, service, time)
        .then(
            past ->
                RestorePlan.ofItem(identity, service, past, now(id))
                    .map(Outcome::ok)
                    .orElseGet(
                        () ->
                            withSubscriber
                                ? planSubscriber(id, past.ownedAt(), true)
                                : Outcome.refused(
                                    Reason.CONFLICT,
                                    identity
                                        + " no longer belongs to subscriber "
                                        + id
                                        + "; restore the subscriber first")));
  }

  /**
   * Says whether the first step has created or replaced. Each step is whole, but a refusal of one
   * leaves those before it.
   */
  public Outcome<Stored> carryOut(
      SubscriberId id, RestorePlan plan, Precondition<Provisioned> expected, Author author) {
    List<Supplier<Outcome<Stored>>> steps = new ArrayList<>();
    Difference.Provisioned subscriber = plan.subscriber();
    if (subscriber != null) {
      steps.add(() -> profiles.restore(id, requireNonNull(subscriber.after()), expected, author));
    }
    for (Difference.Data change : plan.items()) {
      StoredItem item = requireNonNull(change.after());
      if (validation.check(List.of(item.under(change.service())))
          instanceof Outcome.Refused<?> invalid) {
        return invalid.passOn();
      }
      steps.add(
          () ->
              items.store(
                  id,
                  new ItemWriter.Item(
                      change.identities().iterator().next(), change.service(), item.data()),
                  author));
    }
    Outcome<Stored> outcome = steps.get(0).get();
    for (Supplier<Outcome<Stored>> step : steps.subList(1, steps.size())) {
      outcome = outcome.then(first -> step.get().map(stored -> first));
    }
    return outcome;
  }

  private Optional<History.PastSubscriber> now(SubscriberId id) {
    return history.at(id, Instant.MAX).fold(Optional::of, deleted -> Optional.empty());
  }
}
