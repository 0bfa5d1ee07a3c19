package io.shardhss.it.transport;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.nio.sctp.SctpServerChannel;
import io.shardhss.core.locating.port.CannotStartException;
import io.shardhss.server.config.Configuration;
import io.shardhss.server.config.Sources;
import java.io.IOException;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class SctpTest {
  @Test
  void aSystemWithoutSctpRefusesTheSettingAndSaysWhatIsNeeded() {
    ThrowingCallable start =
        () ->
            Configuration.read(
                Sources.merge(Map.of("diameter.transports", "tcp,sctp"), Map.of(), null));
    if (systemHasSctp()) {
      assertThatCode(start).doesNotThrowAnyException();
    } else {
      assertThatThrownBy(start)
          .isInstanceOf(CannotStartException.class)
          .hasMessageStartingWith("SCTP needs the kernel's sctp module and the library libsctp");
    }
  }

  private static boolean systemHasSctp() {
    try {
      SctpServerChannel.open().close();
      return true;
    } catch (IOException | UnsupportedOperationException | LinkageError missing) {
      return false;
    }
  }
}
