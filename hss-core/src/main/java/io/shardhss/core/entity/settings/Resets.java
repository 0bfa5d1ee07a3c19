package io.shardhss.core.entity.settings;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.value.Immutable;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The Reset requests that MMEs are owed (TS 29.272 §5.2.4.1). An MME takes a reset to be about the
 * users that the sending Origin-Host has given it, so each member sends its own.
 *
 * @param restore the time of the last restore from a backup that has led to resets
 */
public record Resets(Map<HostName, Owed> owed, @Nullable Instant restore) {
  public static final int MAX_USER_IDS = 64;
  public static final Resets NONE = new Resets(Map.of(), null);

  /**
   * The reset that one MME is owed.
   *
   * @param revision that of the settings when it was asked for
   * @param userIds the leading digits of the IMSIs that it is about; none stands for all
   * @param senders the members of that time that have yet to send it
   * @param answered whether the MME has answered any member. Until then a new member sends it too.
   * @param earlier for some senders, the user ids of earlier resets that they still owe
   */
  public record Owed(
      long revision,
      List<String> userIds,
      List<HostName> senders,
      boolean answered,
      Map<HostName, List<String>> earlier) {
    public Owed {
      earlier = Map.copyOf(requireNonNullElse(earlier, Map.of()));
    }

    /** Those of this reset, and of the earlier ones that the member has not sent. */
    public List<String> userIdsFrom(HostName member) {
      return earlier.containsKey(member) ? union(userIds, earlier.get(member)) : userIds;
    }

    public boolean isDueFrom(HostName member) {
      return !answered || senders.contains(member);
    }
  }

  /** A reset also covers the users of the one whose place it takes. */
  Resets requested(SettingsEvent.ResetRequested event, long revision, List<HostName> members) {
    Map<HostName, Owed> all = new HashMap<>(owed);
    for (HostName mme : event.peers()) {
      Owed earlier = owed.get(mme);
      Map<HostName, List<String>> unsent =
          earlier == null
              ? Map.of()
              : earlier.senders().stream()
                  .collect(Collectors.toMap(member -> member, earlier::userIdsFrom));
      all.put(
          mme,
          new Owed(
              revision,
              earlier == null || earlier.answered()
                  ? event.userIds()
                  : union(earlier.userIds(), event.userIds()),
              members,
              false,
              unsent));
    }
    return new Resets(Map.copyOf(all), event.restore() == null ? restore : event.restore());
  }

  Resets answered(SettingsEvent.ResetAnswered event) {
    Owed reset = requireNonNull(owed.get(event.peer()));
    List<HostName> left = Immutable.minus(reset.senders(), List.of(event.member()));
    return left.isEmpty()
        ? without(event.peer())
        : new Resets(
            Immutable.with(
                owed,
                event.peer(),
                new Owed(
                    reset.revision(),
                    reset.userIds(),
                    left,
                    true,
                    Immutable.without(reset.earlier(), event.member()))),
            restore);
  }

  Resets without(HostName peer) {
    return new Resets(Immutable.without(owed, peer), restore);
  }

  /** None stands for all users, and so for too many. */
  private static List<String> union(List<String> some, List<String> others) {
    List<String> all = Stream.concat(some.stream(), others.stream()).distinct().sorted().toList();
    return some.isEmpty() || others.isEmpty() || all.size() > MAX_USER_IDS ? List.of() : all;
  }
}
