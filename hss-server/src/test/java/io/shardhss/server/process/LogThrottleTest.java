package io.shardhss.server.process;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.spi.LoggingEvent;
import ch.qos.logback.core.spi.FilterReply;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LogThrottleTest {
  private final LogThrottle throttle = new LogThrottle();

  @Test
  void aRepeatedLineIsShownThreeTimesInTenSecondsAndHidesNoOther() {
    assertThat(
            IntStream.range(0, 100)
                .filter(n -> shows(n, "[id-" + (char) ('a' + n % 26) + "] Query failed " + n)))
        .containsExactly(0, 1, 2);
    assertThat(shows(100, "Marking node as UNREACHABLE")).isTrue();
    assertThat(shows(10_000, "[id] Query failed")).isTrue();
  }

  private boolean shows(long millis, String message) {
    LoggingEvent line = new LoggingEvent();
    line.setLoggerName("library");
    line.setMessage(message);
    line.setTimeStamp(millis);
    return throttle.decide(line) != FilterReply.DENY;
  }
}
