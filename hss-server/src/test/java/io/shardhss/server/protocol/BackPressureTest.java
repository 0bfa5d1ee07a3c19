package io.shardhss.server.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.shardhss.core.entity.Author;
import io.shardhss.core.entity.Stamped;
import io.shardhss.core.identity.HostName;
import io.shardhss.core.settings.ApplicationServer;
import io.shardhss.core.settings.Settings;
import io.shardhss.core.settings.SettingsEvent;
import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.server.Application;
import io.shardhss.diameter.server.DiameterServer;
import io.shardhss.diameter.server.Peers;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.Result;
import io.shardhss.server.fixture.Wire;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.junit.jupiter.api.Test;

class BackPressureTest {
  private static final Origin HSS = new Origin(new HostName("hss"), Wire.REALM);

  private final Queue<Runnable> unanswered = new ConcurrentLinkedQueue<>();
  private byte[] data = new byte[1];

  @Test
  void readingStopsAtTheLimitOfOneConnectionAloneAndResumesWithTheAnswers() throws IOException {
    try (DiameterServer hss = listen();
        Wire greedy = new Wire(hss.address(), "as").greet();
        Wire other = new Wire(hss.address(), "as").greet()) {
      greedy.pipeline(Collections.nCopies(600, greedy.pull("sip:a@b")));
      await().until(() -> unanswered.size() >= 512);
      assertThat(other.ask(other.origin().request(CommandCode.DEVICE_WATCHDOG)).result())
          .isEqualTo(Result.SUCCESS);
      assertThat(unanswered).hasSize(512);

      for (int answered = 0; answered < 600; answered++) {
        await().pollDelay(Duration.ZERO).until(unanswered::poll, Objects::nonNull).run();
        assertThat(greedy.nextAnswer().result()).isEqualTo(Result.SUCCESS);
      }
    }
  }

  @Test
  void dataThatIsNotReadGivesWayOnceTheNodesBudgetIsSpent() throws IOException {
    data = new byte[1000 << 10];
    try (DiameterServer hss = listen();
        Wire other = new Wire(hss.address(), "as").greet();
        Socket deaf = new Socket(hss.address().getAddress(), hss.address().getPort())) {
      deaf.getOutputStream().write(other.cer(CommandCode.SH).encode());
      Wire.readFrame(deaf);
      for (int n = 0; n < 400; n++) {
        deaf.getOutputStream().write(other.pull("sip:a@b").encode());
      }
      other.write(other.pull("sip:a@b").encode());
      await().until(() -> unanswered.size() == 401);
      unanswered.forEach(Runnable::run);

      assertThat(other.nextAnswer().result()).isEqualTo(Result.SUCCESS);
      List<Result> results = new ArrayList<>();
      while (results.size() < 400) {
        results.add(Result.in(Packet.decode(Wire.readFrame(deaf)).avps()));
      }
      assertThat(results).containsOnly(Result.SUCCESS, Result.TOO_BUSY);
    }
  }

  private DiameterServer listen() {
    ApplicationServer any = new ApplicationServer(null, Set.of(), Set.of(), Set.of());
    Settings settings =
        Settings.EMPTY.apply(
            new Stamped(
                Instant.EPOCH,
                Author.API,
                new SettingsEvent.ServerStored(new HostName("as"), any)));
    return new DiameterServer(
        new InetSocketAddress("127.0.0.1", 0),
        HSS,
        Duration.ofMinutes(1),
        () -> settings,
        new Peers(),
        new Slow());
  }

  private final class Slow implements Application {
    @Override
    public long id() {
      return CommandCode.SH;
    }

    @Override
    public boolean serves(Packet request) {
      return true;
    }

    @Override
    public CompletableFuture<Packet> serve(Packet request, HostName sender, HostName relay) {
      CompletableFuture<Packet> answer = new CompletableFuture<>();
      unanswered.add(
          () ->
              answer.complete(
                  HSS.answer(
                      request, Result.SUCCESS, avps -> avps.add(Attribute.USER_DATA, data))));
      return answer;
    }
  }
}
