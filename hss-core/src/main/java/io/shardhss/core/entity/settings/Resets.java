package io.shardhss.core.entity.settings;

import static java.util.Objects.requireNonNull;

import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.value.Immutable;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The Reset requests that MMEs are owed (TS 29.272 §5.2.4.1). An MME takes a reset to be about the
 * users that the sending Origin-Host has given it, so each member sends its own.
 *
 * @param restore the time of the last restore from a backup that has led to resets
 */
public record Resets(Map<HostName, Owed> owed, @Nullable Instant restore) {
  public static final Resets NONE = new Resets(Map.of(), null);

  /**
   * The reset that one MME is owed.
   *
   * @param revision that of the settings when it was asked for
   * @param userIds the leading digits of the IMSIs that it is about; none stands for all
   * @param senders the members of that time that have yet to send it
   * @param answered whether the MME has answered any member. Until then a new member sends it too.
   */
  public record Owed(
      long revision, List<String> userIds, List<HostName> senders, boolean answered) {
    public boolean isDueFrom(HostName member) {
      return !answered || senders.contains(member);
    }
  }

  /** A reset that takes the place of an unanswered one for other users is about all users. */
  Resets requested(SettingsEvent.ResetRequested event, long revision, List<HostName> members) {
    Map<HostName, Owed> all = new HashMap<>(owed);
    for (HostName mme : event.peers()) {
      Owed earlier = owed.get(mme);
      boolean widened =
          earlier != null && !earlier.answered() && !earlier.userIds().equals(event.userIds());
      all.put(mme, new Owed(revision, widened ? List.of() : event.userIds(), members, false));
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
                owed, event.peer(), new Owed(reset.revision(), reset.userIds(), left, true)),
            restore);
  }

  Resets without(HostName peer) {
    return new Resets(Immutable.without(owed, peer), restore);
  }
}
