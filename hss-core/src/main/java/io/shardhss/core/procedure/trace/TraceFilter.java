package io.shardhss.core.procedure.trace;

import io.shardhss.core.model.identity.PublicIdentity;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Picks the entries that have all words of a text, or that are about the user whom it names. */
public final class TraceFilter {
  public static final int MAX_LENGTH = PublicIdentity.MAX_LENGTH;

  private final List<String> words;
  private final Set<String> names;

  /** An empty text picks all. */
  public TraceFilter(String text) {
    words = List.of(folded(text).split("[\\s\\p{Z}]+", -1));
    names = UserNames.spelledAs(text);
  }

  /** {@code node} is the member that has seen the entry. */
  public boolean matches(String node, TraceEntry entry) {
    String identity = entry.identity();
    return words.stream().allMatch(folded(node + " " + wording(entry))::contains)
        || (identity != null && names.contains(UserNames.canonical(identity)));
  }

  /** All that the console and {@code hss trace} say of an entry. */
  private static String wording(TraceEntry entry) {
    TraceEntry.Result result = entry.result();
    TraceEntry.Refusal refusal = entry.refusal();
    return Stream.of(
            entry.command(),
            entry.peer(),
            entry.originHost(),
            entry.address(),
            entry.identity(),
            entry.subject(),
            result == null
                ? outcomeWithoutResult(entry.kind())
                : (result.experimental() ? "E" : "") + result.code(),
            result == null ? null : result.name(),
            refusal == null ? null : refusal.step(),
            refusal == null ? null : refusal.detail())
        .filter(Objects::nonNull)
        .collect(Collectors.joining(" "));
  }

  private static String outcomeWithoutResult(TraceEntry.Kind kind) {
    return switch (kind) {
      case CONNECTION -> "connection turned away";
      case DIAL -> "connection dial failed";
      case REQUEST, NOTIFICATION -> "no answer, not delivered";
    };
  }

  private static String folded(String text) {
    return text.toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
