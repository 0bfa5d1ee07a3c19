package io.shardhss.it.console;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.model.settings.DataReference;
import io.shardhss.core.model.settings.Operation;
import io.shardhss.it.fixture.TestBed;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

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
