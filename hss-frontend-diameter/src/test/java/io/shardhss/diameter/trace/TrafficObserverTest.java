package io.shardhss.diameter.trace;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.procedure.trace.TraceEntry;
import io.shardhss.core.procedure.trace.TraceLog;
import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.RejectedException;
import io.shardhss.diameter.wire.Result;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TrafficObserverTest {
  private static final HostName REALM = new HostName("ims.test");
  private static final Origin HSS = new Origin(new HostName("hss"), REALM);
  private static final Origin SERVER = new Origin(new HostName("as"), REALM);

  private final Clock clock = Clock.fixed(Instant.EPOCH.plusSeconds(7), ZoneOffset.UTC);
  private final TraceLog traceLog = new TraceLog(clock);
  private final List<String> counted = new ArrayList<>();
  private final TrafficObserver observer =
      new TrafficObserver(
          HSS.host(),
          traceLog,
          new TrafficCounter() {
            @Override
            public void ended(String command, Result result, long nanos) {
              counted.add(command);
            }

            @Override
            public void turnedAway() {
              counted.add("connection");
            }
          },
          clock);

  @Test
  void aFloodIsCountedWholeAndListedInPartSoThatOtherRefusalsStay() {
    refuse(pull(), Result.USER_UNKNOWN, "unknown");
    IntStream.range(0, 5000).forEach(n -> refuse(pull(), Result.TOO_BUSY, "the HSS is overloaded"));
    refuse(pull(), Result.USER_UNKNOWN, "unknown");

    assertThat(counted).hasSize(5002);
    assertThat(listed()).hasSize(102).filteredOn(one -> one.result().code() == 5001).hasSize(2);
  }

  @Test
  void theQuotaBeginsAnewEachSecondEvenIfTheClockIsSetBack() {
    RateLimit quota = new RateLimit();
    for (long second : new long[] {50, 51, 20}) {
      assertThat(IntStream.range(0, 300).filter(n -> quota.admits(-1, second))).hasSize(100);
    }
  }

  @Test
  void overloadAndTheStoreAreToldApart() {
    refuse(pull(), Result.TOO_BUSY, "the HSS is overloaded");
    refuse(pull(), Result.TOO_BUSY, "the store is out of reach");
    assertThat(listed())
        .map(one -> one.refusal().step().replaceFirst(":.*", ""))
        .containsExactly("Overload", "The store");
  }

  @Test
  void everyReasonOfTheCoreHasAStepInSomeProcedure() {
    for (Reason reason : Reason.values()) {
      assertThat(Procedure.ALL)
          .as("%s", reason)
          .anyMatch(procedure -> !procedure.step(Result.of(reason), "").startsWith("A check"));
    }
  }

  @Test
  void aWatchdogIsNotCountedAndARedirectIsNoRefusal() {
    Packet watchdog = SERVER.request(CommandCode.DEVICE_WATCHDOG);
    observer.answered(SERVER.host(), watchdog, HSS.answer(watchdog, Result.SUCCESS));
    refuse(pull(), Result.REDIRECT_INDICATION, "elsewhere");
    assertThat(counted).containsExactly("Sh-Pull");
    assertThat(listed()).isEmpty();
  }

  @Test
  void wordsThatMayQuoteServiceDataAreNotKept() {
    Packet push = HSS.request(CommandCode.PUSH_NOTIFICATION);
    RejectedException quoting = new RejectedException(Result.UNABLE_TO_COMPLY, "confidential");
    observer.pushed(SERVER.host(), push, "RepositoryData", SERVER.refusal(push, quoting));
    Packet proxied = pull();
    observer.answered(SERVER.host(), proxied, new Origin(REALM, REALM).refusal(proxied, quoting));
    refuse(pull(), Result.USER_DATA_NOT_RECOGNIZED, "it is corrupt: confidential");
    assertThat(listed()).hasSize(3).asString().doesNotContain("confidential");
  }

  @Test
  void silenceAndAnAnswerWithoutAResultAreRefusals() {
    Packet push = HSS.request(CommandCode.PUSH_NOTIFICATION);
    observer.pushed(SERVER.host(), push, "RepositoryData", null);
    observer.pushed(SERVER.host(), push, "RepositoryData", push.answer(false));
    assertThat(listed())
        .map(one -> one.refusal().detail())
        .containsExactly("no answer came in time", "the answer has no result");
  }

  @Test
  void aMalformedRequestIsStillDescribed() {
    Packet request = pull();
    Avps user = new Avps().add(Attribute.PUBLIC_IDENTITY, new byte[] {'x', (byte) 0xFF, '\n'});
    request
        .avps()
        .add(Attribute.USER_IDENTITY, user)
        .add(Attribute.USER_IDENTITY, user)
        .add(Attribute.DATA_REFERENCE, 99)
        .add(Attribute.SERVICE_INDICATION, "s".repeat(100_000));
    refuse(request, Result.AVP_OCCURS_TOO_MANY_TIMES, "twice");
    assertThat(listed().get(0).identity()).isEqualTo("x\uFFFD?");
    assertThat(listed().get(0).subject()).startsWith("99 sss").hasSize(TraceEntry.MAX_TEXT);
  }

  private static Packet pull() {
    return SERVER.request(CommandCode.USER_DATA);
  }

  private void refuse(Packet request, Result result, String detail) {
    observer.answered(
        SERVER.host(), request, HSS.refusal(request, new RejectedException(result, detail)));
  }

  private List<TraceEntry> listed() {
    return traceLog.refusals(TraceLog.KEPT, any -> true).traceEntries();
  }
}
