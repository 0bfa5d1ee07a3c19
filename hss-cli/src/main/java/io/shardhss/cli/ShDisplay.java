package io.shardhss.cli;

import io.shardhss.shclient.RepositoryItem;
import io.shardhss.shclient.ShResponse;
import io.shardhss.shclient.UserData;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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

  /** Where an answer came from, if that is not where the request went, and its result. */
  static String head(ShResponse answer) {
    return Optional.ofNullable(answer.redirectedTo())
            .map(hss -> Hss.printable("Redirected to " + hss + ".\n"))
            .orElse("")
        + answer.result();
  }

  /** In {@code news}, an item without data has been deleted. */
  static String of(UserData message, boolean news) {
    List<String> parts = new ArrayList<>();
    message.wildcard().ifPresent(wildcard -> parts.add("It matches " + wildcard + "."));
    message.items().forEach(item -> parts.add(of(item, news)));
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

  private static String of(RepositoryItem item, boolean news) {
    String head = item.serviceIndication() + ", sequence number " + item.sequenceNumber();
    if (!item.exists()) {
      return news ? head + ": deleted" : item.serviceIndication() + ": no data";
    }
    return head + ":\n" + item.serviceData();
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
