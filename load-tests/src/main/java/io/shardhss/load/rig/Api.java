package io.shardhss.load.rig;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.TextNode;
import io.shardhss.core.model.value.Checks;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Map;
import java.util.OptionalDouble;

/** A client of one node's HTTP API. */
public record Api(String url, String token) {
  private static final HttpClient CLIENT =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .connectTimeout(Duration.ofSeconds(2))
          .build();

  /** Status 0 stands for no answer. {@code tag} is its ETag, or empty. */
  public record Answer(int status, String body, String tag) {
    public Answer(int status, String body) {
      this(status, body, "");
    }

    public JsonNode json() {
      try {
        return new ObjectMapper().readTree(body);
      } catch (IOException notJson) {
        throw new UncheckedIOException(notJson);
      }
    }
  }

  /** With the token in {@code HSS_API_TOKEN}. */
  public static Api at(String url) {
    String token = System.getenv().getOrDefault("HSS_API_TOKEN", "").strip();
    Checks.require(!token.isEmpty(), "Set HSS_API_TOKEN");
    Checks.require(
        url.matches("https?://\\S+"), "--url takes an address such as http://127.0.0.1:8080");
    return new Api(url.replaceFirst("/$", ""), token);
  }

  /** Makes text one segment of a path. */
  public static String segment(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }

  public Answer send(String method, String path, String body) {
    return send(method, path, body, Map.of());
  }

  public Answer send(String method, String path, String body, Map<String, String> headers) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url + path))
            .timeout(Duration.ofSeconds(40))
            .header("Authorization", "Bearer " + token)
            .header("Content-Type", "application/json")
            .method(
                method,
                body.isEmpty()
                    ? HttpRequest.BodyPublishers.noBody()
                    : HttpRequest.BodyPublishers.ofString(body));
    headers.forEach(request::header);
    return CLIENT
        .sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
        .handle(
            (response, failure) ->
                failure == null
                    ? new Answer(
                        response.statusCode(),
                        response.body(),
                        response.headers().firstValue("ETag").orElse(""))
                    : new Answer(0, "no answer from " + url))
        .join();
  }

  public Answer get(String path) {
    return send("GET", path, "");
  }

  public Answer delete(String path) {
    return send("DELETE", path, "");
  }

  /** The value of a series in {@code /metrics}. A counter may be absent until it first counts. */
  public OptionalDouble metric(String series) {
    return get("/metrics")
        .body()
        .lines()
        .filter(line -> line.startsWith(series + " "))
        .mapToDouble(line -> Double.parseDouble(line.substring(series.length())))
        .findFirst();
  }

  /** A PUT that must succeed. It is repeated while the node says that it is busy. */
  public void put(String path, String body) {
    Answer answer = send("PUT", path, body);
    for (int attempt = 0; attempt < 30 && answer.status() == 503; attempt++) {
      Waiting.pause(Duration.ofSeconds(1));
      answer = send("PUT", path, body);
    }
    if (answer.status() / 100 != 2) {
      throw new IllegalStateException(
          "PUT " + path + " gave status " + answer.status() + ": " + answer.body().strip());
    }
  }

  /** Admits an application server with every permission on repository data. */
  public void admit(String host) {
    put(
        "/v1/application-servers/" + host,
        "{\"permissions\": {\"pull\": [0], \"update\": [0], \"subscribe\": [0]}}");
  }

  /** Provisions the least subscriber, and gives its public identity. */
  public String provision(String name) {
    return provision(name, "sip:" + name + "@ims.test");
  }

  public String provision(String name, String uri) {
    put(
        "/v1/subscribers/" + name,
        "{\"privateIdentities\": [{\"id\": \"%s@ims.test\"}], \"publicIdentities\": [{\"uri\": %s}]}"
            .formatted(name, new TextNode(uri)));
    return uri;
  }
}
