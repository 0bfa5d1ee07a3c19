package io.shardhss.core.network;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.data.Datum;
import io.shardhss.core.data.Topic;
import io.shardhss.core.identity.PrivateIdentity;
import io.shardhss.core.port.Gateway;
import io.shardhss.core.settings.DataReference;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The gateway gives what the test has put into {@code fresh}. */
class WhereaboutsTest {
  private static final Instant NOW = Instant.parse("2030-01-01T12:00:00Z");

  private final List<String> asked = new ArrayList<>();
  private final Map<Domain, Attachment> stored = new HashMap<>();
  private final Map<Domain, Attachment> fresh = new HashMap<>();

  /**
   * Annex E, leaf by leaf. A node is: - not registered, or its homogeneous support (Y, N, or ? for
   * none), then r if it supports retrieval, then what it would answer (y or n, and the minute of
   * the activity), g for Gn/Gp and p for purged.
   */
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          # MME, SGSN, answer, minute, asked
          -,     -,     false,   , ''
          Yp,    -,     false,   , ''
          Y,     Ng,    false,   , ''
          Y,     Ngp,   true,    , ''
          Y,     -,     true,    , ''
          Y,     Y,     true,    , ''
          Nry1,  Nry2,  false,   , ''
          Yry1,  N,          ,   , ''
          Y,     Nrn2,       ,   , ''
          Yry1,  Nrn2,  false,  2, eps ps
          Yry3,  Nrn2,  true,   3, eps ps
          ?,     -,          ,   , ''
          ?ry1,  ?,          ,   , ''
          ?ry1,  ?rn2,  false,  2, eps ps
          ?ry1,  ?ry2,  true,   2, eps ps
          ?ry1,  -,     true,   1, eps
          -,     ?rn1,  false,  1, ps
          ?ry1,  Y,     true,    , eps
          Nry3,  ?rn1,  false,   , ps
          ?ry1,  N,          ,   , eps
          ?ry1,  Nrn2,  false,  2, eps ps
          ?ry3,  Nrn2,  true,   3, eps ps
          ?r,    -,          ,   , eps
          Yry1,  Nr,         ,   , eps ps
          """)
  void termination(String mme, String sgsn, Boolean supported, Integer minute, String nodes) {
    attach(Domain.EPS, mme);
    attach(Domain.PS, sgsn);
    Datum.Termination answer = (Datum.Termination) find(Topic.of(DataReference.TADS_INFORMATION));
    assertThat(answer.supported()).isEqualTo(supported);
    assertThat(answer.latest() == null ? null : answer.latest().at())
        .isEqualTo(minute == null ? null : NOW.plusSeconds(60L * minute));
    assertThat(String.join(" ", asked.stream().sorted().toList())).isEqualTo(nodes);
  }

  @Test
  void aNodeThatDoesNotAnswerIsTakenByItsLastContact() {
    attach(Domain.FIVE_GS, "?ry1");
    stored.putAll(fresh);
    fresh.clear();
    assertThat(((Datum.Termination) find(Topic.of(DataReference.TADS_INFORMATION))).supported())
        .isTrue();
  }

  @Test
  void aLocationThatCannotBeFetchedIsTheStoredOneWithItsAge() {
    stored.put(Domain.CS, located(Map.of(Place.LOCATION_NUMBER, "old="), 90));
    assertThat(locate(Domain.CS, Locating.Wish.ACTIVE_RETRIEVAL))
        .isEqualTo(new Datum.Located(Domain.CS, Map.of(Place.LOCATION_NUMBER, "old="), 90, false));
    fresh.put(Domain.CS, located(Map.of(Place.LOCATION_NUMBER, "new="), 0));
    assertThat(locate(Domain.CS))
        .isEqualTo(new Datum.Located(Domain.CS, Map.of(Place.LOCATION_NUMBER, "new="), 0, false));
    assertThat(locate(Domain.CS, Locating.Wish.ACTIVE_RETRIEVAL).current()).isTrue();
  }

  @Test
  void onlyMapAndActiveRetrievalNeedTheGateway() {
    locate(Domain.EPS);
    locate(Domain.PS, Locating.Wish.SERVING_NODES_ONLY);
    find(Topic.of(DataReference.USER_STATE).with(Domain.FIVE_GS));
    assertThat(asked).isEmpty();
    locate(Domain.EPS, Locating.Wish.ACTIVE_RETRIEVAL);
    find(Topic.of(DataReference.USER_STATE).with(Domain.PS));
    assertThat(asked).containsExactly("eps", "ps");
  }

  @Test
  void aRequestSaysWhichPartsItWants() {
    Map<Place, String> places =
        Map.of(
            Place.MME_NAME,
            "mme",
            Place.TRACKING_AREA_ID,
            "APEQAAE=",
            Place.RAT_TYPE,
            "1004",
            Place.TIME_ZONE,
            "+4",
            Place.DAYLIGHT_SAVING_TIME,
            "0");
    stored.put(Domain.EPS, located(places, 60 * 24 * 365));
    stored.put(Domain.CS, located(Map.of(Place.TRACKING_AREA_ID, "APEQAAE="), 0));
    assertThat(locate(Domain.EPS).places())
        .containsOnlyKeys(Place.MME_NAME, Place.TRACKING_AREA_ID);
    assertThat(locate(Domain.EPS).age()).isEqualTo(32767);
    assertThat(locate(Domain.EPS, Locating.Wish.TIME_ZONE, Locating.Wish.RAT_TYPE).places())
        .isEqualTo(places);
    assertThat(locate(Domain.EPS, Locating.Wish.SERVING_NODES_ONLY).places())
        .containsOnlyKeys(Place.MME_NAME);
    assertThat(locate(Domain.EPS, Locating.Wish.TIME_ZONE_ONLY).places())
        .containsOnlyKeys(Place.MME_NAME, Place.TIME_ZONE, Place.DAYLIGHT_SAVING_TIME);
    assertThat(locate(Domain.CS).isEmpty()).isTrue();
    assertThat(locate(Domain.CS, Locating.Wish.EPS_IN_CS).isEmpty()).isFalse();
  }

  @Test
  void aNodeThatHasGivenNoStateYieldsNotProvided() {
    Topic state = Topic.of(DataReference.USER_STATE);
    assertThat(find(state.with(Domain.PS)).isEmpty()).isTrue();
    stored.putAll(Map.of(Domain.PS, located(Map.of(), 0), Domain.CS, located(Map.of(), 0)));
    assertThat(find(state.with(Domain.PS))).isEqualTo(new Datum.Presence(Domain.PS, 5));
    assertThat(find(state.with(Domain.CS))).isEqualTo(new Datum.Presence(Domain.CS, 3));
  }

  private void attach(Domain domain, String node) {
    Matcher answer = Pattern.compile("([yn])([0-9])").matcher(node);
    RadioContact contact =
        answer.find()
            ? new RadioContact(
                answer.group(1).equals("y"),
                NOW.plusSeconds(60 * Long.parseLong(answer.group(2))),
                1004,
                null)
            : null;
    Boolean homogeneous = node.startsWith("?") ? null : node.startsWith("Y");
    if (!node.equals("-")) {
      stored.put(
          domain,
          new Attachment(
              null,
              null,
              new Attachment.Voice(
                  node.contains("p"), node.contains("g"), homogeneous, node.contains("r"), null)));
      fresh.put(
          domain,
          new Attachment(null, null, new Attachment.Voice(false, false, null, true, contact)));
    }
  }

  private static Attachment located(Map<Place, String> places, int minutesAgo) {
    return new Attachment(
        null,
        new Location(places, NOW.minus(Duration.ofMinutes(minutesAgo))),
        Attachment.Voice.UNKNOWN);
  }

  private Datum.Located locate(Domain domain, Locating.Wish... wishes) {
    return (Datum.Located) find(Topic.of(DataReference.LOCATION_INFORMATION).with(domain), wishes);
  }

  private Datum find(Topic topic, Locating.Wish... wishes) {
    Gateway gateway =
        question -> {
          asked.add(question.domain().label());
          return completedFuture(network(fresh));
        };
    return new Whereabouts(gateway, Clock.fixed(NOW, ZoneOffset.UTC))
        .find(
            new Terminal(new PrivateIdentity("a@b"), null, null, network(stored)),
            topic,
            new Locating(Set.of(wishes), null))
        .join();
  }

  private static Network network(Map<Domain, Attachment> attachments) {
    return new Network(attachments, IpBinding.NONE, null, null, null, null, false);
  }
}
