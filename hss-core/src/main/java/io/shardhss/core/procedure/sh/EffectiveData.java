package io.shardhss.core.procedure.sh;

import static java.util.Objects.requireNonNull;

import io.shardhss.core.entity.group.DataRequest;
import io.shardhss.core.locating.Locator;
import io.shardhss.core.model.data.RepositoryData;
import io.shardhss.core.model.data.ServiceData;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.profile.PublicUser;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.InvalidValueException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The repository data that applies to a user: its own, and else the shared data that it points to
 * (TS 29.364 §12.2). Each identity is read at an instant of its own. Its methods block.
 *
 * @param pointers reads the PSIs from the item {@link #POINTERS}
 */
public record EffectiveData(Locator locator, Function<ServiceData, List<String>> pointers) {
  public static final ServiceIndication POINTERS =
      new ServiceIndication("SHARED-REPOSITORY-DATA-IDENTIFICATION");

  private static final int MAX_POINTERS = 32;

  /**
   * One item that applies.
   *
   * @param sharedBy the PSI that holds it, unless it is the user's own
   */
  public record Item(RepositoryData data, @Nullable PublicIdentity sharedBy) {}

  /**
   * All that applies to one user.
   *
   * @param problems why some shared data is left out
   */
  public record Found(List<Item> items, List<String> problems) {
    public Optional<Item> find(ServiceIndication service) {
      return items.stream().filter(item -> item.data().service().equals(service)).findFirst();
    }
  }

  public Outcome<Found> of(PublicIdentity user) {
    return own(user).map(this::withShared);
  }

  /** Enough to find one item: shared data is read only where the user lacks it. */
  public Outcome<Found> of(PublicIdentity user, ServiceIndication service) {
    return own(user).map(own -> own.find(service).isPresent() ? own : withShared(own));
  }

  private Outcome<Found> own(PublicIdentity user) {
    return browse(user)
        .map(all -> new Found(all.stream().map(data -> new Item(data, null)).toList(), List.of()));
  }

  private Found withShared(Found own) {
    Map<ServiceIndication, Item> items = new LinkedHashMap<>();
    own.items().forEach(item -> items.put(item.data().service(), item));
    List<String> problems = new ArrayList<>();
    for (PublicIdentity psi : pointedTo(items.get(POINTERS), problems)) {
      for (RepositoryData data : shared(psi, problems)) {
        Item earlier = items.putIfAbsent(data.service(), new Item(data, psi));
        if (earlier != null && earlier.sharedBy() != null) {
          problems.add(
              "%s is shared by both %s and %s; the first applies"
                  .formatted(data.service(), earlier.sharedBy(), psi));
        }
      }
    }
    return new Found(List.copyOf(items.values()), problems);
  }

  private List<PublicIdentity> pointedTo(@Nullable Item item, List<String> problems) {
    if (item == null) {
      return List.of();
    }
    try {
      List<String> uris = pointers.apply(requireNonNull(item.data().data()));
      return Checks.atMost(
          MAX_POINTERS, "the list", uris.stream().map(PublicIdentity::new).distinct().toList());
    } catch (InvalidValueException wrong) {
      problems.add(POINTERS + " is passed over: " + wrong.getMessage());
      return List.of();
    }
  }

  /** An ordinary identity lends its data to nobody. */
  private List<RepositoryData> shared(PublicIdentity psi, List<String> problems) {
    return locator
        .identify(psi, false)
        .join()
        .then(
            owner ->
                requireNonNull(owner.provisioned().profile())
                        .find(psi)
                        .filter(PublicUser::sharedData)
                        .isPresent()
                    ? browse(psi)
                    : Outcome.refused(Reason.INVALID, psi + " is not of the type shared-data"))
        .fold(
            items -> items,
            refusal -> {
              problems.add(refusal.detail());
              return List.of();
            });
  }

  private Outcome<List<RepositoryData>> browse(PublicIdentity identity) {
    return locator.ask(identity, DataRequest.Browse::new, Author.API).join();
  }
}
