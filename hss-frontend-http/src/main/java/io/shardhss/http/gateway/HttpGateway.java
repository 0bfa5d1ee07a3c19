package io.shardhss.http.gateway;

import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.core.locating.port.Gateway;
import io.shardhss.core.model.network.NetworkState;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.InvalidValueException;
import io.shardhss.http.json.Json;
import io.shardhss.http.json.NetworkJson;
import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Clock;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Posts each question to one URL. Whatever goes wrong is logged, and counts as no answer. */
public final class HttpGateway implements Gateway {
  private static final Logger LOG = LoggerFactory.getLogger(HttpGateway.class);
  private static final int MAX_OPEN = 256;
  private static final int MAX_ANSWER = 64 << 10;

  private final HttpClient client;
  private final Target target;
  private final Clock clock;
  private final Semaphore open = new Semaphore(MAX_OPEN);

  /** Where the gateway is, and how long it may take. The {@code token} is sent as a bearer's. */
  public record Target(URI url, Optional<String> token, Duration deadline) {
    private static final Pattern URL = Pattern.compile("https?://[\\w.:\\[\\]-]+(/[\\w./~?=&-]*)?");

    public static URI url(String text) {
      Checks.require(
          URL.matcher(text).matches() && URI.create(text).getHost() != null,
          "it must be a URL such as http://127.0.0.1:9000/locate");
      return URI.create(text);
    }

    public static String token(String text) {
      Checks.require(text.strip().matches("[!-~]+"), "it must be one word of ASCII");
      return text.strip();
    }

    @Override
    public String toString() {
      return url.toString();
    }
  }

  public HttpGateway(Target target, Clock clock) {
    this.target = target;
    this.clock = clock;
    client =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(target.deadline())
            .build();
  }

  @Override
  public CompletableFuture<NetworkState> ask(Question question) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(target.url())
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofString(NetworkJson.of(question).toString()));
    target.token().ifPresent(token -> request.header("Authorization", "Bearer " + token));
    if (!open.tryAcquire()) {
      return completedFuture(nothing(MAX_OPEN + " questions are open"));
    }
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    CompletableFuture<HttpResponse<Void>> exchange =
        client.sendAsync(
            request.build(),
            HttpResponse.BodyHandlers.ofByteArrayConsumer(
                chunk ->
                    chunk.filter(bytes -> body.size() <= MAX_ANSWER).ifPresent(body::writeBytes)));
    // The client's own time-out ends with the headers, so a slow body needs this one.
    return exchange
        .thenApply(response -> read(response.statusCode(), body.toByteArray()))
        .orTimeout(target.deadline().toMillis(), TimeUnit.MILLISECONDS)
        .exceptionally(
            failure -> {
              exchange.cancel(true);
              return nothing(
                  failure instanceof TimeoutException
                      ? "its deadline has passed"
                      : Checks.quote(
                          String.valueOf(requireNonNullElse(failure.getCause(), failure))));
            })
        .whenComplete((answer, never) -> open.release());
  }

  /** A gateway that knows nothing says so with 204 or 404. */
  private NetworkState read(int status, byte[] body) {
    if (status == 204 || status == 404) {
      return NetworkState.NOTHING;
    }
    if (status != 200 || body.length > MAX_ANSWER) {
      return nothing(
          status == 200 ? "its answer exceeds 64 KiB" : "it answered with status " + status);
    }
    try {
      return NetworkJson.network(Json.parse(body), clock.instant().truncatedTo(ChronoUnit.SECONDS));
    } catch (InvalidValueException wrong) {
      return nothing("in its answer, " + wrong.getMessage());
    }
  }

  private NetworkState nothing(String why) {
    LOG.warn("The gateway at {} was of no use, so the stored state is served: {}.", target, why);
    return NetworkState.NOTHING;
  }
}
