package io.shardhss.http.api;

import io.shardhss.http.server.Response;
import io.shardhss.http.server.Routes;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** What a supervisor and a monitor ask. They need no token. */
public record HealthRoutes(BooleanSupplier ready, Supplier<String> metrics) {
  public void addTo(Routes routes) {
    routes.on("GET", "/health/live", call -> Response.text(200, "live\n"));
    routes.on(
        "GET",
        "/health/ready",
        call ->
            ready.getAsBoolean()
                ? Response.text(200, "ready\n")
                : Response.text(503, "not ready\n"));
    routes.on("GET", "/metrics", call -> Response.text(200, metrics.get()));
  }
}
