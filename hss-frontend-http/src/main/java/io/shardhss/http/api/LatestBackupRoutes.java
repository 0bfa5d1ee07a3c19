package io.shardhss.http.api;

import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.value.Done;
import io.shardhss.http.server.Response;
import io.shardhss.http.server.Routes;
import java.time.Instant;
import java.util.function.Consumer;

/** Lets the taker of a backup say that it is stored, which the node that sent it cannot know. */
public record LatestBackupRoutes(Consumer<Instant> confirm) {
  public void addTo(Routes routes) {
    routes.on(
        "PUT",
        "/v1/backup/latest",
        call -> {
          confirm.accept(call.body().only("at").get("at").time());
          return Response.done(Outcome.ok(Done.DONE));
        });
  }
}
