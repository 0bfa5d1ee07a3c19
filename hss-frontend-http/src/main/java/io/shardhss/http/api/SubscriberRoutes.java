package io.shardhss.http.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.core.entity.settings.Move;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.ServerName;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.network.ServingList;
import io.shardhss.core.model.settings.ApnName;
import io.shardhss.core.model.settings.ProfileName;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.InvalidValueException;
import io.shardhss.core.procedure.provisioning.Moves;
import io.shardhss.core.procedure.provisioning.SubscriberLists.Filter;
import io.shardhss.core.procedure.provisioning.Subscribers;
import io.shardhss.http.json.Json;
import io.shardhss.http.json.SubscriberJson;
import io.shardhss.http.server.Response;
import io.shardhss.http.server.RoutedRequest;
import io.shardhss.http.server.Routes;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Subscribers, their lists, and the moves of such lists. */
public record SubscriberRoutes(Subscribers subscribers, Moves moves) {
  private static final Map<String, Function<String, Filter>> FILTERS =
      Map.of(
          "serviceProfile",
          name -> new Filter.Using(new ProfileName(name)),
          "apn",
          name -> new Filter.Using(new ApnName(name)),
          "scscf",
          name -> new Filter.ServedBy(ServingList.of(new ServerName(name))),
          "mme",
          name -> new Filter.ServedBy(ServingList.of(new HostName(name))));

  private static final String ONE_FILTER = "give one of serviceProfile, apn, scscf and mme";

  public void addTo(Routes routes) {
    String all = "/v1/subscribers";
    routes.on("GET", all, this::list);
    routes.on(
        "GET",
        all + "/*",
        call ->
            Response.of(
                subscribers.describe(id(call)),
                found ->
                    Response.of(SubscriberJson.of(found))
                        .taggedAs(SubscriberJson.version(found.provisioned()))));
    routes.on(
        "PUT",
        all + "/*",
        call ->
            Response.stored(
                subscribers.put(
                    id(call),
                    SubscriberJson.draft(id(call), call.body()),
                    call.expects(SubscriberJson::version),
                    call.author())));
    routes.on(
        "DELETE",
        all + "/*",
        call ->
            Response.deleted(
                subscribers.delete(
                    id(call), call.expects(SubscriberJson::version), call.author())));
    routes.on("POST", "/v1/bulk/moves", this::move);
    routes.on("GET", "/v1/bulk/moves/*", this::progress);
  }

  private Response list(RoutedRequest call) {
    String after =
        call.only("after", "limit", "serviceProfile", "apn", "scscf", "mme")
            .query("after")
            .orElse("");
    return Response.page(
        filter(call::query)
            .map(filter -> moves.lists().page(filter, after, call.limit()))
            .orElseGet(() -> subscribers.list(after, call.limit())),
        id -> Json.object().put("id", id.name()));
  }

  private Response move(RoutedRequest call) {
    Json body = call.body().only("serviceProfile", "apn", "scscf", "mme", "to");
    Filter filter =
        filter(name -> body.find(name).map(Json::text))
            .orElseThrow(() -> new InvalidValueException(ONE_FILTER));
    return Response.of(
        moves.begin(filter, body.get("to").as(ProfileName::new), call.author()),
        move -> show(move).withStatus(202));
  }

  private Response progress(RoutedRequest call) {
    Checks.require(call.parameter(0).matches("[0-9]{1,18}"), "the id of a move is a number");
    return Response.of(moves.find(Long.parseLong(call.parameter(0))), SubscriberRoutes::show);
  }

  private static Response show(Move move) {
    ObjectNode json =
        Json.object()
            .put("id", move.id())
            .put("moved", move.moved())
            .put("done", !move.isUnderWay());
    return Response.of(move.problem() == null ? json : json.put("problem", move.problem()));
  }

  private static Optional<Filter> filter(Function<String, Optional<String>> given) {
    List<Filter> filters =
        FILTERS.entrySet().stream()
            .flatMap(kind -> given.apply(kind.getKey()).map(kind.getValue()).stream())
            .toList();
    Checks.require(filters.size() <= 1, ONE_FILTER);
    return filters.stream().findFirst();
  }

  private static SubscriberId id(RoutedRequest call) {
    return new SubscriberId(call.parameter(0));
  }
}
