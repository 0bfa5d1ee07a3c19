package io.shardhss.it.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.shardhss.core.model.value.Immutable;
import io.shardhss.diameter.sh.ShMessage;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.Result;
import io.shardhss.it.fixture.MockHss;
import io.shardhss.it.fixture.ScriptedPeer;
import java.io.IOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * The front end over real connections, before an application that answers only when the test says
 * so.
 */
class OverloadTest {
  private static final String USER = "sip:a@b";
  private final Queue<Packet> begun = new ConcurrentLinkedQueue<>();
  private final Queue<Runnable> unanswered = new ConcurrentLinkedQueue<>();
  private byte[] data = new byte[1];

  @Test
  void aPeerThatSendsMoreThanCanWaitIsStillAnsweredInFullAndSoIsItsWatchdog() throws IOException {
    try (MockHss hss = listen(8);
        ScriptedPeer greedy = hss.connect("as");
        ScriptedPeer other = hss.connect("other")) {
      greedy.pipeline(Collections.nCopies(10_000, greedy.pull(USER)));
      greedy.write(greedy.origin().request(CommandCode.DEVICE_WATCHDOG).encode());
      await().until(() -> begun.size() == 8);
      other.write(other.pull(USER).encode());
      await().until(() -> begun.size() == 9);
      assertThat(
              Stream.generate(greedy::nextAnswer)
                  .limit(9993)
                  .collect(Collectors.groupingBy(ShMessage::result, Collectors.counting())))
          .isEqualTo(Map.of(Result.TOO_BUSY, 9992L, Result.SUCCESS, 1L));
      unanswered.forEach(Runnable::run);
      assertThat(other.nextAnswer().result()).isEqualTo(Result.SUCCESS);
      assertThat(Stream.generate(greedy::nextAnswer).limit(8).map(ShMessage::result))
          .containsOnly(Result.SUCCESS);
    }
  }

  @Test
  void aRequestWithPriorityOvertakesThoseThatWait() throws IOException {
    try (MockHss hss = listen(8);
        ScriptedPeer server = hss.connect("as")) {
      Packet urgent = server.pull(USER);
      urgent.avps().add(Attribute.SESSION_PRIORITY, 1);
      server.pipeline(
          Immutable.concat(Collections.nCopies(20, server.pull(USER)), List.of(urgent)));
      server.ask(server.origin().request(CommandCode.DEVICE_WATCHDOG));
      for (int answered = 0; answered < 21; answered++) {
        await()
            .pollDelay(Duration.ZERO)
            .pollInterval(Duration.ofMillis(1))
            .until(unanswered::poll, Objects::nonNull)
            .run();
      }
      assertThat(List.copyOf(begun).get(8).endToEnd()).isEqualTo(urgent.endToEnd());
    }
  }

  /** RFC 7683 §5.1.2 and §5.2.3, and RFC 8583 §6.1.1. */
  @Test
  void onlyAPeerThatSupportsDoicAndWasRefusedGetsAReportButAllGetTheLoad() throws IOException {
    try (MockHss hss = listen(4);
        ScriptedPeer greedy = hss.connect("as");
        ScriptedPeer other = hss.connect("other")) {
      long before = System.currentTimeMillis();
      greedy.pipeline(
          Immutable.concat(
              Collections.nCopies(5, greedy.pull(USER)),
              List.of(MockHss.withDoic(greedy.pull(USER)))));
      Avps plain = greedy.nextAnswer().packet().avps();
      Avps reported = greedy.nextAnswer().packet().avps();
      assertThat(
              Stream.of(Attribute.OC_SUPPORTED_FEATURES, Attribute.OC_OLR)
                  .flatMap(avp -> plain.all(avp).stream()))
          .isEmpty();
      assertThat(
              unsigned64(
                  reported.one(Attribute.OC_SUPPORTED_FEATURES).group(),
                  Attribute.OC_FEATURE_VECTOR))
          .isEqualTo(1);
      Avps report = reported.one(Attribute.OC_OLR).group();
      assertThat(unsigned64(report, Attribute.OC_SEQUENCE_NUMBER)).isGreaterThan(before);
      assertThat(report.one(Attribute.OC_REPORT_TYPE).number()).isZero();
      assertThat(report.one(Attribute.OC_REDUCTION_PERCENTAGE).number()).isBetween(1L, 95L);
      Avps load = plain.one(Attribute.LOAD).group();
      assertThat(load.one(Attribute.SOURCE_ID).text() + load.one(Attribute.LOAD_TYPE).number())
          .isEqualTo("hss0");
      assertThat(unsigned64(load, Attribute.LOAD_VALUE))
          .as("with the window full")
          .isLessThan(65_535 / 2);

      other.write(MockHss.withDoic(other.pull(USER)).encode());
      await().until(() -> unanswered.size() == 5);
      unanswered.forEach(Runnable::run);
      Avps spared = other.nextAnswer().packet().avps();
      assertThat(spared.all(Attribute.OC_SUPPORTED_FEATURES)).hasSize(1);
      assertThat(spared.all(Attribute.OC_OLR)).isEmpty();
    }
  }

  @Test
  void dataThatIsNotReadGivesWayOnceTheNodesBudgetIsSpent() throws IOException {
    data = new byte[1000 << 10];
    try (MockHss hss = listen(512);
        ScriptedPeer other = hss.connect("as");
        Socket deaf = new Socket(hss.address().getAddress(), hss.address().getPort())) {
      deaf.getOutputStream().write(other.cer(CommandCode.SH).encode());
      ScriptedPeer.readFrame(deaf);
      for (int n = 0; n < 400; n++) {
        deaf.getOutputStream().write(other.pull(USER).encode());
      }
      other.write(other.pull(USER).encode());
      await().until(() -> unanswered.size() == 401);
      unanswered.forEach(Runnable::run);
      assertThat(other.nextAnswer().result()).isEqualTo(Result.SUCCESS);
      List<Result> results = new ArrayList<>();
      while (results.size() < 400) {
        results.add(Result.in(Packet.decode(ScriptedPeer.readFrame(deaf)).avps()));
      }
      assertThat(results).containsOnly(Result.SUCCESS, Result.TOO_BUSY);
    }
  }

  private MockHss listen(int window) {
    return new MockHss(
        window,
        request -> {
          CompletableFuture<Packet> answer = new CompletableFuture<>();
          unanswered.add(() -> answer.complete(MockHss.success(request, data)));
          begun.add(request);
          return answer;
        });
  }

  private static long unsigned64(Avps group, Attribute attribute) {
    return ByteBuffer.wrap(group.one(attribute).bytes()).getLong();
  }
}
