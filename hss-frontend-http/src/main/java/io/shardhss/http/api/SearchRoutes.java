package io.shardhss.http.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.core.model.identity.ExternalIdentifier;
import io.shardhss.core.model.identity.Iccid;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.Msisdn;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.Page;
import io.shardhss.core.procedure.provisioning.Search;
import io.shardhss.http.json.ActivityJson;
import io.shardhss.http.json.Json;
import io.shardhss.http.server.Response;
import io.shardhss.http.server.Routes;
import java.util.Map;

/** Finds a subscriber by any of its names, and those who watch it. */
public record SearchRoutes(Search search) {
  private static final Map<Class<?>, String> KINDS =
      Map.of(
          PublicIdentity.class,
          "public",
          PrivateIdentity.class,
          "private",
          Msisdn.class,
          "msisdn",
          Imsi.class,
          "imsi",
          Iccid.class,
          "iccid",
          ExternalIdentifier.class,
          "external");

  public void addTo(Routes routes) {
    routes.on(
        "GET",
        "/v1/search",
        call ->
            Response.page(
                new Page<>(
                    search.find(
                        Checks.line(
                            "q",
                            call.only("q", "deleted").query("q").orElse("").strip(),
                            PublicIdentity.MAX_LENGTH),
                        call.flag("deleted")),
                    null),
                SearchRoutes::of));
    routes.on(
        "GET",
        "/v1/subscribers/*/watchers",
        call ->
            Response.of(
                search.watchers(new SubscriberId(call.parameter(0))),
                all -> Response.page(new Page<>(all, null), ActivityJson::of)));
  }

  private static ObjectNode of(Search.Match match) {
    Identity identity = match.identity();
    ObjectNode json =
        Json.object()
            .put("subscriber", match.subscriber().name())
            .put("identity", identity == null ? match.subscriber().name() : identity.toString())
            .put("kind", identity == null ? "subscriber" : KINDS.get(identity.getClass()));
    return match.deleted() ? json.put("deleted", true) : json;
  }
}
