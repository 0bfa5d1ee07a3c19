package io.shardhss.it.history;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Result;
import io.shardhss.it.fixture.Http;
import io.shardhss.it.fixture.ScriptedPeer;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.Api;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A subscriber's past, through the API of a running node. */
class HistoryIT {
  private final Api api = TestBed.node().api();
  private final Http http = new Http(api);
  private final String name = TestBed.unique("past");
  private final String uri = api.provision(name);
  private final String subscriber = "/v1/subscribers/" + name;
  private final String item = "/v1/identities/" + Api.segment(uri) + "/repository-data/svc";

  @Test
  void itTellsWhoChangedWhatTheNewestFirst() throws IOException {
    try (ScriptedPeer server = ScriptedPeer.server(TestBed.node())) {
      String peer = "peer:" + server.origin().host();
      server.update(uri, 0, "<a/>");
      server.watch(uri);
      http.status(
          "PUT", item, "{'sequenceNumber': 1, 'serviceData': '<b/>'}", "From", "night shift");
      http.status(
          "PUT",
          "/v1/identities/" + Api.segment(uri) + "/registration",
          "{'privateIdentity': '%s@ims.test', 'state': 'REGISTERED', 'scscf': 'sip:s'}"
              .formatted(name));

      JsonNode lines = lines("");
      assertThat(lines)
          .extracting(line -> line.get("author").asText() + " " + line.get("summary").asText())
          .containsExactly(
              "api " + uri + " is REGISTERED",
              "api:night shift Changed svc",
              peer + " " + server.origin().host() + " watches svc of " + uri,
              peer + " Created svc",
              "api Created the subscriber");
      assertThat(lines.get(1).findValuesAsText("serviceData")).containsExactly("<a/>", "<b/>");
      assertThat(lines("?kind=subscriber").at("/0/after")).isEqualTo(api.get(subscriber).json());
      assertThat(api.get(subscriber + "/watchers").json().findValuesAsText("server"))
          .containsExactly(server.origin().host().name());
    }
  }

  @Test
  void itSaysWhenAPasswordHasChangedAndNeverWhatItIs() {
    for (String parts : List.of("1 first", "1 second", "2 second")) {
      http.status(
          "PUT",
          subscriber,
          "{'privateIdentities': [{'id': '%1$s', 'password': '%3$s'}], 'publicIdentities': [{'uri': 'sip:%1$s-%2$s@ims.test'}]}"
              .formatted(name, parts.split(" ")[0], parts.split(" ")[1]));
    }
    assertThat(lines("").findValuesAsText("summary"))
        .startsWith(
            "Changed the subscriber",
            "Changed keys or passwords",
            "Changed the subscriber, and keys or passwords");
    assertThat(lines("").toString()).doesNotContain("first", "second");
  }

  @Test
  void pagesNeitherSkipNorRepeatALine() {
    IntStream.range(0, 7).forEach(n -> store(n, "v" + n));
    List<String> seen = new ArrayList<>();
    for (String after = ""; after != null; ) {
      JsonNode page =
          api.get(subscriber + "/history?serviceIndication=svc&limit=3&after=" + after).json();
      page.get("items").forEach(line -> seen.add(line.at("/after/serviceData").asText()));
      after = page.path("next").asText(null);
    }
    assertThat(seen).containsExactly("v6", "v5", "v4", "v3", "v2", "v1", "v0");
  }

  @Test
  void anOldValueIsShownAndComesBackAsANewUpdateThatWatchersHear() throws IOException {
    store(0, "old");
    String then = lines("").at("/0/at").asText();
    store(1, "new");
    assertThat(api.get(subscriber + "/history/" + then).json().findValuesAsText("serviceData"))
        .containsExactly("old");
    assertThat(
            api.get(subscriber + "/history/" + Instant.parse(then).minusNanos(1))
                .json()
                .get("repositoryData"))
        .isEmpty();
    assertThat(api.get(subscriber + "/history/2001-01-01T00:00:00Z").status()).isEqualTo(404);

    try (ScriptedPeer server = ScriptedPeer.server(TestBed.node())) {
      server.watch(uri);
      assertThat(restoreItem(then)).isEqualTo(200);
      assertThat(new String(server.nextRequest().avps().one(Attribute.USER_DATA).bytes(), UTF_8))
          .contains("<SequenceNumber>2<", ">old<");
    }
  }

  @Test
  void aDeletedSubscriberCanBeRestoredButItsDataNeverPassesToTheNextOwner() {
    store(0, "mine");
    String then = lines("").at("/0/at").asText();
    api.delete(subscriber);
    api.provision(name + "-next", uri);
    assertThat(restoreItem(then)).isEqualTo(409);
    assertThat(api.get(item).status()).isEqualTo(404);

    api.delete(subscriber + "-next");
    assertThat(http.status("POST", subscriber + "/restore", "{'at': '%s'}".formatted(then)))
        .isEqualTo(201);
    assertThat(restoreItem(then)).isEqualTo(201);
    assertThat(api.get(item).json().get("serviceData").asText()).isEqualTo("mine");
  }

  @Test
  void dataThatWentWithItsSubscriberComesBackWithIt() {
    store(0, "mine");
    api.delete(subscriber);
    String undo =
        "{'before': '%s', 'identity': '%s', 'serviceIndication': 'svc'"
            .formatted(lines("?kind=repository-data").at("/0/at").asText(), uri);
    assertThat(http.status("POST", subscriber + "/restore", undo + "}")).isEqualTo(409);
    assertThat(
            http.send("POST", subscriber + "/restore", undo + ", 'complete': true, 'dryRun': true}")
                .body())
        .containsSubsequence("Created the subscriber", "Created svc", "mine");
    assertThat(api.get(subscriber).status()).isEqualTo(404);

    assertThat(http.status("POST", subscriber + "/restore", undo + ", 'complete': true}"))
        .isEqualTo(201);
    assertThat(api.get(item).json().get("serviceData").asText()).isEqualTo("mine");
  }

  @Test
  void dataThatWentWithItsIdentityCanBeRestoredOnceThatIsBack() {
    store(0, "mine");
    api.provision(name, "sip:other-" + name + "@ims.test");
    String deleted = lines("?kind=repository-data").at("/0/at").asText();
    api.provision(name);
    assertThat(restoreItem(deleted)).isEqualTo(404);
    assertThat(restoreItem(Instant.parse(deleted).minusNanos(1).toString())).isEqualTo(201);
    assertThat(api.get(item).json().get("serviceData").asText()).isEqualTo("mine");
  }

  @Test
  void anAuthorsNameMayHaveAnyLetter() {
    String body = "{'sequenceNumber': 0, 'serviceData': 'a'}";
    assertThat(http.status("PUT", item, body, "From", "UTF-8''100%")).isEqualTo(400);
    assertThat(http.status("PUT", item, body, "From", "UTF-8''Zo%C3%AB+%E6%9D%8E")).isEqualTo(201);
    assertThat(lines("").at("/0/author").asText()).isEqualTo("api:Zoë+李");
  }

  @Test
  void anErasureWaitsForAWatcherThatIsAwayUnlessItIsForced() throws IOException {
    store(0, "x");
    try (ScriptedPeer server = ScriptedPeer.server(TestBed.node())) {
      server.watch(uri);
    }
    Api.Answer refused = api.send("POST", subscriber + "/erase", "");
    assertThat(refused.status()).isEqualTo(409);
    assertThat(refused.body()).contains("has yet to be told");

    assertThat(http.status("POST", subscriber + "/erase?force=true", "")).isEqualTo(204);
    assertThat(api.get(subscriber + "/history").status()).isEqualTo(404);
    assertThat(http.status("POST", subscriber + "/erase", "")).isEqualTo(404);
  }

  @Test
  void anErasureThatIsRefusedLeavesTheHistoryOfTheDataWhole() throws IOException {
    store(0, "kept");
    try (ScriptedPeer server = ScriptedPeer.server(TestBed.node())) {
      assertThat(
              server
                  .ask(
                      server
                          .requests()
                          .subscribe(uri, List.of(Topic.of(DataReference.IMS_USER_STATE))))
                  .result())
          .isEqualTo(Result.SUCCESS);
    }
    assertThat(http.status("POST", subscriber + "/erase", "")).isEqualTo(409);
    assertThat(lines("").findValuesAsText("serviceData")).contains("kept");
  }

  private void store(int sequence, String content) {
    api.put(item, "{\"sequenceNumber\": %d, \"serviceData\": \"%s\"}".formatted(sequence, content));
  }

  private int restoreItem(String time) {
    return http.status(
        "POST",
        subscriber + "/restore",
        "{'at': '%s', 'identity': '%s', 'serviceIndication': 'svc'}".formatted(time, uri));
  }

  private JsonNode lines(String query) {
    return api.get(subscriber + "/history" + query).json().get("items");
  }
}
