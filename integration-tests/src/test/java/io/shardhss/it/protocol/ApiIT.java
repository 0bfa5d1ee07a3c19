package io.shardhss.it.protocol;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shardhss.core.model.value.Immutable;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.Api;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The HTTP API, against a running node. */
class ApiIT {
  private final Api api = TestBed.node().api();
  private final String name = TestBed.unique("user");
  private final String items =
      "/v1/identities/" + Api.segment(api.provision(name)) + "/repository-data";

  @Test
  void aListComesInPagesInTheOrderOfItsNames() {
    List<String> names =
        IntStream.range(0, 7).mapToObj(n -> api.provision("zpaged" + n).substring(4, 11)).toList();
    api.delete("/v1/subscribers/zpaged3");
    List<String> listed = new ArrayList<>();
    for (String after = "zpaged"; after != null; ) {
      JsonNode page = api.get("/v1/subscribers?limit=2&after=" + after).json();
      assertThat(page.get("items")).hasSizeLessThanOrEqualTo(2);
      listed.addAll(page.findValuesAsText("id"));
      after = page.path("next").asText(null);
    }
    assertThat(listed).isEqualTo(Immutable.minus(names, List.of("zpaged3")));
  }

  @Test
  void anyTextNamesAnItem() {
    String service = "a/b c+é'%?";
    api.put(
        items + "/" + Api.segment(service),
        "{\"sequenceNumber\": 0, \"serviceData\": \"<p:a/>\", \"namespaces\": {\"p\": \"urn:p\"}}");
    JsonNode item = api.get(items).json().at("/items/0");
    assertThat(List.of(item.get("serviceIndication").asText(), item.at("/namespaces/p").asText()))
        .containsExactly(service, "urn:p");
    assertThat(
            Stream.of(1, 2).map(attempt -> api.delete(items + "/" + Api.segment(service)).status()))
        .containsExactly(204, 404);
  }

  @Test
  void aProfileCannotBeDeletedWhileItIsInUse() {
    String profile = "/v1/service-profiles/" + name;
    api.put(profile, "{\"filterCriteria\": [{\"priority\": 1, \"serverName\": \"sip:as\"}]}");
    api.put(
        "/v1/subscribers/" + name,
        "{\"privateIdentities\": [{\"id\": \"%1$s\"}], \"publicIdentities\": [{\"uri\": \"sip:%1$s@ims.test\", \"serviceProfile\": \"%1$s\"}]}"
            .formatted(name));
    assertThat(api.delete(profile).status()).isEqualTo(409);
    api.provision(name);
    assertThat(api.delete(profile).status()).isEqualTo(204);
    assertThat(api.get(profile).status()).isEqualTo(404);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          GET    | /v1/nothing                  |                                              | 404 | no such route
          POST   | /v1/peers/dra                | {}                                           | 405 | GET, PUT, DELETE
          PUT    | /v1/peers/dra                | {"role": "proxy"}                            | 400 | role must be one of
          PUT    | /v1/peers/a%20b              | {"role": "relay"}                            | 400 | host or realm name
          PUT    | /v1/application-servers/as   | {"permissions": {"pull": [36]}}              | 400 | permissions.pull[0] is 36, which is not a Data-Reference
          GET    | /v1/peers?limit=0            |                                              | 400 | between 1 and 1000
          GET    | /v1/identities/sip%3Ano%40one |                                             | 404 | sip:no@one is not provisioned
          PUT    | ITEMS/svc                    | {"sequenceNumber": 0, "serviceData": "<a>"}  | 400 | serviceData: the XML is not well-formed
          PUT    | ITEMS/svc                    | {"sequenceNumber": 1, "serviceData": "<a/>"} | 409 | is 0, not 1
          """)
  void aRefusalNamesItsCause(String method, String path, String body, int status, String detail) {
    Api.Answer answer =
        api.send(method, path.replace("ITEMS", items), requireNonNullElse(body, ""));
    assertThat(answer.status()).isEqualTo(status);
    assertThat(answer.json().get("detail").asText()).contains(detail);
  }
}
