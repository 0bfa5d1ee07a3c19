package io.shardhss.http.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.eventsourcing.Stored;
import io.shardhss.core.model.value.Done;
import io.shardhss.core.model.value.Page;
import io.shardhss.http.json.Json;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.pekko.http.javadsl.model.ContentType;
import org.apache.pekko.http.javadsl.model.ContentTypes;
import org.apache.pekko.http.javadsl.model.HttpEntities;
import org.apache.pekko.http.javadsl.model.HttpResponse;
import org.apache.pekko.http.javadsl.model.StatusCodes;
import org.apache.pekko.http.javadsl.model.headers.RawHeader;
import org.apache.pekko.stream.javadsl.StreamConverters;

/** What a route answers. */
public final class Response {
  private static final ContentType PROBLEM = ContentTypes.parse("application/problem+json");

  private static final Duration TIME_FOR_THE_CLIENT = Duration.ofMinutes(1);

  final HttpResponse http;

  private Response(HttpResponse http) {
    this.http = http;
  }

  public static Response of(JsonNode body) {
    byte[] bytes = bytes(body);
    return new Response(HttpResponse.create().withEntity(ContentTypes.APPLICATION_JSON, bytes))
        .with("ETag", EntityTags.tag(bytes));
  }

  /**
   * A body of any length. {@code writer} runs on a thread of its own, and its writes wait for the
   * client.
   */
  public static Response stream(String mediaType, Consumer<OutputStream> writer) {
    return new Response(
        HttpResponse.create()
            .withEntity(
                HttpEntities.createChunked(
                    ContentTypes.parse(mediaType),
                    StreamConverters.asOutputStream(TIME_FOR_THE_CLIENT)
                        .mapMaterializedValue(
                            out -> {
                              Thread thread = new Thread(() -> writer.accept(out), "api-stream");
                              thread.start();
                              return thread;
                            }))));
  }

  public static Response text(int status, String body) {
    return new Response(
        HttpResponse.create().withStatus(status).withEntity(ContentTypes.TEXT_PLAIN_UTF8, body));
  }

  public static Response file(String mediaType, byte[] content) {
    return new Response(HttpResponse.create().withEntity(ContentTypes.parse(mediaType), content));
  }

  /** RFC 9457. */
  public static Response problem(int status, String detail) {
    ObjectNode body =
        Json.object()
            .put("title", StatusCodes.get(status).reason())
            .put("status", status)
            .put("detail", detail);
    return new Response(HttpResponse.create().withStatus(status).withEntity(PROBLEM, bytes(body)));
  }

  public static <T> Response of(Outcome<T> outcome, Function<T, Response> served) {
    return outcome.fold(served, refusal -> problem(status(refusal.reason()), refusal.detail()));
  }

  public static Response stored(Outcome<Stored> outcome) {
    return of(outcome, stored -> empty(stored == Stored.CREATED ? 201 : 200));
  }

  public static Response done(Outcome<Done> outcome) {
    return of(outcome, done -> empty(200));
  }

  public static Response deleted(Outcome<?> outcome) {
    return of(outcome, gone -> empty(204));
  }

  public static <T> Response page(Page<T> page, Function<T, ObjectNode> form) {
    return of(Json.page(page, form));
  }

  public Response with(String header, String value) {
    return new Response(http.addHeader(RawHeader.create(header, value)));
  }

  /** The same, with the ETag that another body would have. */
  public Response taggedAs(JsonNode version) {
    return new Response(http.removeHeader("ETag")).with("ETag", tagOf(version));
  }

  public static String tagOf(JsonNode body) {
    return EntityTags.tag(bytes(body));
  }

  public int status() {
    return http.status().intValue();
  }

  public Response withStatus(int status) {
    return new Response(http.withStatus(status));
  }

  Optional<String> tag() {
    return http.getHeader("etag").map(header -> header.value());
  }

  /** The answer to a GET that may have conditions (RFC 9110 §13.2.2). */
  Response under(EntityTags conditions) {
    Optional<String> tag = tag();
    if (tag.isEmpty() || conditions.holdFor(tag)) {
      return this;
    }
    return conditions.matchHoldsFor(tag)
        ? empty(304).with("ETag", tag.get())
        : problem(412, conditions.objectionTo(tag));
  }

  private static Response empty(int status) {
    return new Response(HttpResponse.create().withStatus(status));
  }

  private static int status(Reason reason) {
    return switch (reason) {
      case NOT_FOUND, USER_UNKNOWN -> 404;
      case CONFLICT, TRANSPARENT_DATA_OUT_OF_SYNC, PRIOR_UPDATE_IN_PROGRESS -> 409;
      case PRECONDITION_FAILED -> 412;
      default -> 400;
    };
  }

  private static byte[] bytes(JsonNode body) {
    return (body.toPrettyString() + "\n").getBytes(UTF_8);
  }
}
