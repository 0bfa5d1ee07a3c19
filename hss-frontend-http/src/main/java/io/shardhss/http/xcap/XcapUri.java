package io.shardhss.http.xcap;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a request's target names (RFC 4825 §6).
 *
 * @param document the segments of the document selector
 * @param prefixes those that the query binds, and those that phones use without binding them
 */
record XcapUri(List<String> document, NodeSelector selector, Map<String, String> prefixes) {
  static final String SIMSERVS = "http://uri.etsi.org/ngn/params/xml/simservs/xcap";
  static final String POLICY = "urn:ietf:params:xml:ns:common-policy";
  static final String OMA_POLICY = "urn:oma:xml:xdm:common-policy";

  private static final Map<String, String> USUAL_PREFIXES =
      Map.of("ss", SIMSERVS, "cp", POLICY, "ocp", OMA_POLICY);

  static XcapUri parse(String target) {
    String[] parts = target.replaceFirst("^(?i)https?://[^/]*", "").split("\\?", 2);
    List<String> segments =
        Stream.of(parts[0].split("/", -1)).skip(1).map(XcapUri::decode).toList();
    Map<String, String> prefixes = new HashMap<>(USUAL_PREFIXES);
    prefixes.putAll(NodeSelector.bindings(parts.length == 1 ? "" : decode(parts[1])));
    int separator = segments.indexOf("~~");
    return separator < 0
        ? new XcapUri(segments, NodeSelector.DOCUMENT, prefixes)
        : new XcapUri(
            segments.subList(0, separator),
            NodeSelector.parse(
                String.join("/", segments.subList(separator + 1, segments.size())), prefixes),
            prefixes);
  }

  /** §12.7. */
  boolean isCapabilities() {
    return document.equals(List.of("xcap-caps", "global", "index"));
  }

  /** The user, if it names a user's simservs document. Some phones leave out its suffix. */
  Optional<String> user() {
    return document.size() == 4
            && document.subList(0, 2).equals(List.of(SimservsUsage.AUID, "users"))
            && document.get(3).matches("simservs(\\.xml)?")
        ? Optional.of(document.get(2))
        : Optional.empty();
  }

  private static String decode(String text) {
    try {
      return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException wrong) {
      throw new XcapException(400, "the URI is not properly percent-encoded");
    }
  }
}
