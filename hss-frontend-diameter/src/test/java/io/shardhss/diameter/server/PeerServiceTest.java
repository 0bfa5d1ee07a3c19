package io.shardhss.diameter.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.entity.settings.SettingsEvent;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Stamped;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.settings.Peer;
import io.shardhss.core.model.settings.PeerRole;
import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.RejectedException;
import io.shardhss.diameter.wire.Result;
import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PeerServiceTest {
  private static final Origin HSS = new Origin(new HostName("hss"), new HostName("ims.test"));

  @ParameterizedTest
  @CsvSource({"MME, 5012", "RELAY, 3004", "CSCF, 3004"})
  void onlyAnMmeThatIsConnectedDirectlyIsNeverToldThatTheHssIsTooBusy(PeerRole role, long code) {
    HostName host = new HostName("peer");
    Settings settings =
        Settings.EMPTY.apply(
            new Stamped(
                Instant.EPOCH,
                Author.API,
                new SettingsEvent.PeerStored(host, new Peer(role, null, null))));
    Packet air = HSS.request(CommandCode.AUTHENTICATION_INFORMATION);

    Packet answer =
        new PeerService(host, null, HSS, () -> settings, null, null, true, TrafficListener.NONE)
            .finish(air, HSS.refusal(air, new RejectedException(Result.TOO_BUSY, "why")));

    assertThat(Result.in(answer.avps()).code()).isEqualTo(code);
    assertThat(answer.isError()).isEqualTo(code == 3004);
    assertThat(answer.avps().one(Attribute.ERROR_MESSAGE).text()).isEqualTo("why");
  }
}
