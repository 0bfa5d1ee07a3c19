package io.shardhss.it.interop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.diameter.wire.Result;
import io.shardhss.it.fixture.Documents;
import io.shardhss.it.fixture.ScriptedPeer;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.Api;
import io.shardhss.load.rig.LocalNode;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** SIPp registers through Kamailio's I-CSCF and S-CSCF, with the files in deploy/kamailio. */
class KamailioIT {

  private static final Duration TIMEOUT = Duration.ofMinutes(1);

  private static final String PASSWORD = "secret";

  private static final String KEYS =
      ", \"aka\": {\"k\": \"%s\", \"op\": \"%s\"}".formatted(Kamailio.KEYS.k(), Kamailio.KEYS.op());

  private final LocalNode node = TestBed.node();
  private final Api api = node.api();
  private final String user = TestBed.unique("phone");
  private final String uri = "sip:" + user + "@ims.test";
  private final Kamailio kamailio = new Kamailio(node, "ims.test");

  @BeforeAll
  static void requireKamailio() {
    Kamailio.require();
  }

  @AfterEach
  void stopKamailio() {
    kamailio.close();
  }

  @ParameterizedTest
  @CsvSource({
    "AKAv1-MD5, true, AKAv1-MD5",
    "3GPP-Digest, true, MD5",
    "MD5, true, MD5",
    "HSS-Selected, true, AKAv1-MD5",
    "HSS-Selected, false, MD5"
  })
  void aWatcherIsToldOfRegistrationAndDeregistration(
      String algorithm, boolean hasKeys, String challenge) throws IOException {
    provision(hasKeys);
    kamailio.start(algorithm);
    try (ScriptedPeer watcher = watcher()) {
      Kamailio.Exchange exchange = register(PASSWORD, 600);
      assertThat(exchange.statuses()).as(exchange.messages()).isEqualTo(Kamailio.ACCEPTED);
      assertThat(exchange.messages())
          .contains("algorithm=" + challenge, "P-Associated-URI: <" + uri + ">", ">;expires=");
      assertTold(watcher, 1);
      assertThat(registration("scscf")).isEqualTo(kamailio.scscf());

      assertThat(register(PASSWORD, 0).statuses()).isEqualTo(Kamailio.ACCEPTED);
      assertTold(watcher, 0);
    }
  }

  /** Kamailio does not report the failure to the HSS, so the authentication stays pending. */
  @Test
  void aWrongPasswordIsRefusedAndRegistersNobody() throws IOException {
    provision(false);
    kamailio.start("3GPP-Digest");
    assertThat(register("wrong", 600).statuses()).isEqualTo(Kamailio.REFUSED);
    assertThat(registration("state")).isEqualTo("AUTHENTICATION_PENDING");
  }

  @Test
  void kamailioAnswersTheOperatorsDeregistration() throws IOException {
    provision(false);
    kamailio.start("3GPP-Digest");
    try (ScriptedPeer watcher = watcher()) {
      assertThat(register(PASSWORD, 600).statuses()).isEqualTo(Kamailio.ACCEPTED);
      assertTold(watcher, 1);
      double before = confirmedTerminations();

      Api.Answer answer = api.send("POST", "/v1/subscribers/" + user + "/deregistration", "");
      assertThat(answer.json().path("ended").asInt()).as(answer.body()).isOne();
      assertTold(watcher, 0);
      await().atMost(TIMEOUT).until(() -> confirmedTerminations() > before);
    }
  }

  private void provision(boolean hasKeys) {
    api.put(
        "/v1/subscribers/" + user,
        """
        {"privateIdentities": [{"id": "%s@ims.test", "password": "%s"%s}], "publicIdentities": [{"uri": "%s"}]}\
        """
            .formatted(user, PASSWORD, hasKeys ? KEYS : "", uri));
  }

  private Kamailio.Exchange register(String password, int expires) {
    return kamailio.register(user, password, expires);
  }

  private ScriptedPeer watcher() throws IOException {
    ScriptedPeer watcher = ScriptedPeer.server(node);
    List<Topic> topics = List.of(Topic.of(DataReference.IMS_USER_STATE));
    assertThat(watcher.ask(watcher.requests().subscribe(uri, topics)).result())
        .isEqualTo(Result.SUCCESS);
    return watcher;
  }

  /** State 3, authentication pending, may come first or be overtaken. */
  private static void assertTold(ScriptedPeer watcher, int state) throws IOException {
    String news;
    do {
      news = Documents.brief(watcher.reply(Result.SUCCESS));
    } while (news.equals("Sh-IMS-Data(IMSUserState(3))"));
    assertThat(news).isEqualTo("Sh-IMS-Data(IMSUserState(" + state + "))");
  }

  private String registration(String field) {
    return api.get("/v1/identities/" + Api.segment(uri) + "/registration")
        .json()
        .path(field)
        .asText();
  }

  private double confirmedTerminations() {
    return api.metric("hss_requests_total{command=\"Cx-RTR\",result=\"2001\"}").orElse(0);
  }
}
