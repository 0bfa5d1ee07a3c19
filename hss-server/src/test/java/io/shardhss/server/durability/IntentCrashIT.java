package io.shardhss.server.durability;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.data.Datum;
import io.shardhss.core.data.Edits;
import io.shardhss.core.data.SmsGateway;
import io.shardhss.core.data.Topic;
import io.shardhss.core.entity.Outcome;
import io.shardhss.core.identity.HostName;
import io.shardhss.core.identity.Msisdn;
import io.shardhss.core.network.Locating;
import io.shardhss.core.network.Whereabouts;
import io.shardhss.core.port.Entities;
import io.shardhss.core.port.Gateway;
import io.shardhss.core.port.Validation;
import io.shardhss.core.repository.RepositoryData;
import io.shardhss.core.repository.SequenceNumber;
import io.shardhss.core.repository.ServiceData;
import io.shardhss.core.settings.DataReference;
import io.shardhss.core.settings.Operation;
import io.shardhss.core.sh.Access;
import io.shardhss.core.sh.Answer;
import io.shardhss.core.sh.Intents;
import io.shardhss.core.sh.Sh;
import io.shardhss.server.fixture.Engine;
import io.shardhss.server.fixture.Workbench;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** The node that serves an update of both entities dies before each of its steps in turn. */
class IntentCrashIT {
  private static final HostName SERVER = new HostName("as");
  private static final Topic SMS = Topic.of(DataReference.SMS_REGISTRATION_INFO);
  private static final List<DataReference> BOTH =
      List.of(DataReference.REPOSITORY_DATA, DataReference.SMS_REGISTRATION_INFO);

  @Test
  void whoeverComesNextFindsAllOfItOrNothingAndARetransmissionAppliesItOnce() {
    try (Engine engine = Engine.start(Workbench.unique("intent"))) {
      engine.admit(SERVER);
      List<Boolean> endings = new ArrayList<>();
      for (int steps = 0; steps <= 3; steps++) {
        String user = Workbench.unique("user");
        engine.provision(user);
        update(
                sh(
                    engine,
                    Engine.mortal(
                        Entities.class, engine.member().entities(), new AtomicInteger(steps))),
                user)
            .exceptionally(death -> null)
            .join();

        Sh survivor = sh(engine, engine.member().entities());
        boolean made =
            !survivor
                .pull(permit(survivor, user, Operation.PULL), List.of(SMS), Locating.PLAINLY)
                .join()
                .orThrow()
                .data()
                .get(0)
                .isEmpty();
        assertThat(engine.read(user))
            .as("after %d steps", steps)
            .isEqualTo(made ? "data" : "empty");
        endings.add(made);

        update(survivor, user).join().orThrow();
        assertThat(
                survivor
                    .pull(
                        permit(survivor, user, Operation.PULL),
                        List.of(SMS, Topic.item(Engine.SERVICE)),
                        Locating.PLAINLY)
                    .join()
                    .orThrow()
                    .data())
            .hasSize(2)
            .noneMatch(Datum::isEmpty);
      }
      assertThat(endings).containsExactly(false, false, true, true);
    }
  }

  private static CompletableFuture<Outcome<Answer>> update(Sh sh, String user) {
    RepositoryData item =
        new RepositoryData(Engine.SERVICE, SequenceNumber.NEW, new ServiceData("data", Map.of()));
    return sh.update(
        permit(sh, user, Operation.UPDATE),
        BOTH,
        List.of(item),
        new Edits(null, Map.of(), new SmsGateway(new Msisdn("1555"), null), null),
        7);
  }

  private static Sh.Permit permit(Sh sh, String user, Operation operation) {
    return sh.permit(new Access(SERVER, Engine.uri(user), null, null, Set.of()), operation, BOTH)
        .orThrow();
  }

  private static Sh sh(Engine engine, Entities entities) {
    Clock clock = Clock.systemUTC();
    return new Sh(
        engine.services().settings(),
        entities,
        engine.services().locator(),
        new Intents(entities, clock),
        new Whereabouts(Gateway.NONE, clock),
        Engine.LIMITS,
        Validation.NONE);
  }
}
