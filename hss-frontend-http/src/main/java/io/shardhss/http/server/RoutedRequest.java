package io.shardhss.http.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.shardhss.core.model.access.Caller;
import io.shardhss.core.model.access.Role;
import io.shardhss.core.model.access.UserName;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Precondition;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.InvalidValueException;
import io.shardhss.http.json.Json;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.URLDecoder;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** A request that has matched a route. */
public final class RoutedRequest {
  private static final int DEFAULT_PAGE = 100;
  private static final int MAX_PAGE = 1000;
  private static final String ENCODED = "UTF-8''";

  private final List<String> parameters;
  private final IncomingRequest request;

  RoutedRequest(List<String> parameters, IncomingRequest request) {
    this.parameters = parameters;
    this.request = request;
  }

  /** What stood in the place of one of the route's asterisks. */
  public String parameter(int index) {
    return parameters.get(index);
  }

  public Json body() {
    return Json.parse(request.body().get());
  }

  public byte[] bytes() {
    return request.body().get();
  }

  /** Reads a body of any length as it arrives. The rest is dropped, so that an answer is heard. */
  public <T> T stream(Function<InputStream, T> reader) {
    try (InputStream body = request.stream().get()) {
      T result =
          reader.apply(
              new FilterInputStream(body) {
                @Override
                public void close() {
                  // A parser closes its source, but the rest has yet to be dropped.
                }
              });
      body.transferTo(OutputStream.nullOutputStream());
      return result;
    } catch (IOException failure) {
      throw new InvalidValueException("the body did not arrive whole");
    }
  }

  public Optional<String> header(String name) {
    return request.header().apply(name);
  }

  /** A named user is known. Whoever has a shared token may claim a name, in the header From. */
  public Author author() {
    UserName user = caller().user();
    if (user != null) {
      return Author.user(user);
    }
    return request
        .header()
        .apply("from")
        .map(RoutedRequest::decoded)
        .map(String::strip)
        .filter(name -> !name.isEmpty())
        .map(Author::api)
        .orElse(Author.API);
  }

  /** Only a request under {@code /v1} has one. */
  public Caller caller() {
    return request.caller().orElseThrow();
  }

  public InetAddress source() {
    return request.source();
  }

  /** Ends the request with 403, unless the caller has at least this role. */
  public void require(Role needed) {
    if (!caller().role().includes(needed)) {
      throw new ForbiddenException(caller().role(), needed);
    }
  }

  /** Whether the request has If-Match or If-None-Match. */
  public boolean isConditional() {
    return request.conditions().exist();
  }

  /** Those headers, for a value whose GET answers with this {@code form}. */
  public <T> Precondition<T> expects(Function<T, JsonNode> form) {
    EntityTags conditions = request.conditions();
    return conditions.exist() ? conditions.on(form.andThen(Response::tagOf)) : Precondition.none();
  }

  /** The same for a tag that the body gives. An empty one expects that nothing is stored. */
  public static <T> Precondition<T> expects(String tag, Function<T, JsonNode> form) {
    return (tag.isEmpty()
            ? new EntityTags(Optional.empty(), Optional.of("*"))
            : new EntityTags(Optional.of(tag), Optional.empty()))
        .on(form.andThen(Response::tagOf));
  }

  /** Requires a query with no parameters but these. */
  public RoutedRequest only(String... names) {
    for (String name : request.query().keySet()) {
      Checks.require(
          List.of(names).contains(name),
          "this route takes "
              + (names.length == 0 ? "no parameter" : String.join(" and ", names))
              + ", not "
              + Checks.quote(name));
    }
    return this;
  }

  public Optional<String> query(String name) {
    return Optional.ofNullable(request.query().get(name));
  }

  /** A parameter that is false where it is left out. */
  public boolean flag(String name) {
    String text = query(name).orElse("false");
    Checks.require(text.matches("true|false"), name + " must be true or false");
    return text.equals("true");
  }

  /** The name after which a list is to go on. */
  public String after() {
    return only("after", "limit").query("after").orElse("");
  }

  public int limit() {
    String text = request.query().getOrDefault("limit", Integer.toString(DEFAULT_PAGE));
    int limit = text.matches("[0-9]{1,4}") ? Integer.parseInt(text) : 0;
    Checks.require(limit >= 1 && limit <= MAX_PAGE, "limit must lie between 1 and " + MAX_PAGE);
    return limit;
  }

  /** Many clients can send only ASCII in a header, so the form of RFC 8187 is read too. */
  private static String decoded(String header) {
    if (!header.regionMatches(true, 0, ENCODED, 0, ENCODED.length())) {
      return header;
    }
    try {
      return URLDecoder.decode(header.substring(ENCODED.length()).replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException wrong) {
      throw new InvalidValueException("the header From is not properly percent-encoded");
    }
  }
}
