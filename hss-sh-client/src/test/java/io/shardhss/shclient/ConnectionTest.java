package io.shardhss.shclient;

import static io.shardhss.shclient.DiameterMessage.DEVICE_WATCHDOG;
import static io.shardhss.shclient.DiameterMessage.DISCONNECT_PEER;
import static io.shardhss.shclient.DiameterMessage.PROFILE_UPDATE;
import static io.shardhss.shclient.DiameterMessage.USER_DATA;
import static io.shardhss.shclient.ResultCode.SUCCESS;
import static io.shardhss.shclient.ResultCode.TOO_BUSY;
import static io.shardhss.shclient.ScriptedHss.ALICE;
import static io.shardhss.shclient.ScriptedHss.failureOf;
import static io.shardhss.shclient.ScriptedHss.item;
import static io.shardhss.shclient.ScriptedHss.resultOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.shardhss.shclient.ScriptedHss.Received;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.HexFormat;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConnectionTest extends TwoNodes {
  @Test
  void aFailureToConnectNamesEachNodeWithItsCause() throws IOException {
    first.close();
    second.greeting = new ResultCode(3010, false);
    assertThatThrownBy(() -> ScriptedHss.client(first, second).connect())
        .hasMessageContainingAll(
            "No peer can be reached at " + first.address(),
            second.address() + " answered DIAMETER_UNKNOWN_PEER (3010)");
  }

  @Test
  void aNodeThatNeverSpeaksIsGivenUp() throws IOException {
    try (ServerSocket mute = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      ShClientBuilder builder =
          ScriptedHss.client()
              .nodes("aaas://127.0.0.1:" + mute.getLocalPort())
              .answerTimeout(Duration.ofMillis(200));
      assertThatThrownBy(builder::connect).hasMessageEndingWith("it has not answered in time");
    }
  }

  @Test
  void watchdogsAreAnsweredAndAnUnknownCommandIsRefused() throws Exception {
    client = ScriptedHss.client(first).connect();
    assertThat(first.ask(DEVICE_WATCHDOG)).isEqualTo(SUCCESS);
    assertThat(first.ask(999)).isEqualTo(new ResultCode(3001, false));
  }

  @Test
  void aNodeThatLeavesAWatchdogUnansweredLosesItsPendingRequestsToTheNext() throws Exception {
    client =
        ScriptedHss.client(first, second)
            .watchdog(Duration.ofMillis(700))
            .answerTimeout(Duration.ofMinutes(1))
            .timeout(Duration.ofMinutes(1))
            .connect();
    first.next(DEVICE_WATCHDOG).answer(SUCCESS);
    first.next(DEVICE_WATCHDOG);
    first.during(() -> client.pull(ALICE, "svc"));
    first.next(USER_DATA);
    assertThat(second.next(USER_DATA).isMarkedAsRepeat()).isTrue();
  }

  @Test
  void afterADprPendingRequestsAreStillAnsweredAndNewOnesGoElsewhere() throws Exception {
    client = ScriptedHss.client(first, second).connect();
    Future<RepositoryItem> early = first.during(() -> client.pull(ALICE, "svc"));
    Received pending = first.next(USER_DATA);
    assertThat(first.ask(DISCONNECT_PEER, Avp.of(AvpCode.DISCONNECT_CAUSE, 0))).isEqualTo(SUCCESS);
    pending.answerWith(item(3, "a"));
    assertThat(resultOf(early).serviceData()).isEqualTo("a");

    first.during(() -> client.pull(ALICE, "svc"));
    assertThat(second.next(USER_DATA).isMarkedAsRepeat()).isFalse();
  }

  @Test
  void aNodeThatIsBusyIsNotDialledAgainSoon() throws Exception {
    client = ScriptedHss.client(first).timeout(Duration.ofSeconds(1)).connect();
    first.ask(DISCONNECT_PEER, Avp.of(AvpCode.DISCONNECT_CAUSE, 1));
    first.hangUp();
    assertThatThrownBy(() -> client.pull(ALICE, "svc")).hasMessageEndingWith("has disconnected");
    assertThat(first.greetings).hasSize(1);
  }

  @Test
  void aNodeThatRefusesIsDialledLessAndLessOftenHoweverManyCallsWait() throws Exception {
    client = ScriptedHss.client(first).connect();
    first.greeting = TOO_BUSY;
    first.hangUp();
    IntStream.range(0, 50).forEach(caller -> first.during(() -> client.pull(ALICE, "svc")));
    await().until(() -> first.greetings.size() > 5);
    assertThat(Duration.ofNanos(first.greetings.get(5) - first.greetings.get(4)))
        .isGreaterThan(Duration.ofMillis(400));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "48545450", // HTTP
        "01ffffff", // 16 MiB
        "0100001c0000013201000001000000010000000100000107400000ff" // An AVP that is longer than its
        // message
      })
  void aMalformedMessageEndsTheConnection(String hex) throws Exception {
    client =
        ScriptedHss.client(first, second)
            .answerTimeout(Duration.ofMinutes(1))
            .timeout(Duration.ofMinutes(1))
            .connect();
    first.during(() -> client.pull(ALICE, "svc"));
    first.next(USER_DATA);
    first.send(HexFormat.of().parseHex(hex));
    second.next(USER_DATA);
  }

  @Test
  void closingSendsADprAndFailsTheCallsUnderWay() throws Exception {
    client = ScriptedHss.client(first).connect();
    Future<ShResponse> call =
        first.during(() -> client.update(ALICE, new RepositoryItem("svc", 0, "a")));
    first.next(PROFILE_UPDATE);
    client.close();
    assertThat(first.farewells).hasSize(1);
    assertThat(failureOf(call))
        .hasMessage("The client is closed; the update may have been applied");
  }

  @ParameterizedTest
  @CsvSource({
    "aaa://hss, hss, 3868, false, false",
    "hss:1, hss, 1, false, false",
    "AAAS://hss;protocol=diameter, hss, 5868, true, false",
    "aaa://[::1]:6666;transport=SCTP;protocol=diameter, ::1, 6666, false, true"
  })
  void whatAUriLeavesOutIsTheUsual(String uri, String host, int port, boolean tls, boolean sctp) {
    assertThat(HssAddress.parse(uri)).isEqualTo(new HssAddress(host, port, tls, sctp));
  }
}
