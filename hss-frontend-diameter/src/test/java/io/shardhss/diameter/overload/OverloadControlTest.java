package io.shardhss.diameter.overload;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.model.identity.HostName;
import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class OverloadControlTest {
  @Test
  void workThatThrowsAnErrorFailsItsRequestAndGivesBackItsPlace() {
    HostName host = new HostName("hss");
    Origin origin = new Origin(host, host);
    Packet request = origin.request(CommandCode.DEVICE_WATCHDOG);
    Supplier<CompletableFuture<Packet>> broken =
        () -> {
          throw new StackOverflowError();
        };
    try (OverloadControl control =
        new OverloadControl(origin, new OverloadSettings(1, Duration.ofSeconds(1)))) {
      for (int i = 0; i <= Admission.SPARE; i++) {
        assertThat(control.admit(request, host, Runnable::run, broken)).isCompletedExceptionally();
      }
      assertThat(control.admit(request, host, Runnable::run, () -> completedFuture(request)))
          .isCompletedWithValue(request);
    }
  }
}
