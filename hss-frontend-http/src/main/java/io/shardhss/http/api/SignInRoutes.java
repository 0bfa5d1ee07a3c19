package io.shardhss.http.api;

import io.shardhss.core.model.access.UserName;
import io.shardhss.core.procedure.provisioning.Users;
import io.shardhss.http.json.Json;
import io.shardhss.http.oidc.OpenIdProvider;
import io.shardhss.http.server.Response;
import io.shardhss.http.server.RoutedRequest;
import io.shardhss.http.server.Routes;
import io.shardhss.http.server.TokenBuckets;
import java.net.InetAddress;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Begins sessions. These routes need no token. */
public final class SignInRoutes {
  private static final Logger LOG = LoggerFactory.getLogger(SignInRoutes.class);

  private final Users users;
  private final Optional<OpenIdProvider> provider;

  // Failures count for each address, so that nobody can lock a colleague out from elsewhere.
  private final TokenBuckets<Map.Entry<InetAddress, String>> failuresOfUser =
      new TokenBuckets<>(Duration.ofMinutes(1), 5, System::nanoTime);
  private final TokenBuckets<InetAddress> failuresOfAddress =
      new TokenBuckets<>(Duration.ofSeconds(5), 30, System::nanoTime);

  public SignInRoutes(Users users, Optional<OpenIdProvider> provider) {
    this.users = users;
    this.provider = provider;
  }

  public void addTo(Routes routes) {
    routes.on(
        "GET", "/sign-in", call -> Response.of(Json.object().put("oidc", provider.isPresent())));
    routes.on("POST", "/sign-in", this::withPassword);
    routes.on(
        "GET",
        "/sign-in/oidc",
        call ->
            withProvider(
                one -> {
                  OpenIdProvider.Attempt attempt = one.begin();
                  return Response.of(
                          Json.object()
                              .put("url", attempt.url().toString())
                              .put("state", attempt.state())
                              .put("verifier", attempt.verifier()))
                      .with("Cache-Control", "no-store");
                }));
    routes.on("POST", "/sign-in/oidc", this::withCode);
  }

  private Response withPassword(RoutedRequest call) {
    Json body = call.body().only("name", "password", "newPassword");
    UserName name = body.get("name").as(UserName::new);
    return throttled(
        failuresOfUser,
        Map.entry(call.source(), name.name()),
        () ->
            throttled(
                failuresOfAddress,
                call.source(),
                () ->
                    users
                        .signIn(
                            name,
                            body.get("password").text(),
                            body.find("newPassword").map(Json::text))
                        .map(session -> Response.of(session, TokenRoutes::show))
                        .orElseGet(
                            () -> {
                              LOG.warn(
                                  "A sign-in from {} has failed.", call.source().getHostAddress());
                              return Response.problem(401, "the name or the password is wrong");
                            })));
  }

  private Response withCode(RoutedRequest call) {
    Json body = call.body().only("code", "verifier");
    return withProvider(
        one ->
            throttled(
                failuresOfAddress,
                call.source(),
                () ->
                    one.finish(body.get("code").text(), body.get("verifier").text())
                        .fold(
                            known ->
                                Response.of(
                                    users.signInExternally(
                                        known.name(), known.subject(), known.role()),
                                    TokenRoutes::show),
                            refusal -> Response.problem(401, refusal.detail()))));
  }

  private Response withProvider(Function<OpenIdProvider, Response> work) {
    return provider
        .map(work)
        .orElseGet(() -> Response.problem(404, "this node has no oidc.issuer"));
  }

  /** Only an attempt that is answered with 401 counts as a failure. */
  private static <K> Response throttled(
      TokenBuckets<K> failures, K key, Supplier<Response> attempt) {
    if (!failures.take(key)) {
      return Response.problem(429, "too many sign-ins have failed; wait a minute")
          .with("Retry-After", "60");
    }
    boolean failed = false;
    try {
      Response response = attempt.get();
      failed = response.status() == 401;
      return response;
    } finally {
      if (!failed) {
        failures.giveBack(key);
      }
    }
  }
}
