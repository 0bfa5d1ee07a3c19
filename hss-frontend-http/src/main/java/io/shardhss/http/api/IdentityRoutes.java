package io.shardhss.http.api;

import io.shardhss.core.entity.group.DataRequest;
import io.shardhss.core.locating.port.Validation;
import io.shardhss.core.model.data.RepositoryData;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.value.Page;
import io.shardhss.http.json.Json;
import io.shardhss.http.json.RepositoryJson;
import io.shardhss.http.json.SubscriberJson;
import io.shardhss.http.server.Response;
import io.shardhss.http.server.RoutedRequest;
import io.shardhss.http.server.Routes;
import java.util.List;

/** Public identities and their repository data. */
public record IdentityRoutes(RepositoryItems items, Validation validation) {
  public void addTo(Routes routes) {
    String data = "/v1/identities/*/repository-data";
    routes.on(
        "GET",
        "/v1/identities/*",
        call ->
            Response.of(
                items.locator().identify(identity(call), true).join(),
                owner -> Response.of(SubscriberJson.of(owner))));
    routes.on("GET", data, this::list);
    routes.on("GET", data + "/*", this::read);
    routes.on("PUT", data + "/*", this::update);
    routes.on("DELETE", data + "/*", this::remove);
  }

  private Response list(RoutedRequest call) {
    return Response.of(
        items.ask(identity(call), DataRequest.Browse::new),
        all ->
            Response.page(
                Page.of(all, item -> item.service().name(), call.after(), call.limit()),
                item ->
                    Json.object()
                        .put("serviceIndication", item.service().name())
                        .setAll(RepositoryJson.of(item))));
  }

  private Response read(RoutedRequest call) {
    ServiceIndication service = service(call);
    return items.show(identity(call), service, item -> Response.of(RepositoryJson.of(item)));
  }

  private Response update(RoutedRequest call) {
    RepositoryData change =
        RepositoryJson.change(
            service(call),
            call.body().without("serviceIndication", ServiceIndication::new, service(call)),
            items.embeddable());
    return Response.stored(
        validation
            .check(List.of(change))
            .then(valid -> items.by(call).update(identity(call), change)));
  }

  private Response remove(RoutedRequest call) {
    ServiceIndication service = service(call);
    return Response.deleted(
        items.by(call).ask(identity(call), uri -> new DataRequest.Remove(uri, service)));
  }

  private static PublicIdentity identity(RoutedRequest call) {
    return new PublicIdentity(call.parameter(0));
  }

  private static ServiceIndication service(RoutedRequest call) {
    return new ServiceIndication(call.parameter(1));
  }
}
