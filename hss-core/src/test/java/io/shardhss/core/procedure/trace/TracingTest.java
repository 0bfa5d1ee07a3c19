package io.shardhss.core.procedure.trace;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardhss.core.model.async.UnavailableException;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.Msisdn;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.value.InvalidValueException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Two members, and one subscriber. */
class TracingTest {
  private static final String ALICE = "sip:alice@ims.test";
  private static final List<Identity> KIN =
      List.of(
          new PublicIdentity(ALICE),
          new PublicIdentity("sip:room-![0-9]+!@ims.test"),
          new Msisdn("15550100"),
          new Imsi("001010000000001"),
          new PrivateIdentity("alice@ims.test"));

  private Instant now = Instant.parse("2030-01-01T00:00:00Z");
  private boolean secondIsSilent;
  private boolean storeIsAway;
  private TraceCursor cursor;
  private final Clock clock = new Hands();
  private final TraceLog first = new TraceLog(clock);
  private final TraceLog second = new TraceLog(clock);
  private final Tracing tracing = new Tracing(new Members(), new OneSubscriber(), clock);

  @Test
  void anyIdentityOfASubscriberStandsForAllOfThem() {
    follow("001010000000001");
    List<String> relatedIdentities =
        List.of(
            "SIP:alice@IMS.test;lr", "sip:room-7@ims.test", "tel:+1-555-0100", "alice@IMS.test");
    relatedIdentities.forEach(user -> happen(first, user));
    List.of("sip:Alice@ims.test", "sip:room-x@ims.test", "1555010").forEach(u -> happen(first, u));
    assertThat(users(follow("001010000000001"))).isEqualTo(relatedIdentities);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Customer 7", "<sip:alice@ims.test>", "tel:+1 555 0100", "00101 0000000001"})
  void aSubscriberIsTracedByItsIdOrByAPastedIdentity(String user) {
    follow(user);
    List.of(ALICE, "sip:bob@ims.test", "15550100").forEach(one -> happen(first, one));
    assertThat(users(follow(user))).containsExactly(ALICE, "15550100");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "user unknown",
        "E5001",
        "5001",
        "USER_UNKNOWN",
        "as1 sh-pull",
        "001 555\u00a00999"
      })
  void aFilterFindsARefusalByItsWordsBehindHundredsOfOthers(String filter) {
    first.refused(unknown("tel:+15550999", "nobody has it"));
    IntStream.range(0, 500)
        .forEach(n -> first.refused(traceEntry(TraceEntry.Kind.REQUEST, "other")));
    assertThat(refused(filter)).containsExactly("tel:+15550999");
    assertThat(refused("E5002")).isEmpty();
  }

  @Test
  void allMembersForgetTheRefusalsAndTracesOfAnErasedSubscriber() {
    follow(ALICE);
    happen(second, ALICE);
    first.refused(unknown("SIP:alice@IMS.test;lr", "it is barred"));
    second.refused(unknown("sip:room-7@ims.test", "it is barred"));
    second.refused(unknown("sip:bob@ims.test", "it does not go with \"alice@ims.test\""));
    second.refused(unknown("sip:carol@ims.test", "it is barred"));
    tracing.forget(KIN);
    assertThat(refused("")).containsExactly("sip:carol@ims.test");
    assertThat(follow(ALICE).items()).isEmpty();
  }

  @Test
  void aNumberThatNobodyHasIsTracedWithItsTelUri() {
    follow("+15550999");
    happen(first, "15550999");
    happen(first, "tel:+15550999");
    assertThat(follow("+15550999").items()).hasSize(2);
  }

  @Test
  void aMalformedIdentityIsTracedByItsText() {
    follow("sip:no body");
    happen(first, "sip:no body");
    assertThat(follow("sip:no body").items()).hasSize(1);
  }

  @Test
  void aNewReaderOfARunningTraceBeginsNow() {
    follow(ALICE);
    happen(first, ALICE);
    cursor = null;
    assertThat(follow(ALICE).items()).isEmpty();
    assertThat(follow(ALICE).items()).isEmpty();
  }

  @Test
  void theMembersEntriesComeInTheOrderOfTimeAndOnce() {
    follow(ALICE);
    List.of(second, first, second).forEach(member -> happen(member, ALICE));
    assertThat(follow(ALICE).items()).map(Tracing.Seen::node).containsExactly("2", "1", "2");
    assertThat(follow(ALICE).items()).isEmpty();
  }

  @Test
  void whatIsPushedOutUnreadIsCounted() {
    follow(ALICE);
    IntStream.range(0, 1007).forEach(n -> happen(first, ALICE));
    Tracing.News news = follow(ALICE);
    assertThat(news.items()).hasSize(1000);
    assertThat(news.missed()).isEqualTo(7);
    assertThat(follow(ALICE).missed()).isZero();
  }

  @Test
  void aSilentMemberIsNamedAndLaterGoesOnWhereItWas() {
    follow(ALICE);
    happen(second, ALICE);
    follow(ALICE);
    secondIsSilent = true;
    happen(second, "15550100");
    assertThat(follow(ALICE).silent()).containsExactly("2");
    secondIsSilent = false;
    assertThat(users(follow(ALICE))).containsExactly("15550100");
  }

  @Test
  void aTraceKeepsItsIdentitiesWhileTheStoreIsAway() {
    follow(ALICE);
    storeIsAway = true;
    follow(ALICE);
    happen(first, "15550100");
    assertThat(users(follow(ALICE))).containsExactly("15550100");
  }

  @Test
  void aTraceEndsThirtySecondsAfterItsLastCallAndALateReaderIsTold() {
    follow(ALICE);
    now = now.plusSeconds(29);
    assertThat(follow(ALICE).interrupted()).isFalse();
    now = now.plusSeconds(30);
    happen(first, ALICE);
    assertThat(first.isTracing()).isFalse();
    assertThat(follow(ALICE).interrupted()).isTrue();
  }

  @Test
  void aTraceBeyondTheLimitIsRefusedAndTheOthersGoOn() {
    IntStream.range(0, 32).forEach(n -> tracing.follow("user" + n, null).orThrow());
    assertThat(tracing.follow(ALICE, null).isRefused(Reason.CONFLICT)).isTrue();
    assertThat(follow("user0").silent()).isEmpty();
  }

  @Test
  void aFloodOfOneKindOfRefusalLeavesTheOtherInTheAnswer() {
    first.refused(traceEntry(TraceEntry.Kind.CONNECTION, "peer"));
    IntStream.range(0, 3000)
        .forEach(n -> first.refused(traceEntry(TraceEntry.Kind.REQUEST, "u" + n)));
    assertThat(tracing.refusals(3, "").items())
        .map(seen -> seen.traceEntry().identity())
        .containsExactly("u2999", "u2998", "peer");

    IntStream.range(0, 3000)
        .forEach(n -> second.refused(traceEntry(TraceEntry.Kind.CONNECTION, "c" + n)));
    assertThat(tracing.refusals(4, "").items())
        .map(seen -> seen.traceEntry().identity())
        .containsExactly("c2999", "c2998", "u2999", "u2998");
  }

  @Test
  void aPeersTextIsKeptAsOneBoundedLine() {
    assertThat(traceEntry(TraceEntry.Kind.REQUEST, "a\n\u001b\ud800b").identity())
        .isEqualTo("a???b");
    assertThat(traceEntry(TraceEntry.Kind.REQUEST, "😀".repeat(600)).identity())
        .isEqualTo("😀".repeat(511) + "…");
  }

  @Test
  void textThatIsNoCursorIsRefused() {
    for (String text : List.of("", "a_b", "a_b-", "a_" + "z".repeat(13) + "-0", "-1")) {
      assertThatThrownBy(() -> TraceCursor.parse(text)).isInstanceOf(InvalidValueException.class);
    }
  }

  private Tracing.News follow(String user) {
    Tracing.News news = tracing.follow(user, cursor).orThrow();
    cursor = TraceCursor.parse(news.next().toString());
    return news;
  }

  private static List<String> users(Tracing.News news) {
    return news.items().stream().map(seen -> seen.traceEntry().identity()).toList();
  }

  private void happen(TraceLog member, String user) {
    member.trace(List.of(user), () -> traceEntry(TraceEntry.Kind.REQUEST, user));
  }

  private TraceEntry traceEntry(TraceEntry.Kind kind, String user) {
    now = now.plus(Duration.ofMillis(1));
    return new TraceEntry(now, kind, null, null, null, null, user, null, null, null, null);
  }

  private List<String> refused(String filter) {
    return tracing.refusals(200, filter).items().stream()
        .map(seen -> seen.traceEntry().identity())
        .toList();
  }

  private TraceEntry unknown(String user, String detail) {
    now = now.plus(Duration.ofMillis(1));
    return new TraceEntry(
        now,
        TraceEntry.Kind.REQUEST,
        "Sh-Pull",
        "as1",
        null,
        null,
        user,
        null,
        new TraceEntry.Result(5001, true, "DIAMETER_ERROR_USER_UNKNOWN"),
        new TraceEntry.Refusal("step 2", detail),
        null);
  }

  private final class OneSubscriber implements Tracing.Owners {
    @Override
    public CompletableFuture<List<Identity>> identitiesOfOwner(Identity identity) {
      return answer(KIN.contains(identity));
    }

    @Override
    public CompletableFuture<List<Identity>> identitiesOf(SubscriberId id) {
      return answer(id.name().equals("Customer 7"));
    }

    private CompletableFuture<List<Identity>> answer(boolean exists) {
      return storeIsAway
          ? failedFuture(UnavailableException.nothingHappened("the store is out of reach"))
          : completedFuture(exists ? KIN : List.of());
    }
  }

  private final class Members implements TraceLogs {
    @Override
    public List<Reply> follow(TraceLog.Follow request) {
      return ask(member -> member.follow(request));
    }

    @Override
    public List<Reply> refusals(int limit, String filter) {
      return ask(
          member ->
              member.refusals(limit, entry -> new TraceFilter(filter).matches("node", entry)));
    }

    @Override
    public void forget(Set<String> names) {
      List.of(first, second).forEach(member -> member.forget(names));
    }

    private List<Reply> ask(Function<TraceLog, TraceLog.Excerpt> question) {
      return List.of(
          new Reply("1", question.apply(first)),
          new Reply("2", secondIsSilent ? null : question.apply(second)));
    }
  }

  private final class Hands extends Clock {
    @Override
    public Instant instant() {
      return now;
    }

    @Override
    public ZoneId getZone() {
      return ZoneOffset.UTC;
    }

    @Override
    public Clock withZone(ZoneId zone) {
      return this;
    }
  }
}
