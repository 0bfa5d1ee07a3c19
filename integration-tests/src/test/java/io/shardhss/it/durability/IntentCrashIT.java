package io.shardhss.it.durability;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.locating.port.Entities;
import io.shardhss.core.locating.port.Gateway;
import io.shardhss.core.locating.port.Validation;
import io.shardhss.core.locating.saga.IntentSaga;
import io.shardhss.core.model.async.Scheduler;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.data.Edits;
import io.shardhss.core.model.data.RepositoryData;
import io.shardhss.core.model.data.SequenceNumber;
import io.shardhss.core.model.data.ServiceData;
import io.shardhss.core.model.data.SmsGateway;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.Msisdn;
import io.shardhss.core.model.network.LocationRequest;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.core.model.settings.Operation;
import io.shardhss.core.procedure.sh.NetworkQueries;
import io.shardhss.core.procedure.sh.Sh;
import io.shardhss.core.procedure.sh.ShAnswer;
import io.shardhss.core.procedure.sh.ShRequester;
import io.shardhss.it.fixture.EmbeddedNode;
import io.shardhss.it.fixture.TestBed;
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
    try (EmbeddedNode embedded = EmbeddedNode.start(TestBed.unique("intent"))) {
      embedded.admit(SERVER);
      List<Boolean> endings = new ArrayList<>();
      for (int steps = 0; steps <= 3; steps++) {
        String user = TestBed.unique("user");
        embedded.provision(user);
        update(
                sh(
                    embedded,
                    EmbeddedNode.mortal(
                        Entities.class, embedded.member().entities(), new AtomicInteger(steps))),
                user)
            .exceptionally(death -> null)
            .join();

        Sh survivor = sh(embedded, embedded.member().entities());
        boolean made =
            !survivor
                .pull(permit(survivor, user, Operation.PULL), List.of(SMS), LocationRequest.PLAINLY)
                .join()
                .orThrow()
                .data()
                .get(0)
                .isEmpty();
        assertThat(embedded.read(user))
            .as("after %d steps", steps)
            .isEqualTo(made ? "data" : "empty");
        endings.add(made);

        update(survivor, user).join().orThrow();
        assertThat(
                survivor
                    .pull(
                        permit(survivor, user, Operation.PULL),
                        List.of(SMS, Topic.item(EmbeddedNode.SERVICE)),
                        LocationRequest.PLAINLY)
                    .join()
                    .orThrow()
                    .data())
            .hasSize(2)
            .noneMatch(Datum::isEmpty);
      }
      assertThat(endings).containsExactly(false, false, true, true);
    }
  }

  private static CompletableFuture<Outcome<ShAnswer>> update(Sh sh, String user) {
    RepositoryData item =
        new RepositoryData(
            EmbeddedNode.SERVICE, SequenceNumber.NEW, new ServiceData("data", Map.of()));
    return sh.update(
        permit(sh, user, Operation.UPDATE),
        BOTH,
        List.of(item),
        new Edits(null, Map.of(), new SmsGateway(new Msisdn("1555"), null), null),
        7);
  }

  private static Sh.Permit permit(Sh sh, String user, Operation operation) {
    return sh.permit(
            new ShRequester(SERVER, EmbeddedNode.uri(user), null, null, Set.of()), operation, BOTH)
        .orThrow();
  }

  private static Sh sh(EmbeddedNode embedded, Entities entities) {
    Clock clock = Clock.systemUTC();
    return new Sh(
        embedded.services().settings(),
        entities,
        embedded.services().locator(),
        new IntentSaga(entities, Scheduler.of(clock)),
        new NetworkQueries(Gateway.NONE, clock),
        EmbeddedNode.LIMITS,
        Validation.NONE);
  }
}
