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
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.Result;
import io.shardhss.server.fixture.Wire;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BackPressureTest {
  private static final Origin HSS = new Origin(new HostName("hss"), Wire.REALM);

  private final Queue<Runnable> unanswered = new ConcurrentLinkedQueue<>();

  @Test
  void readingStopsAtTheLimitOfOneConnectionAloneAndResumesWithTheAnswers() throws IOException {
    ApplicationServer any = new ApplicationServer(null, Set.of(), Set.of(), Set.of());
    Settings settings =
        Settings.EMPTY.apply(
            new Stamped<>(
                Instant.EPOCH,
                Author.API,
                new SettingsEvent.ServerStored(new HostName("as"), any)));
    try (DiameterServer hss =
            new DiameterServer(
                new InetSocketAddress("127.0.0.1", 0),
                HSS,
                Duration.ofMinutes(1),
                () -> settings,
                new Peers(),
                new Slow());
        Wire greedy = new Wire(hss.address(), "as").greet();
        Wire other = new Wire(hss.address(), "as").greet()) {
      ByteArrayOutputStream burst = new ByteArrayOutputStream();
      IntStream.range(0, 600).forEach(n -> burst.writeBytes(greedy.pull("sip:a@b").encode()));
      greedy.write(burst.toByteArray());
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
      unanswered.add(() -> answer.complete(HSS.answer(request, Result.SUCCESS)));
      return answer;
    }
  }
}
