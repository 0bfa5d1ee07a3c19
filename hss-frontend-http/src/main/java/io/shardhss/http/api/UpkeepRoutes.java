package io.shardhss.http.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardhss.core.model.async.UnavailableException;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.http.json.Json;
import io.shardhss.http.server.Response;
import io.shardhss.http.server.Routes;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.Supplier;

/**
 * The tasks that go through all data. Their answers are streams, so they take the time that they
 * need.
 *
 * @param rotation begins a change of the master key, and gives the work that is left
 */
public record UpkeepRoutes(
    Consumer<OutputStream> backup, Supplier<Outcome<Consumer<LongConsumer>>> rotation) {
  public void addTo(Routes routes) {
    routes.on("POST", "/v1/backup", call -> Response.stream("application/octet-stream", backup));
    routes.on(
        "POST",
        "/v1/master-key/rotation",
        call ->
            Response.of(
                rotation.get(),
                work -> Response.stream("application/x-ndjson", out -> report(work, out))));
  }

  /** The work goes on when its caller has gone. */
  private static void report(Consumer<LongConsumer> work, OutputStream target) {
    try (PrintWriter out = new PrintWriter(target, true, UTF_8)) {
      try {
        work.accept(count -> out.println(Json.object().put("keys", count)));
        out.println(Json.object().put("done", true));
      } catch (RuntimeException failure) {
        out.println(
            Json.object()
                .put(
                    "problem",
                    UnavailableException.behind(failure).orElseThrow(() -> failure).getMessage()));
      }
    }
  }
}
