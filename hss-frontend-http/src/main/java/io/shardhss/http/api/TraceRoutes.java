package io.shardhss.http.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.core.procedure.trace.TraceCursor;
import io.shardhss.core.procedure.trace.TraceEntry;
import io.shardhss.core.procedure.trace.Tracing;
import io.shardhss.http.json.Json;
import io.shardhss.http.server.Response;
import io.shardhss.http.server.RoutedRequest;
import io.shardhss.http.server.Routes;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** One user's messages as they happen, and the recent refusals, from all members. */
public record TraceRoutes(Tracing tracing) {
  private static final DateTimeFormatter MILLISECONDS =
      new DateTimeFormatterBuilder().appendInstant(3).toFormatter(Locale.ROOT);

  public void addTo(Routes routes) {
    routes.on("GET", "/v1/trace/*", this::trace);
    routes.on("GET", "/v1/refusals", this::refusals);
  }

  private Response trace(RoutedRequest call) {
    TraceCursor after = call.only("after").query("after").map(TraceCursor::parse).orElse(null);
    return Response.of(
        tracing.follow(call.parameter(0), after),
        news ->
            Response.of(
                list(news.items(), news.silent())
                    .put("next", news.next().toString())
                    .put("missed", news.missed())
                    .put("interrupted", news.interrupted())));
  }

  private Response refusals(RoutedRequest call) {
    Tracing.Refusals refusals =
        tracing.refusals(call.only("limit", "q").limit(), call.query("q").orElse(""));
    return Response.of(list(refusals.items(), refusals.silent()));
  }

  private static ObjectNode list(List<Tracing.Seen> items, List<String> silent) {
    ObjectNode json = Json.object();
    json.putArray("items").addAll(items.stream().map(TraceRoutes::of).toList());
    silent.forEach(json.putArray("silent")::add);
    return json;
  }

  private static ObjectNode of(Tracing.Seen seen) {
    TraceEntry traceEntry = seen.traceEntry();
    TraceEntry.Kind kind = traceEntry.kind();
    ObjectNode json =
        Json.object()
            .put("at", MILLISECONDS.format(traceEntry.at()))
            .put("node", seen.node())
            .put("kind", kind.isConnection() ? "connection" : kind.name().toLowerCase(Locale.ROOT));
    if (kind == TraceEntry.Kind.DIAL) {
      json.put("dialled", true);
    }
    put(json, "command", traceEntry.command());
    put(json, "peer", traceEntry.peer());
    put(json, "originHost", traceEntry.originHost());
    put(json, "address", traceEntry.address());
    put(json, "identity", traceEntry.identity());
    put(json, "subject", traceEntry.subject());
    TraceEntry.Result result = traceEntry.result();
    if (result != null) {
      json.put("result", result.code()).put("experimental", result.experimental());
      put(json, "resultName", result.name());
    }
    TraceEntry.Refusal refusal = traceEntry.refusal();
    json.put("refused", refusal != null);
    if (refusal != null) {
      put(json.put("step", refusal.step()), "detail", refusal.detail());
    }
    if (traceEntry.took() != null) {
      json.put("millis", Math.round(traceEntry.took().toNanos() / 1e3) / 1e3);
    }
    return json;
  }

  private static void put(ObjectNode json, String name, @Nullable String text) {
    if (text != null) {
      json.put(name, text);
    }
  }
}
