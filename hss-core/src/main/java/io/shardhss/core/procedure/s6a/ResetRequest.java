package io.shardhss.core.procedure.s6a;

import io.shardhss.core.entity.Context;
import io.shardhss.core.entity.Request;
import io.shardhss.core.entity.settings.Resets;
import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.entity.settings.SettingsEvent;
import io.shardhss.core.model.eventsourcing.Decision;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.settings.PeerRole;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.Done;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;

/** The settings' part in a reset (§5.2.4.1.3). */
public sealed interface ResetRequest<R> extends Request<Settings, R> {
  /**
   * An operator's. Gives the MMEs that are owed a reset.
   *
   * @param peers none stands for all MMEs
   * @param userIds the leading digits of IMSIs; none stands for all
   */
  record Begin(List<HostName> peers, List<String> userIds) implements ResetRequest<List<HostName>> {

    public Begin {
      userIds = Checks.atMost(Resets.MAX_USER_IDS, "imsiPrefixes", userIds);
      userIds.forEach(
          id ->
              Checks.require(id.matches("[0-9]{5,15}"), "each of imsiPrefixes has 5 to 15 digits"));
    }

    @Override
    public Decision<List<HostName>> decide(Settings state, Context context) {
      for (HostName peer : peers) {
        if (!state.has(peer, PeerRole.MME)) {
          return Decision.refuse(Reason.INVALID, peer + " is no peer with the role mme");
        }
      }
      List<HostName> chosen = peers.isEmpty() ? mmes(state) : peers.stream().distinct().toList();
      return Decision.record(new SettingsEvent.ResetRequested(chosen, userIds, null), chosen);
    }
  }

  /** Every member asks this at its start. Only the first time after a restore has an effect. */
  record AfterRestore(Instant restored) implements ResetRequest<Done> {
    @Override
    public Decision<Done> decide(Settings state, Context context) {
      return restored.equals(state.resets().restore())
          ? Decision.answer(Done.DONE)
          : Decision.record(
              new SettingsEvent.ResetRequested(mmes(state), List.of(), restored), Done.DONE);
    }
  }

  /** An MME has answered a member's reset. That does not count for one that was asked for since. */
  record Confirm(HostName peer, long revision, HostName member) implements ResetRequest<Done> {
    @Override
    public Decision<Done> decide(Settings state, Context context) {
      Resets.Owed reset = state.resets().owed().get(peer);
      return reset != null && reset.revision() == revision && reset.isDueFrom(member)
          ? Decision.record(new SettingsEvent.ResetAnswered(peer, member), Done.DONE)
          : Decision.answer(Done.DONE);
    }
  }

  private static List<HostName> mmes(Settings state) {
    return state.peers().keySet().stream()
        .filter(host -> state.has(host, PeerRole.MME))
        .sorted(Comparator.comparing(HostName::name))
        .toList();
  }
}
