package io.shardhss.servicedata.binary;

import static io.shardhss.servicedata.value.ServiceDataException.quote;

import io.shardhss.servicedata.value.ServiceDataException;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Base64 as ServiceData carries it (§8.2). White space is passed over, and padding is optional. */
final class Base64Text {
  private static final Pattern FOREIGN = Pattern.compile("[^A-Za-z0-9+/=\\s]|=\\s*[A-Za-z0-9+/]");

  private Base64Text() {}

  static byte[] decode(String text) {
    Matcher foreign = FOREIGN.matcher(text);
    if (foreign.find()) {
      throw wrong(
          text,
          foreign.start(),
          quote(Character.toString(text.codePointAt(foreign.start()))) + " does not belong here");
    }
    try {
      return Base64.getDecoder().decode(text.replaceAll("\\s", ""));
    } catch (IllegalArgumentException cut) {
      throw wrong(text, text.stripTrailing().length() - 1, "the last group of four is not whole");
    }
  }

  private static ServiceDataException wrong(String text, int index, String why) {
    long digits = text.substring(0, index).replaceAll("[\\s=]", "").length();
    return new ServiceDataException(
        "the base64 is wrong at character %s (byte %s of the data): %s"
            .formatted(index + 1, digits * 3 / 4, why));
  }
}
