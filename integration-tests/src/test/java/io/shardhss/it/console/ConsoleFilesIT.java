package io.shardhss.it.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.core.model.settings.Operation;
import io.shardhss.it.fixture.TestBed;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How the console is served. These need no browser. */
class ConsoleFilesIT {
  private final HttpClient client =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .followRedirects(HttpClient.Redirect.NORMAL)
          .build();

  @Test
  void theRootLeadsToAPageThatMayLoadNothingFromElsewhereAndMayNotBeFramed() {
    HttpResponse<String> page = get("/");
    HttpHeaders headers = page.headers();
    assertThat(page.uri()).hasPath("/console");
    assertThat(headers.allValues("X-Content-Type-Options")).containsExactly("nosniff");
    assertThat(headers.firstValue("Content-Security-Policy").orElseThrow())
        .contains("default-src 'none'", "frame-ancestors 'none'", "require-trusted-types-for")
        .doesNotContain("unsafe", "*", "http");
  }

  @Test
  void onlyTheConsolesOwnFilesAreServed() {
    assertThat(get("/console/main.js").statusCode()).isEqualTo(200);
    assertThat(get("/console/..%2Fshardhss-pekko.conf").statusCode()).isEqualTo(404);
  }

  @Test
  void theFormOfPermissionsOffersWhatTable761Does() {
    assertThat(get("/console/base/references.js").body())
        .contains(Stream.of(DataReference.values()).map(ConsoleFilesIT::row).toList());
  }

  /**
   * Only an answer has {@code keysMissing}, and a subscriber takes {@code ambr} from the APN's
   * form.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          hosts      | ApplicationServer Peer
          apn        | Apn BitRates
          profile    | ServiceProfile FilterCriterion Trigger TriggerPoint
          subscriber | PublicIdentity PrivateIdentity Aka ReferenceLocation Entitlement Charging
          subscriber | Gba GbaService
          """)
  void aFormHasEveryFieldThatTheApiTakes(String form, String schemas) throws IOException {
    JsonNode all = new YAMLMapper().readTree(get("/openapi.yaml").body()).at("/components/schemas");
    String source = get("/console/forms/" + form + ".js").body();
    assertThat(
            Stream.of(schemas.split(" "))
                .flatMap(schema -> all.get(schema).get("properties").propertyStream())
                .filter(field -> !field.getValue().has("readOnly"))
                .map(Map.Entry::getKey)
                .filter(name -> !List.of("keysMissing", "ambr").contains(name)))
        .allSatisfy(
            name -> assertThat(source).containsPattern("key: \"(\\w+\\.)?" + name + "[.\"]"));
  }

  private static String row(DataReference reference) {
    return Stream.of(Operation.values())
        .filter(reference::offers)
        .map(operation -> ", \"" + operation.name().toLowerCase(Locale.ROOT) + "\"")
        .collect(
            Collectors.joining(
                "", "[%d, \"%s\"".formatted(reference.number(), reference.label()), "]"));
  }

  private HttpResponse<String> get(String path) {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(TestBed.node().api().url() + path)).build();
    return client.sendAsync(request, HttpResponse.BodyHandlers.ofString()).join();
  }
}
