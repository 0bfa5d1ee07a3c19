package io.shardhss.diameter.overload;

import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.AvpField;
import io.shardhss.diameter.wire.Avps;
import java.util.List;

/** The priority of a request, from 0, the highest, to 15 (RFC 7944). */
final class MessagePriority {
  static final int LEVELS = 16;
  private static final int SESSION_LEVELS = 5;
  private static final int DEFAULT = 10;

  private MessagePriority() {}

  /**
   * DRMP overrides Session-Priority (TS 29.328 §I.2.4). Both are optional, so a value that is not
   * defined is passed over.
   */
  static int of(Avps request) {
    return level(
        request,
        Attribute.DRMP,
        LEVELS,
        level(request, Attribute.SESSION_PRIORITY, SESSION_LEVELS, DEFAULT));
  }

  private static int level(Avps request, Attribute attribute, int levels, int otherwise) {
    List<AvpField> given = request.all(attribute);
    return given.isEmpty() || given.get(0).number() >= levels
        ? otherwise
        : (int) given.get(0).number();
  }
}
