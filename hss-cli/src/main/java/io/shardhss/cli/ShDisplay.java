package io.shardhss.cli;

import io.shardhss.core.model.data.RepositoryData;
import io.shardhss.diameter.sh.ShMessage;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Shows a message's data to people: repository data as its parts, and anything else as an indented
 * document.
 */
final class ShDisplay {
  private static final Pattern ITEM =
      Pattern.compile("(?s)<((?:[\\w.-]+:)?RepositoryData)[ >].*</\\1\\s*>");

  /** An element that holds only text, or else one tag, or else some text. */
  private static final Pattern LINE =
      Pattern.compile("(<[^/!?][^<>]*+(?<!/)>[^<]*+</[^<>]*+>)|<[^<>]*+>|[^<]++");

  private ShDisplay() {}

  static String of(ShMessage message) {
    List<String> parts = new ArrayList<>();
    message.wildcard().ifPresent(wildcard -> parts.add("It matches " + wildcard + "."));
    message.items().forEach(item -> parts.add(of(item, message.packet().isRequest())));
    message
        .document()
        .map(xml -> ITEM.matcher(xml).replaceFirst(""))
        .map(ShDisplay::indented)
        .filter(rest -> rest.lines().count() > 1)
        .ifPresent(parts::add);
    if (message.document().isEmpty()) {
      parts.add("There is no data.");
    }
    return Hss.printable(String.join("\n", parts));
  }

  private static String of(RepositoryData item, boolean news) {
    String head = item.service() + ", sequence number " + item.sequence();
    if (item.data() == null) {
      return news ? head + ": deleted" : item.service() + ": no data";
    }
    return head + ":\n" + item.data().content();
  }

  private static String indented(String xml) {
    StringJoiner lines = new StringJoiner("\n");
    int depth = 0;
    for (Matcher piece = LINE.matcher(xml); piece.find(); ) {
      String line = piece.group().strip();
      depth -= line.startsWith("</") && depth > 0 ? 1 : 0;
      if (!line.isEmpty()) {
        lines.add("  ".repeat(depth) + line);
      }
      depth += piece.group(1) == null && line.matches("(?s)<[^/!?].*(?<!/)>") ? 1 : 0;
    }
    return lines.toString();
  }
}
