package io.shardhss.http.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardhss.core.model.value.Checks;
import io.shardhss.core.procedure.history.feed.FeedPage;
import io.shardhss.core.procedure.history.feed.WebhookChannel;
import io.shardhss.http.json.FeedJson;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.time.Clock;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import java.util.concurrent.TimeUnit;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/**
 * Posts a page as signed JSON. It follows no redirect, and hangs up on an answer that is too long
 * or too slow.
 */
public final class HttpWebhookChannel implements WebhookChannel {
  /** For the whole exchange, from connecting to the answer's last byte. */
  public static final Duration DEADLINE = Duration.ofSeconds(10);

  private static final int MAX_ANSWER = 64 << 10;
  private static final String HMAC = "HmacSHA256";

  private final HttpClient client;
  private final Duration deadline;
  private final Clock clock;

  public HttpWebhookChannel(Duration deadline, Clock clock) {
    this.deadline = deadline;
    this.clock = clock;
    client =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .followRedirects(HttpClient.Redirect.NEVER)
            .connectTimeout(deadline)
            .build();
  }

  @Override
  public Optional<String> post(String url, String secret, FeedPage page, boolean gap) {
    byte[] body = FeedJson.of(page).put("gap", gap).toString().getBytes(UTF_8);
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(url))
            .header("Content-Type", "application/json")
            .header("HSS-Signature", signature(secret, clock.instant().getEpochSecond(), body))
            .POST(HttpRequest.BodyPublishers.ofByteArray(body))
            .build();
    BoundedDiscarding answer = new BoundedDiscarding();
    CompletableFuture<HttpResponse<Void>> exchange = client.sendAsync(request, head -> answer);
    return exchange
        .handle(
            (response, failure) -> {
              if (answer.tooLong) {
                return Optional.of("its answer exceeds 64 KiB");
              }
              return failure == null ? fault(response.statusCode()) : Optional.of(cause(failure));
            })
        .completeOnTimeout(
            Optional.of("it has not answered within " + deadline.toSeconds() + " s"),
            deadline.toMillis(),
            TimeUnit.MILLISECONDS)
        .whenComplete((fault, never) -> exchange.cancel(true))
        .join();
  }

  /** The time is signed too, so that a receiver can refuse a request that is replayed later. */
  private static String signature(String secret, long seconds, byte[] body) {
    try {
      Mac mac = Mac.getInstance(HMAC);
      mac.init(new SecretKeySpec(secret.getBytes(UTF_8), HMAC));
      mac.update((seconds + ".").getBytes(UTF_8));
      return "t=" + seconds + ",v1=" + HexFormat.of().formatHex(mac.doFinal(body));
    } catch (GeneralSecurityException broken) {
      throw new IllegalStateException(broken);
    }
  }

  private static Optional<String> fault(int status) {
    if (status / 100 != 2) {
      return Optional.of(
          "it answered with status "
              + status
              + (status / 100 == 3 ? ", and no redirect is followed" : ""));
    }
    return Optional.empty();
  }

  /** The client's own messages may quote the URL or the answer. */
  private static String cause(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof SSLException) {
        return "TLS failed: " + Checks.quote(String.valueOf(cause.getMessage()));
      }
      if (cause instanceof ConnectException) {
        return "it cannot be reached";
      }
    }
    return "it hung up, or did not answer in HTTP";
  }

  /** Drops an answer's body, and hangs up once that is too long. */
  private static final class BoundedDiscarding implements HttpResponse.BodySubscriber<Void> {
    private final CompletableFuture<Void> ended = new CompletableFuture<>();
    private volatile boolean tooLong;
    private Flow.@Nullable Subscription subscription;
    private long bytes;

    @Override
    public CompletionStage<Void> getBody() {
      return ended;
    }

    @Override
    public void onSubscribe(Flow.Subscription given) {
      subscription = given;
      given.request(Long.MAX_VALUE);
    }

    @Override
    public void onNext(List<ByteBuffer> buffers) {
      bytes += buffers.stream().mapToLong(ByteBuffer::remaining).sum();
      if (bytes > MAX_ANSWER && subscription != null) {
        tooLong = true;
        subscription.cancel();
        onComplete();
      }
    }

    @Override
    public void onError(Throwable failure) {
      ended.completeExceptionally(failure);
    }

    @Override
    public void onComplete() {
      ended.complete(null);
    }
  }
}
