package io.shardhss.servicedata.value;

import com.fasterxml.jackson.databind.node.ObjectNode;

/** What stands inside one ServiceData element, decoded. It is immutable. */
public interface Content {
  /** The content to send in ServiceData: base64 or XML. */
  String text();

  /** The form for people. It holds all that {@link #text} does. */
  ObjectNode json();
}
