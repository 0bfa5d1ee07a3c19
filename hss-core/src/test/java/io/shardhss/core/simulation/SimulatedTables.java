package io.shardhss.core.simulation;

import io.shardhss.core.locating.port.Directory;
import io.shardhss.core.model.authentication.Credentials;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.settings.SharedName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What Cassandra holds beside the logs. */
final class SimulatedTables {
  final Map<Identity, Directory.Claim> directory = new HashMap<>();
  final Map<SubscriberId, Cell> subscribers = new HashMap<>();
  final Map<SharedName, Map<SubscriberId, Cell>> users = new HashMap<>();
  final Set<Key> keys = new HashSet<>();

  /** Stands in for encryption: a ciphertext is a position in this list. */
  final List<Map<PrivateIdentity, Credentials>> sealed = new ArrayList<>();

  long sequenceFloor;

  record Key(SubscriberId owner, long number) {}

  /** Of two writes the later revision wins, and within a revision the removal. */
  record Cell(long revision, boolean present) {
    Cell merge(Cell other) {
      return other.revision > revision || (other.revision == revision && !other.present)
          ? other
          : this;
    }
  }

  List<SubscriberId> usersOf(SharedName name) {
    return users.getOrDefault(name, Map.of()).entrySet().stream()
        .filter(row -> row.getValue().present())
        .map(Map.Entry::getKey)
        .toList();
  }
}
