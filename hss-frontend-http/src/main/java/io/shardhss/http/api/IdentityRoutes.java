package io.shardhss.http.api;

import io.shardhss.core.entity.Author;
import io.shardhss.core.entity.Outcome;
import io.shardhss.core.entity.Page;
import io.shardhss.core.identity.PublicIdentity;
import io.shardhss.core.repository.DataRequest;
import io.shardhss.core.repository.Limits;
import io.shardhss.core.repository.RepositoryData;
import io.shardhss.core.repository.ServiceData;
import io.shardhss.core.repository.ServiceIndication;
import io.shardhss.core.sh.Locator;
import io.shardhss.http.json.Json;
import io.shardhss.http.json.RepositoryJson;
import io.shardhss.http.json.SubscriberJson;
import io.shardhss.http.server.Exchange;
import io.shardhss.http.server.Response;
import io.shardhss.http.server.Routes;
import java.util.function.UnaryOperator;

/**
 * Public identities and their repository data.
 *
 * @param embeddable refuses ServiceData that could not be served on Sh
 */
public record IdentityRoutes(
    Locator locator, Limits limits, UnaryOperator<ServiceData> embeddable) {
  public void addTo(Routes routes) {
    String items = "/v1/identities/*/repository-data";
    routes.on("GET", "/v1/identities/*", this::resolve);
    routes.on("GET", items, this::list);
    routes.on("GET", items + "/*", this::read);
    routes.on("PUT", items + "/*", this::update);
    routes.on(
        "DELETE",
        items + "/*",
        call -> Response.deleted(ask(new DataRequest.Remove(identity(call), service(call)))));
  }

  private Response resolve(Exchange call) {
    PublicIdentity identity = identity(call);
    return Response.of(
        locator.identify(identity).join(),
        owner -> Response.of(SubscriberJson.of(identity, owner)));
  }

  private Response list(Exchange call) {
    return Response.of(
        ask(new DataRequest.Browse(identity(call))),
        all ->
            Response.page(
                Page.of(all, item -> item.service().name(), call.after(), call.limit()),
                item ->
                    Json.object()
                        .put("serviceIndication", item.service().name())
                        .setAll(RepositoryJson.of(item))));
  }

  private Response read(Exchange call) {
    PublicIdentity identity = identity(call);
    ServiceIndication service = service(call);
    return Response.of(
        ask(new DataRequest.Read(identity, service)),
        found ->
            found
                .map(item -> Response.of(RepositoryJson.of(item.under(service))))
                .orElseGet(() -> Response.problem(404, DataRequest.absent(identity, service))));
  }

  private Response update(Exchange call) {
    RepositoryData change = RepositoryJson.change(service(call), call.body(), embeddable);
    return Response.stored(ask(new DataRequest.Update(identity(call), change, null, limits)));
  }

  private <R> Outcome<R> ask(DataRequest<R> request) {
    return locator.ask(request, Author.API).join();
  }

  private static PublicIdentity identity(Exchange call) {
    return new PublicIdentity(call.parameter(0));
  }

  private static ServiceIndication service(Exchange call) {
    return new ServiceIndication(call.parameter(1));
  }
}
