package io.shardhss.load.rig;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** A webhook's receiver on loopback. It takes only requests that are signed with its secret. */
public final class WebhookReceiver implements AutoCloseable {
  private static final Pattern SIGNATURE = Pattern.compile("t=([0-9]{1,12}),v1=([0-9a-f]{64})");
  private static final long OLDEST_SECONDS = 300;

  private final String secret = UUID.randomUUID().toString();
  private final HttpServer server;
  private final IntPredicate refuses;
  private final List<JsonNode> taken = new CopyOnWriteArrayList<>();
  private int requests;

  /** It answers 503 to the requests whose numbers, from 0 on, it {@code refuses}. */
  public WebhookReceiver(IntPredicate refuses) {
    this.refuses = refuses;
    try {
      server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    server.createContext("/changes", this::serve);
    server.start();
  }

  public String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort() + "/changes";
  }

  public String secret() {
    return secret;
  }

  /** The body of a PUT that makes it a webhook for all kinds. */
  public String definition() {
    return "{\"url\": \"%s\", \"secret\": \"%s\"}".formatted(url(), secret);
  }

  /** The bodies of the requests that it has taken. */
  public List<JsonNode> pages() {
    return List.copyOf(taken);
  }

  /** Their items in the order of arrival, with repeats. */
  public List<JsonNode> items() {
    return taken.stream().flatMap(page -> page.path("items").valueStream()).toList();
  }

  private void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      byte[] body = exchange.getRequestBody().readAllBytes();
      if (!isSigned(body, String.valueOf(exchange.getRequestHeaders().getFirst("HSS-Signature")))) {
        exchange.sendResponseHeaders(401, -1);
      } else if (refuses.test(requests++)) {
        exchange.sendResponseHeaders(503, -1);
      } else {
        taken.add(new ObjectMapper().readTree(body));
        exchange.sendResponseHeaders(204, -1);
      }
    }
  }

  private boolean isSigned(byte[] body, String header) {
    Matcher parts = SIGNATURE.matcher(header);
    if (!parts.matches()
        || Math.abs(Instant.now().getEpochSecond() - Long.parseLong(parts.group(1)))
            > OLDEST_SECONDS) {
      return false;
    }
    try {
      Mac expected = Mac.getInstance("HmacSHA256");
      expected.init(new SecretKeySpec(secret.getBytes(UTF_8), expected.getAlgorithm()));
      return Arrays.equals(
          HexFormat.of().parseHex(parts.group(2)),
          expected.doFinal((parts.group(1) + "." + new String(body, UTF_8)).getBytes(UTF_8)));
    } catch (GeneralSecurityException broken) {
      throw new IllegalStateException(broken);
    }
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
