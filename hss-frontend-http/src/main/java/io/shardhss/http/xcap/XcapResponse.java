package io.shardhss.http.xcap;

import io.shardhss.core.model.value.Immutable;
import java.util.Map;

/** An answer. An empty body has no media type. */
record XcapResponse(int status, String mediaType, String body, Map<String, String> headers) {
  static XcapResponse empty(int status) {
    return new XcapResponse(status, "", "", Map.of());
  }

  static XcapResponse of(String mediaType, String body) {
    return new XcapResponse(200, mediaType, body, Map.of());
  }

  static XcapResponse text(int status, String sentence) {
    return new XcapResponse(status, "text/plain; charset=UTF-8", sentence + "\n", Map.of());
  }

  /** For 429 and 503. */
  static XcapResponse later(int status, String sentence) {
    return text(status, sentence).with("Retry-After", "1");
  }

  XcapResponse with(String header, String value) {
    return new XcapResponse(status, mediaType, body, Immutable.with(headers, header, value));
  }
}
