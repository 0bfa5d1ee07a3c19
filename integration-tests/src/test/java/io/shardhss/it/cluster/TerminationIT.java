package io.shardhss.it.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.it.fixture.EmbeddedNode;
import io.shardhss.it.fixture.TestBed;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.DispatcherSelector;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.junit.jupiter.api.Test;

/** A node that stayed after its cluster has ended would keep its peers, and serve none of them. */
class TerminationIT {
  @Test
  void aMemberIsGoneEvenIfItsActorSystemDoesNotTerminate() {
    CompletableFuture<Boolean> blocked = new CompletableFuture<>();
    CompletableFuture<Boolean> released = new CompletableFuture<>();
    try (EmbeddedNode embedded = EmbeddedNode.start(TestBed.unique("hang"))) {
      ActorSystem<Void> system = embedded.member().system();
      system.systemActorOf(
          Behaviors.<String>setup(
              context -> {
                blocked.complete(true);
                released.join();
                return Behaviors.empty();
              }),
          "blocked",
          DispatcherSelector.blocking());
      blocked.join();
      try {
        system.terminate();

        assertThat(embedded.member().gone()).succeedsWithin(Duration.ofMinutes(2));
        assertThat(system.getWhenTerminated()).isNotDone();
      } finally {
        released.complete(true);
      }
    }
  }
}
