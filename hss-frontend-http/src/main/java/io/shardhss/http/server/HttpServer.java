package io.shardhss.http.server;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.core.locating.port.CannotStartException;
import io.shardhss.core.model.access.Caller;
import io.shardhss.core.model.async.UnavailableException;
import io.shardhss.core.model.value.InvalidValueException;
import io.shardhss.core.procedure.provisioning.Users;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import javax.net.ssl.SSLContext;
import org.apache.pekko.actor.ClassicActorSystemProvider;
import org.apache.pekko.http.javadsl.ConnectionContext;
import org.apache.pekko.http.javadsl.Http;
import org.apache.pekko.http.javadsl.ServerBinding;
import org.apache.pekko.http.javadsl.ServerBuilder;
import org.apache.pekko.http.javadsl.model.AttributeKeys;
import org.apache.pekko.http.javadsl.model.HttpRequest;
import org.apache.pekko.http.javadsl.model.HttpResponse;
import org.apache.pekko.http.javadsl.model.RemoteAddress;
import org.apache.pekko.http.scaladsl.model.EntityStreamSizeException;
import org.apache.pekko.http.scaladsl.model.IllegalUriException;
import org.apache.pekko.stream.javadsl.StreamConverters;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Checks the token, and runs the API's handlers on a bounded pool. */
public final class HttpServer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(HttpServer.class);
  private static final int THREADS = 64;
  private static final int MAX_WAITING = 512;
  private static final int MAX_BODY = 4 << 20;
  private static final Duration TIME_FOR_A_BODY = Duration.ofSeconds(20);

  private static final int MAX_SIGN_IN = 16 << 10;

  private final ThreadPoolExecutor pool = pool("api", THREADS, MAX_WAITING);

  /**
   * Anybody can ask to sign in, and checking a password is slow, so that has a thread of its own.
   */
  private final ThreadPoolExecutor signIns = pool("sign-in", 1, 32);

  private final ClassicActorSystemProvider system;
  private final Tokens tokens;
  private final Users users;
  private final Routes routes;
  private final ServerBinding binding;

  public HttpServer(
      ClassicActorSystemProvider system,
      InetSocketAddress address,
      Optional<SSLContext> tls,
      Tokens tokens,
      Users users,
      Routes routes) {
    this.users = users;
    this.system = system;
    this.tokens = tokens;
    this.routes = routes;

    ServerBuilder plain = Http.get(system).newServerAt(address.getHostString(), address.getPort());
    try {
      binding =
          tls.map(context -> plain.enableHttps(ConnectionContext.httpsServer(context)))
              .orElse(plain)
              .bind(this::accept)
              .toCompletableFuture()
              .join();
    } catch (CompletionException failure) {
      throw new CannotStartException("HTTP cannot listen on port " + address.getPort(), failure);
    }
  }

  public InetSocketAddress address() {
    return binding.localAddress();
  }

  /** Answers the requests in flight first. */
  @Override
  public void close() {
    binding
        .terminate(Duration.ofSeconds(10))
        .toCompletableFuture()
        .orTimeout(15, TimeUnit.SECONDS)
        .exceptionally(alreadyGone -> null)
        .join();
    pool.shutdownNow();
    signIns.shutdownNow();
  }

  private CompletionStage<HttpResponse> accept(HttpRequest request) {
    List<String> path = new ArrayList<>();
    request.getUri().pathSegments().forEach(path::add);
    String first = path.isEmpty() ? "" : path.get(0);
    CompletionStage<Response> response =
        switch (first) {
          case "v1" ->
              tokens
                  .identify(header(request, "authorization").orElse(""), users)
                  .thenCompose(
                      caller ->
                          caller.isPresent()
                              ? submit(pool, () -> serve(request, path, caller))
                              : completedFuture(
                                  Response.problem(
                                          401,
                                          "send the API token as Authorization: Bearer TOKEN; one"
                                              + " that has expired or was revoked does not count")
                                      .with("WWW-Authenticate", "Bearer")));
          case "sign-in" ->
              request
                  .entity()
                  .withSizeLimit(MAX_SIGN_IN)
                  .toStrict(TIME_FOR_A_BODY.toMillis(), system)
                  .thenCompose(
                      body ->
                          submit(
                              signIns,
                              () -> serve(request.withEntity(body), path, Optional.empty())))
                  .exceptionally(
                      failure ->
                          Response.problem(
                              400,
                              "the body must arrive whole, and may have "
                                  + MAX_SIGN_IN
                                  + " bytes"));
          default -> completedFuture(serve(request, path, Optional.empty()));
        };
    return response.exceptionally(HttpServer::explain).thenApply(ready -> ready.http);
  }

  private static CompletableFuture<Response> submit(Executor threads, Supplier<Response> work) {
    try {
      return CompletableFuture.supplyAsync(work, threads);
    } catch (RejectedExecutionException full) {
      return completedFuture(unavailable("too many requests are waiting; nothing was changed"));
    }
  }

  private static ThreadPoolExecutor pool(String name, int threads, int waiting) {
    ThreadPoolExecutor pool =
        new ThreadPoolExecutor(
            threads,
            threads,
            1,
            TimeUnit.MINUTES,
            new ArrayBlockingQueue<>(waiting),
            task -> new Thread(task, name));
    pool.allowCoreThreadTimeOut(true);
    return pool;
  }

  private static Optional<String> header(HttpRequest request, String name) {
    return request.getHeader(name).map(header -> header.value());
  }

  private Response serve(HttpRequest request, List<String> path, Optional<Caller> caller) {
    try {
      return routes.serve(
          new IncomingRequest(
              request.method().value(),
              path,
              request.getUri().query().toMap(),
              name -> header(request, name),
              () -> body(request),
              () ->
                  request
                      .entity()
                      .withoutSizeLimit()
                      .getDataBytes()
                      .runWith(StreamConverters.asInputStream(TIME_FOR_A_BODY), system),
              caller,
              request
                  .getAttribute(AttributeKeys.remoteAddress)
                  .flatMap(RemoteAddress::getAddress)
                  .orElseThrow()));
    } catch (InvalidValueException | IllegalUriException wrong) {
      return Response.problem(400, String.valueOf(wrong.getMessage()));
    } catch (ForbiddenException forbidden) {
      return Response.problem(403, String.valueOf(forbidden.getMessage()));
    } catch (RuntimeException failure) {
      return explain(failure);
    }
  }

  private static Response explain(Throwable failure) {
    if (failure.getCause() instanceof EntityStreamSizeException) {
      return Response.problem(413, "a body may have at most " + MAX_BODY + " bytes");
    }
    return UnavailableException.behind(failure)
        .map(
            away ->
                unavailable(
                    away.getMessage()
                        + (away.inDoubt()
                            ? "; the change may have been made"
                            : "; nothing was changed")))
        .orElseGet(
            () -> {
              LOG.error("A request to the API failed", failure);
              return Response.problem(500, "an internal error; see the log");
            });
  }

  private byte[] body(HttpRequest request) {
    try {
      return request
          .entity()
          .withSizeLimit(MAX_BODY)
          .toStrict(TIME_FOR_A_BODY.toMillis(), system)
          .toCompletableFuture()
          .join()
          .getData()
          .toArray();
    } catch (CompletionException failure) {
      throw failure.getCause() instanceof EntityStreamSizeException
          ? failure
          : new InvalidValueException("the body did not arrive whole");
    }
  }

  private static Response unavailable(String detail) {
    return Response.problem(503, detail).with("Retry-After", "1");
  }
}
