package io.shardhss.http.xcap;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardhss.http.server.EntityTags;
import java.net.InetAddress;
import java.nio.charset.CharacterCodingException;
import java.util.Map;
import java.util.Optional;
import org.apache.pekko.util.ByteString;

/**
 * A request that has arrived whole.
 *
 * @param target its path and query, as they were sent
 * @param headers by their names in lower case; those of one name are joined by commas
 */
record XcapRequest(
    InetAddress source,
    String method,
    String target,
    Map<String, String> headers,
    ByteString body) {
  Optional<String> header(String name) {
    return Optional.ofNullable(headers.get(name));
  }

  EntityTags conditions() {
    return new EntityTags(header("if-match"), header("if-none-match"));
  }

  /** Phones mix up XCAP's media types, so any that is XML will do. */
  String xml() {
    if (!header("content-type").orElse("").matches("(?i)[^;]*[/+]xml\\s*(;.*)?")) {
      throw new XcapException(
          415, "the Content-Type must be that of XML, such as " + XcapDocument.ELEMENT);
    }
    try {
      return UTF_8.newDecoder().decode(body.asByteBuffer()).toString();
    } catch (CharacterCodingException wrong) {
      throw XcapException.conflict("not-utf-8", "the body must be in UTF-8");
    }
  }
}
