package io.shardhss.core.procedure.sh;

import static io.shardhss.core.fixture.SubscriberUnderTest.A;
import static io.shardhss.core.fixture.SubscriberUnderTest.B;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.entity.settings.SettingsEvent;
import io.shardhss.core.entity.subscriber.ChangeRequest;
import io.shardhss.core.entity.subscriber.IntentRequest;
import io.shardhss.core.fixture.SubscriberUnderTest;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.data.Edits;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.GroupId;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.ServerName;
import io.shardhss.core.model.settings.ApplicationServer;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.core.model.settings.FilterCriterion;
import io.shardhss.core.model.settings.ServiceProfile;
import io.shardhss.core.model.value.Done;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** TS 29.328 §7.6.5 and §7.6.11. Server A watches its criteria. */
class CriteriaRulesTest {
  private static final Topic OWN =
      Topic.of(DataReference.INITIAL_FILTER_CRITERIA).with(new ServerName("SIP:A;lr"));

  private final SubscriberUnderTest subscriber = new SubscriberUnderTest();

  @BeforeEach
  void watch() {
    store("3 a x y", "2 a x", "1 a", "4 b z");
    subscriber.provision("alice home phone", "work office phone");
    subscriber.watch(A, "alice", null, OWN);
  }

  @Test
  void aCriterionIsMaskedOnceAllItsDsaisAreInactive() {
    assertThat(priorities(subscriber.pull("alice", null, OWN))).containsExactly(1, 2, 3);
    dsai(A, "y", false).orThrow();
    assertThat(subscriber.news()).isEmpty();
    dsai(A, "x", false).orThrow();
    assertThat(subscriber.news()).map(CriteriaRulesTest::priorities).containsExactly(List.of(1));
    assertThat(priorities(subscriber.pull("work", null, OWN))).containsExactly(1, 2, 3);
  }

  @Test
  void aServerHasToDoOnlyWithItsOwnCriteriaAndDsais() {
    assertThat(subscriber.pull("alice", null, OWN.with(new ServerName("sip:b"))))
        .isEqualTo(Reason.OPERATION_NOT_ALLOWED);
    assertThat(dsai(B, "x", false).isRefused(Reason.OPERATION_NOT_ALLOWED)).isTrue();
    assertThat(dsai(B, "unknown", false).isRefused(Reason.DSAI_NOT_AVAILABLE)).isTrue();
    subscriber.change(
        new SettingsEvent.ServerStored(
            B, new ApplicationServer(null, Set.of(), Set.of(), Set.of())));
    assertThat(dsai(B, "x", false).isRefused(Reason.OPERATION_NOT_ALLOWED)).isTrue();
    dsai(B, "z", false).orThrow();
  }

  @Test
  void aDsaiThatTwoServersShareCannotBeSetByOne() {
    store("1 a x", "2 b x");
    assertThat(dsai(A, "x", false).isRefused(Reason.OPERATION_NOT_ALLOWED)).isTrue();
  }

  @Test
  void anEditOfTheProfileIsToldOnlyWhereItChangesTheServersCriteria() {
    store("1 a", "2 a x", "3 a y", "5 b");
    review().orThrow();
    assertThat(subscriber.news()).isEmpty();
    store("5 b");
    review().orThrow();
    assertThat(subscriber.news()).containsExactly(new Datum.Criteria(List.of()));
  }

  @Test
  void aNodeWithOlderSettingsNeverTakesAWatcherBack() {
    Settings older = subscriber.settings;
    store("9 a");
    review().orThrow();
    subscriber.settings = older;
    assertThat(review().isRefused(Reason.SETTINGS_LAG)).isTrue();
    assertThat(subscriber.news()).map(CriteriaRulesTest::priorities).containsExactly(List.of(9));
  }

  @Test
  void anIntentHoldsUpReadersAndTakesEffectOnlyIfItsGroupCarriesItOut() {
    for (boolean carriedOut : List.of(false, true)) {
      ShRequest edit =
          subscriber.edit(
              A,
              "alice",
              null,
              DataReference.DSAI,
              new Edits(null, Map.of("x", false), null, null));
      long ticket =
          subscriber
              .ask(Author.peer(A), new PrepareIntent(edit, SubscriberUnderTest.GROUP))
              .orThrow()
              .tickets();
      subscriber.ask(
          Author.HSS, new IntentRequest.Conclude(SubscriberUnderTest.GROUP, ticket - 1, true));
      GroupId beforeAnErasure = GroupId.fresh(SubscriberUnderTest.ID, new Random(2));
      subscriber.ask(Author.HSS, new IntentRequest.Conclude(beforeAnErasure, ticket, true));
      assertThat(subscriber.pull("alice", null, OWN)).isEqualTo(Reason.INTENT_OPEN);
      assertThat(subscriber.news()).isEmpty();
      subscriber.ask(
          Author.HSS, new IntentRequest.Conclude(SubscriberUnderTest.GROUP, ticket, carriedOut));
      assertThat(priorities(subscriber.pull("alice", null, OWN)).contains(2))
          .isEqualTo(!carriedOut);
    }
    assertThat(subscriber.news()).hasSize(1);
  }

  @Test
  void anAuthorThatWasBehindIsToldOfItsOwnUpdate() {
    Topic dsai = Topic.of(DataReference.DSAI).tagged("x");
    subscriber.watch(A, "alice", null, dsai);
    for (boolean active : List.of(false, true)) {
      Edits edits = new Edits(null, Map.of("x", active), null, null);
      Author author = active ? Author.peer(A) : Author.API;
      subscriber
          .ask(author, subscriber.edit(A, "alice", null, DataReference.DSAI, edits))
          .orThrow();
    }
    assertThat(subscriber.news()).contains(new Datum.Dsai("x", true));
  }

  private Outcome<Done> review() {
    return subscriber.ask(
        Author.HSS, new ChangeRequest.RefreshSettings(subscriber.settings.revision()));
  }

  private Outcome<ShReading> dsai(HostName server, String tag, boolean active) {
    return subscriber.ask(
        Author.peer(server),
        subscriber.edit(
            server,
            "alice",
            null,
            DataReference.DSAI,
            new Edits(null, Map.of(tag, active), null, null)));
  }

  /** Each criterion is its priority, its server and its tags. */
  private void store(String... criteria) {
    subscriber.change(
        new SettingsEvent.ProfileStored(
            SubscriberUnderTest.VOICE,
            new ServiceProfile(
                Stream.of(criteria)
                    .map(text -> List.of(text.split(" ")))
                    .map(
                        words ->
                            new FilterCriterion(
                                Integer.parseInt(words.get(0)),
                                null,
                                new ServerName("sip:" + words.get(1)),
                                null,
                                null,
                                false,
                                false,
                                null,
                                words.subList(2, words.size())))
                    .toList())));
  }

  private static List<Integer> priorities(Object datum) {
    return ((Datum.Criteria) datum).criteria().stream().map(FilterCriterion::priority).toList();
  }
}
