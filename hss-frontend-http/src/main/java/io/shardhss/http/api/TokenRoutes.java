package io.shardhss.http.api;

import io.shardhss.core.model.access.User;
import io.shardhss.core.model.access.UserName;
import io.shardhss.core.model.value.Page;
import io.shardhss.core.procedure.provisioning.UserRequest;
import io.shardhss.core.procedure.provisioning.Users;
import io.shardhss.http.json.Json;
import io.shardhss.http.json.UserJson;
import io.shardhss.http.server.Response;
import io.shardhss.http.server.RoutedRequest;
import io.shardhss.http.server.Routes;
import java.time.Instant;

/** Users' tokens, and the one with which a request is made. */
public record TokenRoutes(Users users) {
  public void addTo(Routes routes) {
    String tokens = "/v1/users/*/tokens";
    routes.on("GET", tokens, this::list);
    routes.on("POST", tokens, this::issue);
    routes.on("DELETE", tokens + "/*", call -> revoke(name(call), call.parameter(1), call));
    routes.on("GET", "/v1/token", call -> Response.of(UserJson.of(call.caller())));
    routes.on(
        "DELETE",
        "/v1/token",
        call -> {
          UserName user = call.caller().user();
          return user == null
              ? Response.problem(
                  409, "a shared token is a setting of the nodes, and cannot be revoked")
              : revoke(user, call.caller().token(), call);
        });
  }

  private Response list(RoutedRequest call) {
    User user = users.settings().refresh().join().users().get(name(call));
    return user == null
        ? Response.problem(404, "there is no user " + name(call))
        : Response.page(new Page<>(user.tokens(), null), UserJson::of);
  }

  private Response issue(RoutedRequest call) {
    Instant expires = call.body().only("expires").find("expires").map(Json::time).orElse(null);
    return Response.of(users.issue(name(call), expires, call.author()), TokenRoutes::show);
  }

  static Response show(Users.Issued issued) {
    return Response.of(UserJson.of(issued)).withStatus(201).with("Cache-Control", "no-store");
  }

  private Response revoke(UserName user, String id, RoutedRequest call) {
    return Response.deleted(users.change(new UserRequest.RevokeToken(user, id), call.author()));
  }

  private static UserName name(RoutedRequest call) {
    return new UserName(call.parameter(0));
  }
}
