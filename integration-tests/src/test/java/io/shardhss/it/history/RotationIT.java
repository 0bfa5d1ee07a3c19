package io.shardhss.it.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.shardhss.cluster.store.Store;
import io.shardhss.cluster.vault.CassandraVault;
import io.shardhss.cluster.vault.Keyring;
import io.shardhss.cluster.vault.MasterKeys;
import io.shardhss.cluster.vault.Rotation;
import io.shardhss.cluster.vault.SealingKey;
import io.shardhss.core.locating.port.Vault;
import io.shardhss.core.model.authentication.Credentials;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.it.fixture.EmbeddedNode;
import io.shardhss.it.fixture.TestBed;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A change of the master key, step by step. */
class RotationIT {
  private static final SealingKey NEXT = SealingKey.parse("07".repeat(32));
  private static final MasterKeys BOTH = new MasterKeys(Optional.empty(), Optional.of(NEXT));
  private static final MasterKeys NEW_ALONE = new MasterKeys(Optional.of(NEXT), Optional.empty());

  @Test
  void aGeneratedKeyIsReplacedWhileSubscribersComeAndAnInterruptionLosesNothing() {
    try (EmbeddedNode embedded =
        EmbeddedNode.start(TestBed.unique("rotation"), TestBed.cassandra(), BOTH)) {
      Store store = embedded.store();
      Keyring keyring = new Keyring(store, BOTH);
      String generated = keyring.generated().orElseThrow().hex();
      Rotation rotation = new Rotation(store, keyring, BOTH.next());
      embedded.provision("before");
      assertThat(rotation.begin().toString()).contains("1 of the running nodes do not have");

      embedded.member().lease().announce(NEXT.name());
      await().until(() -> rotation.begin() instanceof Outcome.Ok);
      for (MasterKeys half : List.of(MasterKeys.GENERATED, NEW_ALONE)) {
        assertThatThrownBy(() -> new Keyring(store, half))
            .hasMessageContaining("is changing its key");
      }
      embedded.provision("between");
      rotation.begin().orThrow().accept(count -> embedded.provision("during"));
      embedded.provision("after");

      Vault vault = new CassandraVault(store, new Keyring(store, NEW_ALONE));
      assertThat(Stream.of("before", "between", "during", "after").map(SubscriberId::new))
          .allSatisfy(
              id ->
                  assertThat(
                          vault
                              .open(
                                  id,
                                  embedded
                                      .services()
                                      .entities()
                                      .inspect(id)
                                      .join()
                                      .current()
                                      .secrets())
                              .join()
                              .values())
                      .extracting(Credentials::password)
                      .containsExactly("hunter22"));
      assertThat(store.prepare("SELECT value FROM $.facts").all().join())
          .extracting(row -> row.getString(0))
          .doesNotContain(generated);
      assertThatThrownBy(() -> new Keyring(store, MasterKeys.GENERATED))
          .hasMessageContaining("that setting is required");
    }
  }
}
