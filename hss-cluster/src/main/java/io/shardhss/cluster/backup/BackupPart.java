package io.shardhss.cluster.backup;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.shardhss.cluster.journal.JournalEntry;
import io.shardhss.cluster.journal.LogFloor;
import io.shardhss.cluster.journal.Replayed;
import io.shardhss.core.locating.port.SimTable;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.SubscriberId;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;

/** One record of a backup. Those between the first and the last may come in any order. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "part")
@JsonSubTypes({
  @JsonSubTypes.Type(name = "head", value = BackupPart.Head.class),
  @JsonSubTypes.Type(name = "floor", value = BackupPart.Start.class),
  @JsonSubTypes.Type(name = "entry", value = BackupPart.Logged.class),
  @JsonSubTypes.Type(name = "state", value = BackupPart.Reached.class),
  @JsonSubTypes.Type(name = "erased", value = BackupPart.Erased.class),
  @JsonSubTypes.Type(name = "key", value = BackupPart.Key.class),
  @JsonSubTypes.Type(name = "sim", value = BackupPart.Stocked.class),
  @JsonSubTypes.Type(name = "home", value = BackupPart.Home.class),
  @JsonSubTypes.Type(name = "failed", value = BackupPart.Failed.class),
  @JsonSubTypes.Type(name = "end", value = BackupPart.End.class)
})
public sealed interface BackupPart {
  /**
   * What the backup is of.
   *
   * @param masterKey the name of the key that wraps the subscribers' keys
   */
  record Head(Instant at, String masterKey) implements BackupPart {}

  record Start(String log, LogFloor<?> floor) implements BackupPart {}

  record Logged(String log, JournalEntry entry) implements BackupPart {}

  /** Where a log has led. The directory and the indexes are made from these. */
  record Reached(String log, Replayed<?> state) implements BackupPart {}

  /** This log is of a subscriber that was erased while it was read, and is to be left out. */
  record Erased(String log, long version) implements BackupPart {}

  record Key(SubscriberId owner, long number, ByteBuffer wrapped) implements BackupPart {}

  /** A SIM in stock. Its key is a part of its own. */
  record Stocked(SimTable.SealedSim sim) implements BackupPart {}

  /** A row of the map of Dh. */
  record Home(String name, List<HostName> servers) implements BackupPart {}

  record Failed(String why) implements BackupPart {}

  record End(long subscribers) implements BackupPart {}
}
