package io.shardhss.http.xcap;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.typesafe.config.ConfigFactory;
import io.shardhss.core.locating.port.CannotStartException;
import io.shardhss.http.server.TokenBuckets;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import org.apache.pekko.NotUsed;
import org.apache.pekko.actor.ActorSystem;
import org.apache.pekko.http.javadsl.ConnectionContext;
import org.apache.pekko.http.javadsl.Http;
import org.apache.pekko.http.javadsl.IncomingConnection;
import org.apache.pekko.http.javadsl.ServerBinding;
import org.apache.pekko.http.javadsl.ServerBuilder;
import org.apache.pekko.http.javadsl.model.ContentTypes;
import org.apache.pekko.http.javadsl.model.HttpHeader;
import org.apache.pekko.http.javadsl.model.HttpRequest;
import org.apache.pekko.http.javadsl.model.HttpResponse;
import org.apache.pekko.http.javadsl.model.headers.Connection;
import org.apache.pekko.http.javadsl.model.headers.RawHeader;
import org.apache.pekko.http.javadsl.model.headers.RawRequestURI;
import org.apache.pekko.http.scaladsl.model.EntityStreamSizeException;
import org.apache.pekko.pattern.Patterns;
import org.apache.pekko.stream.Materializer;
import org.apache.pekko.stream.javadsl.Flow;
import org.apache.pekko.stream.javadsl.Sink;
import org.apache.pekko.stream.javadsl.Source;
import org.apache.pekko.util.ByteString;
import org.jspecify.annotations.Nullable;

/**
 * The port that faces the phones. It has an actor system and threads of its own, and bounds all the
 * work that can be asked of it, so that a flood leaves the rest of the node alone.
 */
public final class XcapServer implements AutoCloseable {
  private static final int MAX_BODY = 64 << 10;
  private static final Duration TIME_FOR_A_BODY = Duration.ofSeconds(10);
  private static final int THREADS = 8;
  private static final int MAX_WAITING = 256;
  private static final int MAX_CONNECTIONS = 1024;
  private static final int NEW_CONNECTIONS_A_SECOND = 500;
  private static final int CONNECTIONS_OF_AN_ADDRESS = 64;

  /** A connection has one request at a time, so this bounds the refusals that a flood can cause. */
  private static final Duration PAUSE_BEFORE_A_REFUSAL = Duration.ofSeconds(1);

  private final ActorSystem system =
      ActorSystem.create(
          "xcap",
          ConfigFactory.parseResources(XcapServer.class, "xcap.conf")
              .withFallback(ConfigFactory.defaultReference()));
  private final ThreadPoolExecutor pool =
      new ThreadPoolExecutor(
          THREADS,
          THREADS,
          1,
          TimeUnit.MINUTES,
          new ArrayBlockingQueue<>(MAX_WAITING),
          task -> new Thread(task, "xcap"));
  private final Map<InetAddress, Integer> connections = new ConcurrentHashMap<>();
  private final XcapSettings settings;
  private final Ut ut;
  private final IntConsumer answered;
  private final TokenBuckets<XcapServer> allRequests;
  private final TokenBuckets<InetAddress> requestsByAddress;
  private final ServerBinding binding;

  /** {@code answered} is told the status of each answer. */
  public XcapServer(Ut ut, IntConsumer answered) {
    this.settings = ut.settings();
    this.ut = ut;
    this.answered = answered;
    allRequests = TokenBuckets.perSecond(settings.rate(), 4);
    requestsByAddress = TokenBuckets.perSecond(Math.max(1, settings.rate() / 2), 4);
    ServerBuilder plain =
        Http.get(system)
            .newServerAt(settings.address().getHostString(), settings.address().getPort());
    try {
      binding =
          settings
              .tls()
              .map(context -> plain.enableHttps(ConnectionContext.httpsServer(context)))
              .orElse(plain)
              .connectionSource()
              .throttle(NEW_CONNECTIONS_A_SECOND, Duration.ofSeconds(1))
              .mapAsyncUnordered(MAX_CONNECTIONS, this::serve)
              .to(Sink.ignore())
              .run(system)
              .toCompletableFuture()
              .join();
    } catch (CompletionException failure) {
      system.terminate();
      throw new CannotStartException(
          "Ut cannot listen on port " + settings.address().getPort(), failure);
    }
  }

  public InetSocketAddress address() {
    return binding.localAddress();
  }

  /** Answers the requests that are being worked on first. */
  @Override
  public void close() {
    binding.unbind();
    pool.shutdown();
    try {
      pool.awaitTermination(10, TimeUnit.SECONDS);
    } catch (InterruptedException hurried) {
      Thread.currentThread().interrupt();
    }
    system.terminate();
  }

  /** Ends when the connection does. */
  private CompletionStage<Boolean> serve(IncomingConnection connection) {
    InetAddress source = connection.remoteAddress().getAddress();
    boolean admitted =
        connections.merge(source, 1, Integer::sum) <= CONNECTIONS_OF_AN_ADDRESS
            || settings.trusts(source);
    Flow<HttpRequest, HttpResponse, NotUsed> handler =
        admitted
            ? Flow.of(HttpRequest.class).mapAsync(1, request -> answer(source, request))
            : Flow.fromSinkAndSource(Sink.cancelled(), Source.empty());
    return connection
        .handleWith(
            handler.watchTermination((unused, ended) -> ended), Materializer.matFromSystem(system))
        .handle(
            (done, failure) ->
                connections.computeIfPresent(source, (same, count) -> count == 1 ? null : count - 1)
                    == null);
  }

  private CompletionStage<HttpResponse> answer(InetAddress source, HttpRequest request) {
    boolean admitted =
        (settings.trusts(source) || requestsByAddress.take(source)) && allRequests.take(this);
    return request
        .entity()
        .withSizeLimit(MAX_BODY)
        .toStrict(TIME_FOR_A_BODY.toMillis(), system)
        .thenCompose(
            body ->
                admitted
                    ? CompletableFuture.supplyAsync(
                        () -> ut.serve(read(source, request, body.getData())), pool)
                    : CompletableFuture.failedFuture(new RejectedExecutionException()))
        .exceptionallyCompose(
            failure ->
                Patterns.after(
                    admitted ? Duration.ZERO : PAUSE_BEFORE_A_REFUSAL,
                    system,
                    () -> CompletableFuture.completedFuture(refusal(failure.getCause()))))
        .thenApply(this::write);
  }

  private static XcapResponse refusal(@Nullable Throwable cause) {
    if (cause instanceof RejectedExecutionException) {
      return XcapResponse.later(503, "there are too many requests; nothing was changed");
    }
    return (cause instanceof EntityStreamSizeException
            ? XcapResponse.text(413, "a body may have " + MAX_BODY + " bytes")
            : XcapResponse.text(408, "the body did not arrive whole"))
        .with("Connection", "close");
  }

  private static XcapRequest read(InetAddress source, HttpRequest request, ByteString body) {
    Map<String, String> headers = new HashMap<>();
    for (HttpHeader header : request.getHeaders()) {
      headers.merge(
          header.lowercaseName(), header.value(), (earlier, later) -> earlier + ", " + later);
    }
    headers.put("content-type", request.entity().getContentType().toString());
    return new XcapRequest(
        source,
        request.method().value(),
        request.getHeader(RawRequestURI.class).orElseThrow().uri(),
        headers,
        body);
  }

  private HttpResponse write(XcapResponse response) {
    answered.accept(response.status());
    HttpResponse http =
        HttpResponse.create()
            .withStatus(response.status())
            .addHeaders(
                response.headers().entrySet().stream()
                    .<HttpHeader>map(
                        header ->
                            header.getKey().equals("Connection")
                                ? Connection.create(header.getValue())
                                : RawHeader.create(header.getKey(), header.getValue()))
                    .toList());
    return response.mediaType().isEmpty()
        ? http
        : http.withEntity(
            ContentTypes.parse(response.mediaType()), response.body().getBytes(UTF_8));
  }
}
