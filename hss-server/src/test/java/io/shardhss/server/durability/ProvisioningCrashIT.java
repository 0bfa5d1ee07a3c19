package io.shardhss.server.durability;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.cluster.directory.CassandraDirectory;
import io.shardhss.cluster.directory.CassandraSubscriberIndex;
import io.shardhss.core.entity.Author;
import io.shardhss.core.entity.Stored;
import io.shardhss.core.entity.UnavailableException;
import io.shardhss.core.identity.SubscriberId;
import io.shardhss.core.port.Directory;
import io.shardhss.core.port.Entities;
import io.shardhss.core.port.SubscriberIndex;
import io.shardhss.core.port.Vault;
import io.shardhss.core.provisioning.Completion;
import io.shardhss.core.provisioning.Subscribers;
import io.shardhss.core.sh.Intents;
import io.shardhss.core.subscriber.Credentials;
import io.shardhss.core.subscriber.Secrets;
import io.shardhss.server.fixture.Engine;
import io.shardhss.server.fixture.Workbench;
import java.time.Clock;
import java.time.Duration;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A coordinator dies before each of its steps in turn, and somebody else finds what it left. */
class ProvisioningCrashIT {
  private static Engine engine;

  @BeforeAll
  static void start() {
    engine = Engine.start(Workbench.unique("crash"));
  }

  @AfterAll
  static void stop() {
    engine.close();
  }

  @Test
  void aRegroupingIsMadeWholeOrNotAtAll() {
    Set<List<String>> endings = new HashSet<>();
    boolean finished = false;
    for (int steps = 0; !finished; steps++) {
      String[] user =
          Stream.of("kept", "merged", "dropped", "added")
              .map(Workbench::unique)
              .toArray(String[]::new);
      SubscriberId id = new SubscriberId(user[0]);
      engine
          .services()
          .subscribers()
          .put(id, Engine.draft(user[0], user[1], user[2]), Author.API)
          .orThrow();
      engine.update(user[1], 0, "data").join().orThrow();
      engine.update(user[2], 0, "private").join().orThrow();

      finished =
          survives(
              steps,
              doomed ->
                  doomed.put(
                      id, Engine.draft(user[0] + " " + user[1] + " " + user[3]), Author.API));
      later().settle(id).join();

      List<String> seen = Stream.of(user).map(engine::read).toList();
      boolean made = engine.services().subscribers().get(id).orThrow().aliases().size() == 1;
      assertThat(seen)
          .as("after %d steps", steps)
          .isEqualTo(
              made
                  ? List.of("data", "data", "unknown", "data")
                  : List.of("empty", "data", "private", "unknown"));
      assertThat(engine.update(user[1], 1, "no longer on hold").join().orThrow())
          .isEqualTo(Stored.REPLACED);
      String free = made ? user[2] : user[3];
      engine.provision(free);
      assertThat(engine.read(free)).isEqualTo("empty");
      endings.add(seen);
    }
    assertThat(endings).hasSize(2);
  }

  @Test
  void aDeletionIsMadeWholeOrNotAtAll() {
    boolean finished = false;
    for (int steps = 0; !finished; steps++) {
      String user = Workbench.unique("deleted");
      SubscriberId id = new SubscriberId(user);
      engine.provision(user);
      engine.update(user, 0, "data").join().orThrow();

      finished = survives(steps, doomed -> doomed.delete(id, Author.API));
      boolean exists = later().settle(id).join().current().profile() != null;

      assertThat(engine.read(user)).isEqualTo(exists ? "data" : "unknown");
      assertThat(engine.services().subscribers().list("", 1000).items().contains(id))
          .isEqualTo(exists);
      assertThat(
              engine
                  .store()
                  .prepare("SELECT number FROM $.subscriber_keys WHERE subscriber = ?")
                  .all(user)
                  .join())
          .hasSize(exists ? 1 : 0);
    }
  }

  @Test
  void theJournalHoldsNoPasswordInTheClear() {
    engine.provision("secretive");
    assertThat(engine.store().prepare("SELECT event FROM $.messages").all().join())
        .map(row -> ISO_8859_1.decode(row.getByteBuffer(0)).toString())
        .anyMatch(event -> event.contains("secretive"))
        .noneMatch(event -> event.contains("hunter22"));
    SubscriberId id = new SubscriberId("secretive");
    Secrets secrets = engine.member().entities().inspect(id).join().current().secrets();
    assertThat(new String(Base64.getDecoder().decode(secrets.sealed()), ISO_8859_1))
        .doesNotContain("hunter22");
    assertThat(engine.vault().open(id, secrets).join().values())
        .extracting(Credentials::password)
        .containsExactly("hunter22");
  }

  /** Says whether the work was done before its calls to the store and the entities ran out. */
  private static boolean survives(int steps, Consumer<Subscribers> work) {
    AtomicInteger left = new AtomicInteger(steps);
    Entities entities = Engine.mortal(Entities.class, engine.member().entities(), left);
    Directory directory =
        Engine.mortal(Directory.class, new CassandraDirectory(engine.store(), 10), left);
    SubscriberIndex index =
        Engine.mortal(SubscriberIndex.class, new CassandraSubscriberIndex(engine.store()), left);
    Vault vault = Engine.mortal(Vault.class, engine.vault(), left);
    try {
      work.accept(
          new Subscribers(
              entities,
              directory,
              index,
              vault,
              new Completion(entities, directory, index, vault, Clock.systemUTC()),
              new Intents(entities, Clock.systemUTC())));
      return true;
    } catch (CompletionException | UnavailableException death) {
      assertThat(left.get()).as("%s", death).isNegative();
      return false;
    }
  }

  /** Somebody who comes by when the change has been abandoned for long. */
  private static Completion later() {
    return new Completion(
        engine.member().entities(),
        new CassandraDirectory(engine.store(), 10),
        new CassandraSubscriberIndex(engine.store()),
        engine.vault(),
        Clock.offset(Clock.systemUTC(), Duration.ofHours(1)));
  }
}
