package io.shardhss.http.api;

import io.shardhss.core.entity.group.DataRequest;
import io.shardhss.core.entity.group.Limits;
import io.shardhss.core.locating.Locator;
import io.shardhss.core.model.data.RepositoryData;
import io.shardhss.core.model.data.SequenceNumber;
import io.shardhss.core.model.data.ServiceData;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Stored;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.http.server.Response;
import io.shardhss.http.server.RoutedRequest;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * The items of repository data, as the API reads and updates them.
 *
 * @param embeddable refuses ServiceData that could not be served on Sh
 */
public record RepositoryItems(
    Locator locator, Limits limits, UnaryOperator<ServiceData> embeddable, Author author) {
  /** The same, with the changes made in the caller's name. */
  RepositoryItems by(RoutedRequest call) {
    return new RepositoryItems(locator, limits, embeddable, call.author());
  }

  /** Answers with a view of an item, or with 404. */
  Response show(
      PublicIdentity user, ServiceIndication service, Function<RepositoryData, Response> view) {
    return Response.of(
        ask(user, uri -> new DataRequest.Read(uri, List.of(service))),
        found ->
            found.get(0).data() == null
                ? Response.problem(404, DataRequest.absent(user, service))
                : view.apply(found.get(0)));
  }

  Outcome<Stored> update(PublicIdentity user, RepositoryData change) {
    return ask(user, uri -> new DataRequest.Update(uri, List.of(change), null, limits))
        .map(done -> Stored.where(!change.sequence().equals(SequenceNumber.NEW)));
  }

  Outcome<List<RepositoryData>> ask(
      PublicIdentity user, Function<PublicIdentity, DataRequest> request) {
    return locator.ask(user, request, author).join();
  }
}
