package io.shardhss.cli.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.shardhss.core.model.value.Checks;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;

/** A client of one node. Its failures are sentences. Any number of threads may share it. */
public final class ApiClient {
  private static final Duration TIMEOUT = Duration.ofSeconds(60);
  private static final ObjectMapper MAPPER = new ObjectMapper();

  private final String url;
  private final String token;
  private final HttpClient http;

  /** A status, and a body, which is missing where it is no JSON. */
  public record Answer(int status, JsonNode body) {
    public boolean isSuccess() {
      return status / 100 == 2;
    }

    /** What the node says is wrong. */
    public String detail() {
      return body.path("detail").asText("status " + status);
    }
  }

  public ApiClient(String url, String token, Optional<SSLContext> tls) {
    Checks.matching(
        Pattern.compile("https?://[\\w.:\\[\\]-]+(/[\\w./-]*)?"),
        url,
        "a URL such as http://127.0.0.1:8080");
    Checks.require(token.matches("[ -~]+"), "A token is made of printable ASCII characters");
    this.url = url.replaceFirst("/$", "");
    this.token = token;
    HttpClient.Builder builder = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1);
    http = tls.map(builder::sslContext).orElse(builder).build();
  }

  /** Makes text one segment of a path, or the value of a parameter. */
  public static String encode(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20").replace(".", "%2E");
  }

  public JsonNode get(String path) throws IOException, InterruptedException {
    return require("GET", path, "");
  }

  /** Shows each item of a paged list. The path ends in {@code ?} or {@code &}. */
  public void forEach(String path, Consumer<JsonNode> reader)
      throws IOException, InterruptedException {
    for (String after = ""; after != null; ) {
      JsonNode page = get(path + "limit=500&after=" + encode(after));
      page.path("items").forEach(reader);
      after = page.path("next").textValue();
    }
  }

  /** The body of an answer that must be a success. */
  public JsonNode require(String method, String path, String body)
      throws IOException, InterruptedException {
    return successful(send(method, path, body));
  }

  /** Any answer, but one that refuses the token. */
  public Answer send(String method, String path, String body)
      throws IOException, InterruptedException {
    return answer(exchange(method, path, body));
  }

  /** The body of a successful answer, as it arrives. */
  public InputStream download(String method, String path) throws IOException, InterruptedException {
    HttpResponse<InputStream> response = exchange(method, path, "");
    if (response.statusCode() != 200) {
      throw failure(answer(response));
    }
    return response.body();
  }

  /** Posts a body of any length, and waits as long as that takes. The answer must be a success. */
  public JsonNode upload(String path, InputStream body, Map<String, String> headers)
      throws IOException, InterruptedException {
    HttpRequest.Builder request =
        request(path).POST(HttpRequest.BodyPublishers.ofInputStream(() -> body));
    headers.forEach(request::header);
    return successful(answer(exchange(request.build())));
  }

  private JsonNode successful(Answer answer) throws IOException {
    if (!answer.isSuccess()) {
      throw failure(answer);
    }
    return answer.body();
  }

  private IOException failure(Answer answer) {
    return new IOException(url + " answered: " + answer.detail());
  }

  private Answer answer(HttpResponse<InputStream> response) throws IOException {
    Answer answer;
    try (InputStream body = response.body()) {
      answer = new Answer(response.statusCode(), MAPPER.readTree(body.readAllBytes()));
    } catch (JsonProcessingException notJson) {
      answer = new Answer(response.statusCode(), MissingNode.getInstance());
    } catch (IOException failure) {
      throw new IOException("The answer from " + url + " broke off", failure);
    }
    if (answer.status() == 401) {
      throw new IOException(
          url + " does not take this token; check HSS_API_TOKEN, or give the node's --data-dir");
    }
    if (answer.status() == 403) {
      throw failure(answer);
    }
    return answer;
  }

  private HttpResponse<InputStream> exchange(String method, String path, String body)
      throws IOException, InterruptedException {
    return exchange(
        request(path)
            .timeout(TIMEOUT)
            .method(
                method,
                body.isEmpty()
                    ? HttpRequest.BodyPublishers.noBody()
                    : HttpRequest.BodyPublishers.ofString(body))
            .build());
  }

  private HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(URI.create(url + path))
        .header("Authorization", "Bearer " + token)
        .header("From", System.getProperty("user.name").replaceAll("[^!-~]", "_"));
  }

  private HttpResponse<InputStream> exchange(HttpRequest request)
      throws IOException, InterruptedException {
    try {
      return http.send(request, HttpResponse.BodyHandlers.ofInputStream());
    } catch (SSLException failure) {
      throw new IOException(
          "TLS with "
              + url
              + " failed; check the scheme, the host's name and --ca-file: "
              + failure.getMessage(),
          failure);
    } catch (IOException failure) {
      throw new IOException("No node answers at " + url, failure);
    }
  }
}
