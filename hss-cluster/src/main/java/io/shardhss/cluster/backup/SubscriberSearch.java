package io.shardhss.cluster.backup;

import io.shardhss.cluster.entity.EntityKind;
import io.shardhss.cluster.vault.CassandraVault;
import io.shardhss.cluster.vault.SealingKey;
import io.shardhss.core.entity.group.AliasGroup;
import io.shardhss.core.entity.subscriber.Subscriber;
import io.shardhss.core.entity.subscriber.provisioning.Group;
import io.shardhss.core.entity.subscriber.provisioning.Provisioned;
import io.shardhss.core.locating.ItemWriter;
import io.shardhss.core.model.authentication.Credentials;
import io.shardhss.core.model.authentication.Secrets;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.procedure.provisioning.BackedUpSubscriber;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Picks one subscriber out of a backup. Its state comes before those of its groups. */
public final class SubscriberSearch {
  private final SubscriberId id;
  private final String log;
  private final Map<Long, ByteBuffer> keys = new HashMap<>();
  private final List<ItemWriter.Item> data = new ArrayList<>();
  private Provisioned provisioned = Provisioned.NOTHING;

  private SubscriberSearch(SubscriberId id) {
    this.id = id;
    log = EntityKind.SUBSCRIBER.persistenceId(id.toString());
  }

  /** Reads the backup to its end, so that a damaged one is refused. */
  public static Outcome<BackedUpSubscriber> in(
      InputStream file, SubscriberId id, List<SealingKey> masterKeys) {
    try {
      BackupReader backup = new BackupReader(file);
      BackupPart.Head head = backup.head();
      Optional<SealingKey> master =
          masterKeys.stream().filter(key -> key.name().equals(head.masterKey())).findFirst();
      if (master.isEmpty()) {
        return Outcome.refused(
            Reason.CONFLICT,
            "the backup has another master key than this cluster; give that key to hss restore with"
                + " --master-key-file. If it was generated, it is the file "
                + SealingKey.fileNamed(head.masterKey())
                + " in a node's data folder");
      }
      SubscriberSearch search = new SubscriberSearch(id);
      backup.read(search::take);
      Profile profile = search.provisioned.profile();
      return profile == null
          ? Outcome.refused(Reason.NOT_FOUND, "the backup has no subscriber " + id)
          : Outcome.ok(
              new BackedUpSubscriber(
                  id,
                  head.at(),
                  profile,
                  search.credentials(master.get()),
                  List.copyOf(search.data)));
    } catch (IOException damaged) {
      return Outcome.refused(Reason.INVALID, String.valueOf(damaged.getMessage()));
    }
  }

  private void take(BackupPart part) {
    if (part instanceof BackupPart.Key key && key.owner().equals(id)) {
      keys.put(key.number(), key.wrapped());
    } else if (part instanceof BackupPart.Reached reached) {
      if (reached.log().equals(log)) {
        provisioned = ((Subscriber) reached.state().state()).provisioning().current();
      }
      for (Group group : provisioned.groups()) {
        if (reached.log().equals(EntityKind.GROUP.persistenceId(group.id().name()))) {
          ((AliasGroup) reached.state().state())
              .items()
              .forEach(
                  (service, item) ->
                      data.add(new ItemWriter.Item(group.members().get(0), service, item.data())));
        }
      }
    }
  }

  private Map<PrivateIdentity, Credentials> credentials(SealingKey master) {
    Secrets secrets = provisioned.secrets();
    ByteBuffer wrapped = secrets == null ? null : keys.get(secrets.key());
    return secrets == null || wrapped == null
        ? Map.of()
        : CassandraVault.open(master, wrapped, id, secrets);
  }
}
