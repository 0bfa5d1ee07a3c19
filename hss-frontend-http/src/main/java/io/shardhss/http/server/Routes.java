package io.shardhss.http.server;

import io.shardhss.core.entity.settings.SettingsEvent;
import io.shardhss.core.model.access.Role;
import io.shardhss.core.model.eventsourcing.Author;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The table of routes. In a path, an asterisk stands for any one segment. */
public final class Routes {
  private final List<Row> rows = new ArrayList<>();

  private final BiConsumer<SettingsEvent.OperationRequested, Author> auditTrail;

  /** {@code auditTrail} notes an operation durably, or throws. */
  public Routes(BiConsumer<SettingsEvent.OperationRequested, Author> auditTrail) {
    this.auditTrail = auditTrail;
  }

  private record Row(String method, List<String> path, Function<RoutedRequest, Response> handler) {
    boolean matches(List<String> segments) {
      return segments.size() == path.size()
          && IntStream.range(0, path.size())
              .allMatch(i -> path.get(i).equals("*") || path.get(i).equals(segments.get(i)));
    }

    List<String> parameters(List<String> segments) {
      return IntStream.range(0, path.size())
          .filter(i -> path.get(i).equals("*"))
          .mapToObj(segments::get)
          .toList();
    }
  }

  /** A handler under {@code /v1} may block. */
  public Routes on(String method, String path, Function<RoutedRequest, Response> handler) {
    rows.add(new Row(method, Stream.of(path.split("/")).skip(1).toList(), handler));
    return this;
  }

  /** Each route as its method, a space and its path. */
  public List<String> all() {
    return rows.stream().map(row -> row.method() + " /" + String.join("/", row.path())).toList();
  }

  Response serve(IncomingRequest request) {
    List<Row> here = rows.stream().filter(row -> row.matches(request.path())).toList();
    Optional<Row> route =
        here.stream().filter(row -> row.method().equals(request.method())).findFirst();
    if (route.isEmpty() && !request.method().equals("GET") && request.path().indexOf("v1") == 0) {
      // Whoever may only read gets 403 for any other method, whether there is such a route or not.
      new RoutedRequest(List.of(), request).require(Role.SUPPORT);
    }
    if (here.isEmpty()) {
      return Response.problem(
          404, "there is no such route; a URI in a path must be percent-encoded");
    }
    if (route.isEmpty()) {
      String allowed = here.stream().map(Row::method).collect(Collectors.joining(", "));
      return Response.problem(405, "this route takes " + allowed).with("Allow", allowed);
    }
    route
        .filter(row -> row.path().indexOf("v1") == 0)
        .ifPresent(row -> admit(row, new RoutedRequest(List.of(), request)));
    EntityTags conditions = request.conditions();
    if (request.method().equals("GET")) {
      return run(here, "GET", request).orElseThrow().under(conditions);
    }
    // A handler that can checks the conditions again, at the instant of its change.
    Optional<String> tag =
        conditions.exist() ? run(here, "GET", request).flatMap(Response::tag) : Optional.empty();
    return conditions.holdFor(tag)
        ? run(here, request.method(), request).orElseThrow()
        : Response.problem(412, conditions.objectionTo(tag));
  }

  private void admit(Row row, RoutedRequest call) {
    List<String> path = row.path().subList(1, row.path().size());
    call.require(AccessRules.leastRole(row.method(), path));
    AccessRules.operation(row.method(), path)
        .ifPresent(operation -> auditTrail.accept(operation, call.author()));
  }

  private static Optional<Response> run(List<Row> here, String method, IncomingRequest request) {
    return here.stream()
        .filter(row -> row.method().equals(method))
        .findFirst()
        .map(
            row -> row.handler().apply(new RoutedRequest(row.parameters(request.path()), request)));
  }
}
