package io.shardhss.core.procedure.provisioning;

import io.shardhss.core.entity.subscriber.Listings;
import io.shardhss.core.locating.port.SubscriberIndex;
import io.shardhss.core.locating.saga.ServingIndex;
import io.shardhss.core.model.async.Futures;
import io.shardhss.core.model.async.Scheduler;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.network.ServingList;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.settings.SharedName;
import io.shardhss.core.model.value.Page;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Lists the subscribers of a service profile, an APN, an S-CSCF or an MME. An index may have rows
 * too many, so each subscriber is asked. Its methods block.
 */
public record SubscriberLists(
    Subscribers subscribers, SubscriberIndex index, ServingIndex serving, Scheduler scheduler) {
  /** How many pages of the index one request reads, if they hold only former members. */
  private static final int MAX_EMPTY_PAGES = 5;

  /** Which subscribers are meant. */
  public sealed interface Filter {
    record Using(SharedName shared) implements Filter {}

    record ServedBy(ServingList list) implements Filter {}
  }

  public Page<SubscriberId> page(Filter filter, String after, int limit) {
    Page<SubscriberId> page = members(filter, after, limit);
    for (int read = 1;
        read < MAX_EMPTY_PAGES && page.items().isEmpty() && page.next() != null;
        read++) {
      page = members(filter, page.next(), limit);
    }
    return page;
  }

  private Page<SubscriberId> members(Filter filter, String after, int limit) {
    if (filter instanceof Filter.Using using) {
      Page<SubscriberId> rows = scheduler.await(index.page(using.shared(), after, limit));
      Map<SubscriberId, Profile> profiles = subscribers.getAll(rows.items());
      return new Page<>(
          rows.items().stream()
              .filter(
                  id ->
                      Optional.ofNullable(profiles.get(id))
                          .filter(profile -> profile.shared().contains(using.shared()))
                          .isPresent())
              .toList(),
          rows.next());
    }
    ServingList list = ((Filter.ServedBy) filter).list();
    Page<SubscriberId> rows = scheduler.await(index.page(list, after, limit));
    List<Listings.Standing> standings =
        scheduler.await(Futures.all(rows.items(), serving::standing));
    return new Page<>(
        IntStream.range(0, standings.size())
            .filter(i -> standings.get(i).serving().contains(list))
            .mapToObj(rows.items()::get)
            .toList(),
        rows.next());
  }
}
