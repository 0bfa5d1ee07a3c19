package io.shardhss.core.procedure.sh;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.locating.port.Gateway;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.network.Attachment;
import io.shardhss.core.model.network.Domain;
import io.shardhss.core.model.network.IpBinding;
import io.shardhss.core.model.network.Location;
import io.shardhss.core.model.network.LocationField;
import io.shardhss.core.model.network.LocationRequest;
import io.shardhss.core.model.network.NetworkState;
import io.shardhss.core.model.network.TadsData;
import io.shardhss.core.model.network.Terminal;
import io.shardhss.core.model.settings.DataReference;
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
class NetworkQueriesTest {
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
    stored.put(Domain.CS, located(Map.of(LocationField.LOCATION_NUMBER, "old="), 90));
    assertThat(locate(Domain.CS, LocationRequest.Flag.ACTIVE_RETRIEVAL))
        .isEqualTo(
            new Datum.Located(Domain.CS, Map.of(LocationField.LOCATION_NUMBER, "old="), 90, false));
    fresh.put(Domain.CS, located(Map.of(LocationField.LOCATION_NUMBER, "new="), 0));
    assertThat(locate(Domain.CS))
        .isEqualTo(
            new Datum.Located(Domain.CS, Map.of(LocationField.LOCATION_NUMBER, "new="), 0, false));
    assertThat(locate(Domain.CS, LocationRequest.Flag.ACTIVE_RETRIEVAL).current()).isTrue();
  }

  @Test
  void onlyMapAndActiveRetrievalNeedTheGateway() {
    locate(Domain.EPS);
    locate(Domain.PS, LocationRequest.Flag.SERVING_NODES_ONLY);
    find(Topic.of(DataReference.USER_STATE).with(Domain.FIVE_GS));
    assertThat(asked).isEmpty();
    locate(Domain.EPS, LocationRequest.Flag.ACTIVE_RETRIEVAL);
    find(Topic.of(DataReference.USER_STATE).with(Domain.PS));
    assertThat(asked).containsExactly("eps", "ps");
  }

  @Test
  void aRequestSaysWhichPartsItWants() {
    Map<LocationField, String> places =
        Map.of(
            LocationField.MME_NAME,
            "mme",
            LocationField.TRACKING_AREA_ID,
            "APEQAAE=",
            LocationField.RAT_TYPE,
            "1004",
            LocationField.TIME_ZONE,
            "+4",
            LocationField.DAYLIGHT_SAVING_TIME,
            "0");
    stored.put(Domain.EPS, located(places, 60 * 24 * 365));
    stored.put(Domain.CS, located(Map.of(LocationField.TRACKING_AREA_ID, "APEQAAE="), 0));
    assertThat(locate(Domain.EPS).places())
        .containsOnlyKeys(LocationField.MME_NAME, LocationField.TRACKING_AREA_ID);
    assertThat(locate(Domain.EPS).age()).isEqualTo(32767);
    assertThat(
            locate(Domain.EPS, LocationRequest.Flag.TIME_ZONE, LocationRequest.Flag.RAT_TYPE)
                .places())
        .isEqualTo(places);
    assertThat(locate(Domain.EPS, LocationRequest.Flag.SERVING_NODES_ONLY).places())
        .containsOnlyKeys(LocationField.MME_NAME);
    assertThat(locate(Domain.EPS, LocationRequest.Flag.TIME_ZONE_ONLY).places())
        .containsOnlyKeys(
            LocationField.MME_NAME, LocationField.TIME_ZONE, LocationField.DAYLIGHT_SAVING_TIME);
    assertThat(locate(Domain.CS).isEmpty()).isTrue();
    assertThat(locate(Domain.CS, LocationRequest.Flag.EPS_IN_CS).isEmpty()).isFalse();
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
    TadsData contact =
        answer.find()
            ? new TadsData(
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

  private static Attachment located(Map<LocationField, String> places, int minutesAgo) {
    return new Attachment(
        null,
        new Location(places, NOW.minus(Duration.ofMinutes(minutesAgo))),
        Attachment.Voice.UNKNOWN);
  }

  private Datum.Located locate(Domain domain, LocationRequest.Flag... flags) {
    return (Datum.Located) find(Topic.of(DataReference.LOCATION_INFORMATION).with(domain), flags);
  }

  private Datum find(Topic topic, LocationRequest.Flag... flags) {
    Gateway gateway =
        question -> {
          asked.add(question.domain().label());
          return completedFuture(network(fresh));
        };
    return new NetworkQueries(gateway, Clock.fixed(NOW, ZoneOffset.UTC))
        .find(
            new Terminal(new PrivateIdentity("a@b"), null, null, network(stored)),
            topic,
            new LocationRequest(Set.of(flags), null))
        .join();
  }

  private static NetworkState network(Map<Domain, Attachment> attachments) {
    return new NetworkState(attachments, IpBinding.NONE, null, null, null, null, false);
  }
}
