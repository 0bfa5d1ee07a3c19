package io.shardhss.http.server;

import io.shardhss.core.entity.settings.SettingsEvent;
import io.shardhss.core.model.access.Role;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** The least role that each route needs, and the routes that the audit trail notes. */
final class AccessRules {
  private static final String ITEM = "identities/*/repository-data/*";

  /**
   * By paths below {@code /v1}. A path also stands for those below it, and the longest one counts.
   */
  private static final Map<String, Role> CHANGING =
      rules(
          Map.of(
              Role.READ_ONLY, List.of("token"),
              Role.SUPPORT,
                  List.of(
                      ITEM,
                      "subscribers/*/deregistration",
                      "private-identities/*/aaa-server",
                      "subscribers/*/suspension",
                      "subscribers/*/restore"),
              Role.PROVISIONING,
                  List.of("subscribers", "sims", "bulk", "identities", "private-identities", "dh"),
              Role.ADMIN, List.of("subscribers/*/erase", "subscribers/*/restore-from-backup")));

  private static final Map<String, Role> READING =
      rules(Map.of(Role.READ_ONLY, List.of(""), Role.ADMIN, List.of("users", "audit", "webhooks")));

  /**
   * The settings' own log has the other changes. No summary names a subscriber, who may be erased.
   */
  private static final Map<String, SettingsEvent.OperationRequested> NOTED =
      Map.of(
          "POST backup",
          operation("backup", "Asked for a backup"),
          "PUT backup/latest",
          operation("backup", "Reported a backup as stored"),
          "POST master-key/rotation",
          operation("key-rotation", "Asked for a change of the master key"),
          "POST subscribers/*/erase",
          operation("erasure", "Asked for the erasure of a subscriber"),
          "POST subscribers/*/restore-from-backup",
          operation("restore", "Asked for a subscriber from a backup"),
          "PUT dh/*",
          operation("dh", "Asked for a change to the Dh map"),
          "DELETE dh/*",
          operation("dh", "Asked for a deletion from the Dh map"));

  private AccessRules() {}

  /** A change that has no rule is for admins. {@code path} is a route's, after {@code /v1}. */
  static Role leastRole(String method, List<String> path) {
    Map<String, Role> rules = method.equals("GET") ? READING : CHANGING;
    return IntStream.iterate(path.size(), length -> length >= 0, length -> length - 1)
        .mapToObj(length -> rules.get(String.join("/", path.subList(0, length))))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(Role.ADMIN);
  }

  static Optional<SettingsEvent.OperationRequested> operation(String method, List<String> path) {
    return Optional.ofNullable(NOTED.get(method + " " + String.join("/", path)));
  }

  private static SettingsEvent.OperationRequested operation(String kind, String summary) {
    return new SettingsEvent.OperationRequested(kind, summary);
  }

  private static Map<String, Role> rules(Map<Role, List<String>> paths) {
    Map<String, Role> rules = new HashMap<>();
    paths.forEach((role, some) -> some.forEach(path -> rules.put(path, role)));
    return Map.copyOf(rules);
  }
}
