package io.shardhss.it.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.model.async.Futures;
import io.shardhss.it.fixture.Http;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.Api;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Entity tags, and the token that may only read. */
class ConditionsIT {
  private final Api api = TestBed.node().api();
  private final Http http = new Http(api);
  private final String name = TestBed.unique("tagged");

  /** NAME is a fresh name, and # a number that tells one version from another. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          /v1/subscribers/NAME         | {'privateIdentities': [{'id': 'NAME'}], 'publicIdentities': [{'uri': 'sip:NAME-#@ims.test'}]}
          /v1/application-servers/NAME | {'serverName': 'sip:NAME-#'}
          /v1/service-profiles/NAME    | {'filterCriteria': [{'priority': #, 'serverName': 'sip:as'}]}
          """)
  void ofSeveralEditorsOfOneVersionExactlyOneSucceeds(String route, String form) {
    String path = route.replace("NAME", name);
    IntFunction<String> body = n -> form.replace("NAME", name).replace("#", Integer.toString(n));
    assertThat(http.status("PUT", path, body.apply(0), "If-Match", "*")).isEqualTo(412);
    assertThat(http.status("PUT", path, body.apply(0), "If-None-Match", "*")).isEqualTo(201);
    assertThat(http.status("PUT", path, body.apply(0), "If-None-Match", "*")).isEqualTo(412);
    String tag = http.tag(path);

    List<Integer> statuses =
        Futures.all(
                IntStream.rangeClosed(1, 8).boxed().toList(),
                n ->
                    CompletableFuture.supplyAsync(
                        () -> http.status("PUT", path, body.apply(n), "If-Match", tag),
                        task -> new Thread(task).start()))
            .join();

    assertThat(statuses).containsOnly(200, 412).containsOnlyOnce(200);
    assertThat(http.status("DELETE", path, "", "If-Match", tag)).isEqualTo(412);
    assertThat(http.status("DELETE", path, "", "If-Match", "\"other\", " + http.tag(path)))
        .isEqualTo(204);
  }

  @Test
  void eachKindOfClashIsToldApart() {
    String path = "/v1/apns/" + name;
    api.put(path, "{\"qci\": 9}");
    String tag = http.tag(path);
    api.put(path, "{\"qci\": 5}");
    assertThat(http.send("PUT", path, "{'qci': 8}", "If-None-Match", "*").body())
        .contains("412", "exists already");
    assertThat(http.send("PUT", path, "{'qci': 8}", "If-Match", tag).body())
        .contains("412", "somebody has changed it");
    api.delete(path);
    assertThat(http.send("PUT", path, "{'qci': 8}", "If-Match", tag).body())
        .contains("412", "has been deleted");
  }

  @Test
  void anItemHasATagToo() {
    String item = "/v1/identities/" + Api.segment(api.provision(name)) + "/repository-data/svc";
    http.status("PUT", item, "{'sequenceNumber': 0, 'serviceData': 'a'}");
    String tag = http.tag(item);
    String next = "{'sequenceNumber': 1, 'serviceData': 'b'}";

    assertThat(http.status("GET", item, "", "If-None-Match", "W/" + tag)).isEqualTo(304);
    assertThat(http.status("PUT", item, next, "If-Match", "W/" + tag)).isEqualTo(412);
    assertThat(http.status("PUT", item, next, "If-Match", tag)).isEqualTo(200);
    assertThat(http.status("GET", item, "", "If-None-Match", tag)).isEqualTo(200);
  }

  @Test
  void theReadOnlyTokenReadsAndChangesNothing() {
    api.provision(name);
    Api reader = new Api(api.url(), TestBed.READ_ONLY_TOKEN);
    String path = "/v1/subscribers/" + name;

    assertThat(
            List.of(
                reader.delete(path),
                reader.send("POST", path + "/erase", ""),
                reader.send("PUT", path, "{}"),
                reader.send("PATCH", path, "{}")))
        .extracting(Api.Answer::status)
        .containsOnly(403);
    assertThat(reader.get(path))
        .isEqualTo(api.get(path))
        .extracting(Api.Answer::status)
        .isEqualTo(200);
    assertThat(
            Stream.of(reader, api)
                .map(who -> who.get("/v1/token").json().get("readOnly").asBoolean()))
        .containsExactly(true, false);
  }
}
