package io.shardhss.http.api;

import io.shardhss.core.entity.group.Limits;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.procedure.provisioning.BackedUpSubscriber;
import io.shardhss.core.procedure.provisioning.Subscribers;
import io.shardhss.http.json.Json;
import io.shardhss.http.server.Response;
import io.shardhss.http.server.RoutedRequest;
import io.shardhss.http.server.Routes;
import java.io.InputStream;
import java.util.Optional;

/** Restores one subscriber from a backup, which is the request's body and may have any length. */
public record BackupRestoreRoutes(Subscribers subscribers, Limits limits, Search search) {
  /** Finds a subscriber in a backup. */
  public interface Search {
    /** {@code masterKey} is for a backup whose key the node does not have. */
    Outcome<BackedUpSubscriber> in(InputStream backup, SubscriberId id, Optional<String> masterKey);
  }

  public void addTo(Routes routes) {
    routes.on("POST", "/v1/subscribers/*/restore-from-backup", this::restore);
  }

  private Response restore(RoutedRequest call) {
    Outcome<BackedUpSubscriber> found =
        call.stream(
            backup ->
                search.in(
                    backup,
                    new SubscriberId(call.only("force").parameter(0)),
                    call.header("backup-master-key")));
    boolean force = call.flag("force");
    return Response.of(
        found.then(
            one -> one.restore(subscribers, limits, force, call.author()).map(restored -> one)),
        one ->
            Response.of(
                Json.object()
                    .put("at", one.at().toString())
                    .put("repositoryData", one.data().size())));
  }
}
