package io.shardhss.core.entity.subscriber;

import io.shardhss.core.entity.Context;
import io.shardhss.core.entity.subscriber.ims.Registration;
import io.shardhss.core.model.eventsourcing.Decision;
import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.network.ServingList;
import io.shardhss.core.model.value.Done;
import io.shardhss.core.model.value.Immutable;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The serving lists in which a subscriber has a row. A row stays when the subscriber leaves a node,
 * until it comes to a new one. Registering again and again at the same nodes therefore writes no
 * row. As an event, it takes the place of the earlier rows.
 */
public record Listings(Set<ServingList> rows) implements Event {
  public static final Listings NONE = new Listings(Set.of());

  /** The lists in which the subscriber belongs now, and those in which it has rows. */
  public record Standing(Set<ServingList> serving, Set<ServingList> rows, boolean exists) {}

  public Listings {
    rows = Set.copyOf(rows);
  }

  /** Asks for the standing. */
  public record Read() implements SubscriberRequest<Standing> {
    @Override
    public Decision<Standing> proceed(Subscriber state, Context context) {
      return Decision.answer(
          new Standing(serving(state), state.listings().rows(), state.profile() != null));
    }

    @Override
    public boolean waitsForIntent() {
      return false;
    }

    @Override
    public boolean readsOnly() {
      return true;
    }
  }

  /** Records the rows that count from now on. An erased subscriber stays without a log. */
  public record Replace(Listings listings) implements SubscriberRequest<Done> {
    @Override
    public Decision<Done> proceed(Subscriber state, Context context) {
      return state.provisioning().revision() == 0
          ? Decision.answer(Done.DONE)
          : Decision.record(listings, Done.DONE);
    }

    @Override
    public boolean waitsForIntent() {
      return false;
    }
  }

  /** Whether a state lacks a row that the earlier one did not lack. */
  static boolean lackMore(Subscriber state, Subscriber earlier) {
    List<ServingList> lacking = lacking(state);
    return !lacking.isEmpty() && !lacking(earlier).containsAll(lacking);
  }

  private static List<ServingList> lacking(Subscriber state) {
    return Immutable.minus(serving(state), state.listings().rows());
  }

  private static Set<ServingList> serving(Subscriber state) {
    return Stream.concat(
            state.ims().registrations().stream()
                .filter(one -> one.settled() != Registration.Status.NOT_REGISTERED)
                .map(Registration::scscf)
                .filter(Objects::nonNull)
                .map(ServingList::of),
            state.packetCore().devices().values().stream()
                .flatMap(device -> device.nodes().values().stream())
                .map(node -> ServingList.of(node.peer().host())))
        .collect(Collectors.toUnmodifiableSet());
  }
}
