package io.shardhss.http.server;

import io.shardhss.core.model.access.Caller;
import java.io.InputStream;
import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** A request, before it has a route. The body is read when it is asked for. */
record IncomingRequest(
    String method,
    List<String> path,
    Map<String, String> query,
    Function<String, Optional<String>> header,
    Supplier<byte[]> body,
    Supplier<InputStream> stream,
    Optional<Caller> caller,
    InetAddress source) {
  EntityTags conditions() {
    return new EntityTags(header.apply("if-match"), header.apply("if-none-match"));
  }
}
