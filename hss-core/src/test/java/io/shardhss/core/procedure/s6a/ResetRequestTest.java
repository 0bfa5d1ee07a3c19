package io.shardhss.core.procedure.s6a;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.entity.Context;
import io.shardhss.core.entity.settings.Resets;
import io.shardhss.core.entity.settings.SettingsEvent;
import io.shardhss.core.fixture.SimUnderTest;
import io.shardhss.core.fixture.SubscriberUnderTest;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Decision;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.HostName;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Who owes an MME a reset (TS 29.272 §5.2.4.1). */
class ResetRequestTest {
  private static final HostName MME = new HostName("mme1");
  private static final HostName FIRST = new HostName("hss1");
  private static final HostName SECOND = new HostName("hss2");
  private static final HostName LATER = new HostName("hss3");

  private final SubscriberUnderTest hss = new SimUnderTest().subscriber;

  @BeforeEach
  void nameMembers() {
    hss.change(new SettingsEvent.NodeNamed(FIRST));
    hss.change(new SettingsEvent.NodeNamed(SECOND));
  }

  @Test
  void eachMemberSendsItsOwnAndALaterOneOnlyWhileNoneWasAnswered() {
    assertThat(ask(new ResetRequest.Begin(List.of(), List.of())).orThrow())
        .containsExactly(MME, new HostName("mme2"));
    assertThat(owed().isDueFrom(LATER)).isTrue();

    ask(new ResetRequest.Confirm(MME, owed().revision(), FIRST));
    assertThat(Stream.of(FIRST, SECOND, LATER).filter(owed()::isDueFrom)).containsExactly(SECOND);
    ask(new ResetRequest.Confirm(MME, owed().revision(), SECOND));
    assertThat(owed()).isNull();
  }

  @Test
  void aNewResetCoversAnUnansweredOneAndIsNotEndedByItsAnswer() {
    ask(new ResetRequest.Begin(List.of(MME), List.of("00101")));
    long first = owed().revision();
    ask(new ResetRequest.Begin(List.of(MME), List.of("00102")));
    ask(new ResetRequest.Confirm(MME, first, FIRST));

    assertThat(owed().userIdsFrom(FIRST)).containsExactly("00101", "00102");
    assertThat(owed().isDueFrom(FIRST)).isTrue();
  }

  @Test
  void aMemberThatStillOwesAWiderResetSendsThat() {
    ask(new ResetRequest.AfterRestore(Instant.EPOCH));
    ask(new ResetRequest.Confirm(MME, owed().revision(), FIRST));
    ask(new ResetRequest.Begin(List.of(MME), List.of("00102")));

    assertThat(owed().userIdsFrom(FIRST)).containsExactly("00102");
    assertThat(owed().userIdsFrom(SECOND)).isEmpty();
  }

  @Test
  void aRestoreLeadsToOneResetAndOnlyAnMmeGetsAny() {
    ask(new ResetRequest.AfterRestore(Instant.EPOCH));
    Resets.Owed first = owed();
    ask(new ResetRequest.AfterRestore(Instant.EPOCH));

    assertThat(owed()).isNotNull().isEqualTo(first);
    assertThat(
            ask(new ResetRequest.Begin(List.of(new HostName("cscf1")), List.of()))
                .isRefused(Reason.INVALID))
        .isTrue();
  }

  private Resets.Owed owed() {
    return hss.settings.resets().owed().get(MME);
  }

  private <R> Outcome<R> ask(ResetRequest<R> request) {
    Decision<R> decision =
        request.decide(hss.settings, new Context(Instant.EPOCH, Author.API, null, hss.settings, 1));
    decision.events().forEach(event -> hss.change((SettingsEvent) event));
    return decision.outcome();
  }
}
