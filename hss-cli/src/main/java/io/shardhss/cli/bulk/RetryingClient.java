package io.shardhss.cli.bulk;

import com.fasterxml.jackson.databind.JsonNode;
import io.shardhss.cli.client.ApiClient;
import java.io.IOException;
import java.time.Duration;

/** Asks a busy node again, with growing pauses, until it has got nowhere for too long. */
public final class RetryingClient {
  /** The pauses then add up to about a minute. */
  private static final int MAX_PAUSES = 12;

  private static final int MAX_DOUBLINGS = 5;

  private final ApiClient api;
  private final Duration firstPause;
  private int pauses;

  public RetryingClient(ApiClient api) {
    this(api, Duration.ofMillis(250));
  }

  RetryingClient(ApiClient api, Duration firstPause) {
    this.api = api;
    this.firstPause = firstPause;
  }

  JsonNode send(String method, String path, String body) throws IOException, InterruptedException {
    ApiClient.Answer answer = api.send(method, path, body);
    while (answer.status() == 503) {
      pause(answer.detail());
      answer = api.send(method, path, body);
    }
    if (!answer.isSuccess()) {
      throw new IOException("The node answered: " + answer.detail());
    }
    if (!answer.body().path("items").isArray()) {
      throw new IOException("What answers at that URL is not ShardHSS");
    }
    return answer.body();
  }

  void pause(String why) throws IOException, InterruptedException {
    if (pauses == MAX_PAUSES) {
      throw new IOException("The node stays busy (" + why + ")");
    }
    Thread.sleep(firstPause.toMillis() << Math.min(pauses++, MAX_DOUBLINGS));
  }

  void progressed() {
    pauses = 0;
  }
}
