package io.shardhss.http.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.ServerName;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.network.ServingList;
import io.shardhss.core.model.settings.ApnName;
import io.shardhss.core.model.settings.ProfileName;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.InvalidValueException;
import io.shardhss.core.procedure.provisioning.SubscriberLists;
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

/** Subscribers, and their lists. */
public record SubscriberRoutes(Subscribers subscribers, SubscriberLists lists) {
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
  }

  private Response list(RoutedRequest call) {
    String after =
        call.only("after", "limit", "serviceProfile", "apn", "scscf", "mme")
            .query("after")
            .orElse("");
    return Response.page(
        filter(call::query)
            .map(filter -> lists.page(filter, after, call.limit()))
            .orElseGet(() -> subscribers.list(after, call.limit())),
        id -> Json.object().put("id", id.name()));
  }

  private Response move(RoutedRequest call) {
    Json body = call.body().only("serviceProfile", "apn", "scscf", "mme", "to", "after");
    Filter filter =
        filter(name -> body.find(name).map(Json::text))
            .orElseThrow(() -> new InvalidValueException(ONE_FILTER));
    return Response.of(
        lists.move(
            filter,
            body.get("to").as(ProfileName::new),
            body.find("after").map(Json::text).orElse(""),
            call.author()),
        step -> {
          ObjectNode json = Json.object().put("moved", step.moved());
          return Response.of(step.next() == null ? json : json.put("next", step.next()));
        });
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
