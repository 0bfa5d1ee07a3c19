package io.shardhss.cli.foreign;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.settings.Apn;
import io.shardhss.core.model.settings.ApnName;
import io.shardhss.core.model.settings.ProfileName;
import io.shardhss.core.model.settings.ServiceProfile;
import io.shardhss.core.model.value.Checks;
import io.shardhss.http.json.Json;
import io.shardhss.http.json.PacketJson;
import io.shardhss.http.json.ProfileJson;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * What the reading of a file gathers beside its subscribers: the APNs and service profiles that it
 * defines, and what has no place here.
 */
public final class FileFindings {
  static final String SEQUENCE_NUMBERS =
      "sequence numbers; a SIM resynchronises once, if it needs to";

  private static final int MAX_LEFTOVERS = 200;
  private static final int MAX_DEFINITIONS = 1000;

  private final Supplier<HostName> realm;
  private final Map<String, Long> leftovers = new LinkedHashMap<>();
  private final ObjectNode apns = Json.object();
  private final ObjectNode profiles = Json.object();
  private final Set<String> taken = new HashSet<>();

  /** The realm is that of the identities which are derived. */
  public FileFindings(Supplier<HostName> realm) {
    this.realm = realm;
  }

  public void leaveOut(String what) {
    leftovers.merge(
        leftovers.size() < MAX_LEFTOVERS || leftovers.containsKey(what) ? what : "further things",
        1L,
        Long::sum);
  }

  /** Each with the number of times that it was met, if that is more than one. */
  public List<String> leftovers() {
    return leftovers.entrySet().stream()
        .map(one -> one.getKey() + (one.getValue() > 1 ? " (" + one.getValue() + " times)" : ""))
        .toList();
  }

  /** All users share an APN, so its first definition holds. Gives the name as it is stored. */
  public String defineApn(String given, Apn apn) {
    String name = new ApnName(given).name();
    ObjectNode definition = PacketJson.of(new Apn.Numbered(0, apn));
    Checks.require(
        apns.has(name) || apns.size() < MAX_DEFINITIONS,
        "the file has more than " + MAX_DEFINITIONS + " APNs");
    JsonNode first = apns.putIfAbsent(name, definition);
    if (first != null && !first.equals(definition)) {
      leaveOut("values of APN " + name + " that differ from those of its first user");
    }
    return name;
  }

  /** Adds to a batch the definitions that no earlier batch had, or {@code all}. */
  public void addDefinitionsTo(ObjectNode batch, boolean all) {
    Map.of("apns", apns, "serviceProfiles", profiles)
        .forEach(
            (field, known) ->
                known
                    .properties()
                    .forEach(
                        one -> {
                          if (taken.add(field + " " + one.getKey()) || all) {
                            batch.withObjectProperty(field).set(one.getKey(), one.getValue());
                          }
                        }));
  }

  HostName realm() {
    return realm.get();
  }

  String defineProfile(String name, Supplier<ServiceProfile> profile) {
    if (!profiles.has(new ProfileName(name).name())) {
      Checks.require(
          profiles.size() < MAX_DEFINITIONS,
          "the file has more than " + MAX_DEFINITIONS + " service profiles");
      profiles.set(name, ProfileJson.of(profile.get()));
    }
    return name;
  }
}
