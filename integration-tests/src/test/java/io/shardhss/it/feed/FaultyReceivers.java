package io.shardhss.it.feed;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.shardhss.core.model.value.Done;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Receivers on loopback that never take a request: {@code redirect}, {@code endless} and {@code
 * slow}.
 */
final class FaultyReceivers implements AutoCloseable {
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final HttpServer server =
      HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
  private final AtomicInteger redirected = new AtomicInteger();
  private final CompletableFuture<Done> hungUpOnEndless = new CompletableFuture<>();

  FaultyReceivers() throws IOException {
    server.setExecutor(threads);
    server.createContext(
        "/redirect",
        exchange -> {
          exchange.getResponseHeaders().add("Location", url("target"));
          answer(exchange, 307, -1).close();
        });
    server.createContext(
        "/target",
        exchange -> {
          redirected.incrementAndGet();
          answer(exchange, 204, -1).close();
        });
    server.createContext("/slow", exchange -> answer(exchange, 200, 0).flush());
    server.createContext(
        "/endless",
        exchange -> {
          try (OutputStream body = answer(exchange, 200, 0)) {
            while (!threads.isShutdown()) {
              body.write(new byte[4096]);
            }
          } finally {
            hungUpOnEndless.complete(Done.DONE);
          }
        });
    server.start();
  }

  private static OutputStream answer(HttpExchange exchange, int status, long length)
      throws IOException {
    exchange.getRequestBody().readAllBytes();
    exchange.sendResponseHeaders(status, length);
    return exchange.getResponseBody();
  }

  String url(String fault) {
    return "http://127.0.0.1:" + server.getAddress().getPort() + "/" + fault;
  }

  int redirected() {
    return redirected.get();
  }

  boolean wasHungUpOn() {
    return hungUpOnEndless.isDone();
  }

  @Override
  public void close() {
    threads.shutdownNow();
    server.stop(0);
  }
}
