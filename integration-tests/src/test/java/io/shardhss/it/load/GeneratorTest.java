package io.shardhss.it.load;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.model.data.Edits;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.diameter.sh.ShMessage;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.Result;
import io.shardhss.diameter.xml.ShDataWriter;
import io.shardhss.it.fixture.MockHss;
import io.shardhss.it.fixture.ScriptedPeer;
import io.shardhss.load.generator.Expectation;
import io.shardhss.load.generator.Generator;
import io.shardhss.load.generator.LoadPlan;
import io.shardhss.load.generator.Measurement;
import io.shardhss.load.generator.Mix;
import io.shardhss.load.generator.Participants;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** The generator against a small server of one user, which can be made to misbehave. */
class GeneratorTest {
  private static final Participants CAST =
      new Participants("sip:u#@x", 1, new HostName("as"), 0, ScriptedPeer.REALM, 300);
  private final List<byte[]> versions = new CopyOnWriteArrayList<>();
  private volatile UnaryOperator<byte[]> pulled = UnaryOperator.identity();

  @Test
  void aCorrectServerHasNoFaultAndIsOfferedTheRateThatWasSet() {
    Measurement run = measure(new Mix(1, 0, 1), 500);
    assertThat(run.faults()).isEmpty();
    assertThat(run.offered()).isBetween(499.0, 501.0);
    assertThat(run.latency()).containsOnlyKeys("all", "pull", "subscribe");
  }

  @Test
  void aStaleItemIsAFault() {
    pulled = latest -> versions.get(0);
    assertThat(measure(new Mix(1, 1, 0), 0).faults()).containsOnlyKeys("wrong or stale answers");
  }

  @Test
  void soIsOneWrongByte() {
    pulled = latest -> new String(latest, UTF_8).replaceFirst("busy", "bust").getBytes(UTF_8);
    Measurement run = measure(Mix.PULLS, 0);
    assertThat(run.faults()).containsOnlyKeys("wrong or stale answers");
    assertThat(run.served()).isZero();
  }

  private Measurement measure(Mix mix, int rate) {
    try (MockHss hss = new MockHss(512, request -> completedFuture(answer(request)));
        Generator generator = new Generator(List.of(hss.address()), 1, CAST)) {
      generator.seed();
      return generator.measure(
          new LoadPlan(
              "test",
              mix,
              1,
              0,
              4,
              List.of(new LoadPlan.Step(0, rate), new LoadPlan.Step(1, rate))),
          Expectation.LATEST_ITEM,
          Map.of());
    }
  }

  private Packet answer(Packet request) {
    if (request.is(CommandCode.PROFILE_UPDATE)) {
      versions.add(ShDataWriter.update(new ShMessage(request).items(), Edits.NONE));
    }
    return versions.isEmpty() || request.is(CommandCode.PROFILE_UPDATE)
        ? MockHss.ORIGIN.answer(request, Result.SUCCESS)
        : MockHss.success(request, pulled.apply(versions.get(versions.size() - 1)));
  }
}
