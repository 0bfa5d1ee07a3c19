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
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.profile.Profile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One subscriber as a backup has it, with its keys in the clear. */
public record BackedUpSubscriber(
    Profile profile, Map<PrivateIdentity, Credentials> credentials, List<ItemWriter.Item> data) {
  /**
   * Reads the backup to its end, so that a damaged one is refused. A subscriber's state comes
   * before those of its groups.
   */
  public static Optional<BackedUpSubscriber> find(
      BackupReader backup, SubscriberId id, SealingKey master) throws IOException {
    Parts parts = new Parts(id);
    backup.read(parts::take);
    return Optional.ofNullable(parts.provisioned.profile())
        .map(
            profile ->
                new BackedUpSubscriber(
                    profile, parts.credentials(master), List.copyOf(parts.data)));
  }

  private static final class Parts {
    private final SubscriberId id;
    private final String log;
    private final Map<Long, ByteBuffer> keys = new HashMap<>();
    private final List<ItemWriter.Item> data = new ArrayList<>();
    private Provisioned provisioned = Provisioned.NOTHING;

    Parts(SubscriberId id) {
      this.id = id;
      log = EntityKind.SUBSCRIBER.persistenceId(id.toString());
    }

    void take(BackupPart part) {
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
                        data.add(
                            new ItemWriter.Item(group.members().get(0), service, item.data())));
          }
        }
      }
    }

    Map<PrivateIdentity, Credentials> credentials(SealingKey master) {
      Secrets secrets = provisioned.secrets();
      ByteBuffer wrapped = secrets == null ? null : keys.get(secrets.key());
      return secrets == null || wrapped == null
          ? Map.of()
          : CassandraVault.open(master, wrapped, id, secrets);
    }
  }
}
