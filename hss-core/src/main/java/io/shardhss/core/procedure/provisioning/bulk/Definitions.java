package io.shardhss.core.procedure.provisioning.bulk;

import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.eventsourcing.Stored;
import io.shardhss.core.model.settings.Apn;
import io.shardhss.core.model.settings.ApnName;
import io.shardhss.core.model.settings.ProfileName;
import io.shardhss.core.model.settings.SharedName;
import io.shardhss.core.model.value.Done;
import io.shardhss.core.model.value.Immutable;
import io.shardhss.core.procedure.provisioning.SettingsReplica;
import io.shardhss.core.procedure.provisioning.SettingsRequest;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The service profiles and APNs that a file defines. Those that exist already stay as they are. */
public record Definitions(
    Map<ProfileName, SettingsRequest.PutProfile> profiles, Map<ApnName, Apn> apns) {
  public Set<SharedName> names() {
    return Set.copyOf(Immutable.concat(List.copyOf(profiles.keySet()), List.copyOf(apns.keySet())));
  }

  /** Those that are stored with other values. */
  public List<SharedName> differingFrom(Settings stored) {
    return Stream.<SharedName>concat(
            profiles.entrySet().stream()
                .filter(
                    one ->
                        Optional.ofNullable(stored.profiles().get(one.getKey()))
                            .filter(known -> !known.equals(one.getValue().profile()))
                            .isPresent())
                .map(Map.Entry::getKey),
            apns.entrySet().stream()
                .filter(
                    one ->
                        Optional.ofNullable(stored.apns().get(one.getKey()))
                            .filter(known -> !known.apn().equals(one.getValue()))
                            .isPresent())
                .map(Map.Entry::getKey))
        .toList();
  }

  /** Blocks, and stops at the first refusal. */
  public Outcome<Done> createMissing(SettingsReplica settings, Author author) {
    Map<SharedName, SettingsRequest<Stored>> requests = new HashMap<>(profiles);
    apns.forEach((name, apn) -> requests.put(name, new SettingsRequest.PutApn(name, apn)));
    for (Map.Entry<SharedName, SettingsRequest<Stored>> one : requests.entrySet()) {
      if (settings.put(
                  one.getValue(),
                  all -> Optional.of(one.getKey()).filter(all::has),
                  Optional::isEmpty,
                  author)
              instanceof Outcome.Refused<Stored> refusal
          && refusal.reason() != Reason.PRECONDITION_FAILED) {
        return refusal.passOn();
      }
    }
    return Outcome.ok(Done.DONE);
  }
}
