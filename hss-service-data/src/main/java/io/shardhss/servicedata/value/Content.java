package io.shardhss.servicedata.value;

import com.fasterxml.jackson.databind.node.ObjectNode;

/** What stands inside one ServiceData element, decoded. It is immutable. */
public interface Content {
  /** The most characters that are decoded. */
  int MAX_LENGTH = 1 << 20;

  /** Refuses a text that is too long to be decoded. */
  static String limited(String text) {
    ServiceDataException.require(
        text.length() <= MAX_LENGTH, () -> "the data has over " + MAX_LENGTH + " characters");
    return text;
  }

  /** The content to send in ServiceData: base64 or XML. */
  String text();

  /** The form for people. It holds all that {@link #text} does. */
  ObjectNode json();
}
