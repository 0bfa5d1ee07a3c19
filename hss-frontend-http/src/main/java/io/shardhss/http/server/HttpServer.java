package io.shardhss.http.server;
import org.apache.pekko.stream.javadsl.StreamConverters;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.core.locating.port.CannotStartException;
import io.shardhss.core.model.async.UnavailableException;
import io.shardhss.core.model.value.InvalidValueException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLContext;
import org.apache.pekko.actor.ClassicActorSystemProvider;
import org.apache.pekko.http.javadsl.ConnectionContext;
import org.apache.pekko.http.javadsl.Http;
import org.apache.pekko.http.javadsl.ServerBinding;
import org.apache.pekko.http.javadsl.ServerBuilder;
import org.apache.pekko.http.javadsl.model.HttpRequest;
import org.apache.pekko.http.javadsl.model.HttpResponse;
import org.apache.pekko.http.scaladsl.model.EntityStreamSizeException;
import org.apache.pekko.http.scaladsl.model.IllegalUriException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Checks the token, and runs the API's handlers on a bounded pool. */
public final class HttpServer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(HttpServer.class);
  private static final int THREADS = 64;
  private static final int MAX_WAITING = 512;
  private static final int MAX_BODY = 4 << 20;
  private static final Duration TIME_FOR_A_BODY = Duration.ofSeconds(20);

  private final ThreadPoolExecutor pool =
      new ThreadPoolExecutor(
          THREADS,
          THREADS,
          1,
          TimeUnit.MINUTES,
          new ArrayBlockingQueue<>(MAX_WAITING),
          task -> new Thread(task, "api"));
  private final ClassicActorSystemProvider system;
  private final Tokens tokens;
  private final Routes routes;
  private final ServerBinding binding;

  public HttpServer(
      ClassicActorSystemProvider system,
      InetSocketAddress address,
      Optional<SSLContext> tls,
      Tokens tokens,
      Routes routes) {
    this.system = system;
    this.tokens = tokens;
    this.routes = routes;
    pool.allowCoreThreadTimeOut(true);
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
  }

  private CompletionStage<HttpResponse> accept(HttpRequest request) {
    List<String> path = new ArrayList<>();
    request.getUri().pathSegments().forEach(path::add);
    Tokens.Right right = tokens.of(header(request, "authorization").orElse(""));
    CompletableFuture<Response> response;
    if (path.isEmpty() || !path.get(0).equals("v1")) {
      response = completedFuture(serve(request, path, right));
    } else if (right == Tokens.Right.NONE) {
      response =
          completedFuture(
              Response.problem(401, "send the API token as Authorization: Bearer TOKEN")
                  .with("WWW-Authenticate", "Bearer"));
    } else if (right == Tokens.Right.READ && !request.method().value().equals("GET")) {
      response = completedFuture(Response.problem(403, "this token may only read"));
    } else {
      try {
        response = CompletableFuture.supplyAsync(() -> serve(request, path, right), pool);
      } catch (RejectedExecutionException full) {
        response =
            completedFuture(unavailable("too many requests are waiting; nothing was changed"));
      }
    }
    return response.thenApply(ready -> ready.http);
  }

  private static Optional<String> header(HttpRequest request, String name) {
    return request.getHeader(name).map(header -> header.value());
  }

  private Response serve(HttpRequest request, List<String> path, Tokens.Right right) {
    try {
      return routes.serve(
          new IncomingRequest(
              request.method().value(),
              path,
              request.getUri().query().toMap(),
              name -> header(request, name),
              () -> body(request), () -> request.entity().withoutSizeLimit().getDataBytes().runWith(StreamConverters.asInputStream(TIME_FOR_A_BODY), system),
              right != Tokens.Right.ALL));
    } catch (InvalidValueException | IllegalUriException wrong) {
      return Response.problem(400, String.valueOf(wrong.getMessage()));
    } catch (RuntimeException failure) {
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
