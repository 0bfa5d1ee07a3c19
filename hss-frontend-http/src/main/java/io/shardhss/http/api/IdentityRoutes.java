package io.shardhss.http.api;

import io.shardhss.core.entity.Author;
import io.shardhss.core.entity.Outcome;
import io.shardhss.core.entity.Page;
import io.shardhss.core.entity.Stored;
import io.shardhss.core.identity.PublicIdentity;
import io.shardhss.core.port.Validation;
import io.shardhss.core.repository.DataRequest;
import io.shardhss.core.repository.Limits;
import io.shardhss.core.repository.RepositoryData;
import io.shardhss.core.repository.SequenceNumber;
import io.shardhss.core.repository.ServiceData;
import io.shardhss.core.repository.ServiceIndication;
import io.shardhss.core.sh.Locator;
import io.shardhss.http.json.Json;
import io.shardhss.http.json.RepositoryJson;
import io.shardhss.http.json.SubscriberJson;
import io.shardhss.http.server.Exchange;
import io.shardhss.http.server.Response;
import io.shardhss.http.server.Routes;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Public identities and their repository data.
 *
 * @param embeddable refuses ServiceData that could not be served on Sh
 */
public record IdentityRoutes(
    Locator locator, Limits limits, UnaryOperator<ServiceData> embeddable, Validation validation) {
  public void addTo(Routes routes) {
    String items = "/v1/identities/*/repository-data";
    routes.on(
        "GET",
        "/v1/identities/*",
        call ->
            Response.of(
                locator.identify(identity(call), true).join(),
                owner -> Response.of(SubscriberJson.of(owner))));
    routes.on("GET", items, this::list);
    routes.on("GET", items + "/*", this::read);
    routes.on("PUT", items + "/*", this::update);
    routes.on("DELETE", items + "/*", this::remove);
  }

  private Response list(Exchange call) {
    return Response.of(
        ask(call, DataRequest.Browse::new),
        all ->
            Response.page(
                Page.of(all, item -> item.service().name(), call.after(), call.limit()),
                item ->
                    Json.object()
                        .put("serviceIndication", item.service().name())
                        .setAll(RepositoryJson.of(item))));
  }

  private Response read(Exchange call) {
    ServiceIndication service = service(call);
    return Response.of(
        ask(call, uri -> new DataRequest.Read(uri, List.of(service))),
        found ->
            found.get(0).data() == null
                ? Response.problem(404, DataRequest.absent(identity(call), service))
                : Response.of(RepositoryJson.of(found.get(0))));
  }

  private Response update(Exchange call) {
    RepositoryData change = RepositoryJson.change(service(call), call.body(), embeddable);
    return Response.stored(
        validation
            .check(List.of(change))
            .then(
                valid ->
                    ask(call, uri -> new DataRequest.Update(uri, List.of(change), null, limits)))
            .map(done -> Stored.where(!change.sequence().equals(SequenceNumber.NEW))));
  }

  private Response remove(Exchange call) {
    ServiceIndication service = service(call);
    return Response.deleted(ask(call, uri -> new DataRequest.Remove(uri, service)));
  }

  private Outcome<List<RepositoryData>> ask(
      Exchange call, Function<PublicIdentity, DataRequest> request) {
    return locator.ask(identity(call), request, Author.API).join();
  }

  private static PublicIdentity identity(Exchange call) {
    return new PublicIdentity(call.parameter(0));
  }

  private static ServiceIndication service(Exchange call) {
    return new ServiceIndication(call.parameter(1));
  }
}
