package io.shardhss.http.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.core.procedure.history.AuditTrail;
import io.shardhss.core.procedure.history.HistoryCursor;
import io.shardhss.http.json.AuditJson;
import io.shardhss.http.server.Response;
import io.shardhss.http.server.RoutedRequest;
import io.shardhss.http.server.Routes;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The history of the settings and the users, and of backups, erasures and key rotations. */
public record AuditRoutes(AuditTrail trail) {
  public void addTo(Routes routes) {
    routes.on("GET", "/v1/audit", this::list);
  }

  private Response list(RoutedRequest call) {
    Function<String, Optional<String>> given =
        name ->
            call.only("after", "limit", "kind", "name", "author")
                .query(name)
                .filter(text -> !text.isEmpty());
    Predicate<ObjectNode> wanted =
        line ->
            Stream.of("kind", "name", "author")
                .allMatch(
                    field ->
                        given.apply(field).map(line.path(field).asText()::equals).orElse(true));
    return Response.page(
        trail.list(
            step -> AuditJson.of(step).filter(wanted),
            given.apply("after").map(HistoryCursor::parse).orElse(HistoryCursor.END),
            Math.min(call.limit(), AuditTrail.MAX_PAGE)),
        line -> line);
  }
}
