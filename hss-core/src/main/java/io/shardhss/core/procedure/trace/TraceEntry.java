package io.shardhss.core.procedure.trace;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A request, a notification or a connection, and what came of it. It holds no key, password or
 * service data, and its texts are bounded whatever a peer has sent.
 *
 * @param at when it ended
 * @param peer the host at the other end of the connection
 * @param originHost the server that asked or was notified, which may be behind the peer
 * @param identity the user, as the message spelled it
 * @param subject which of the user's data it was about
 * @param result absent where no answer came
 */
public record TraceEntry(
    Instant at,
    Kind kind,
    @Nullable String command,
    @Nullable String peer,
    @Nullable String originHost,
    @Nullable String address,
    @Nullable String identity,
    @Nullable String subject,
    @Nullable Result result,
    @Nullable Refusal refusal,
    @Nullable Duration took) {
  public static final int MAX_TEXT = 512;

  /** Who began it. A peer begins a {@code CONNECTION}, and this node a {@code DIAL}. */
  public enum Kind {
    REQUEST,
    NOTIFICATION,
    CONNECTION,
    DIAL;

    public boolean isConnection() {
      return this == CONNECTION || this == DIAL;
    }
  }

  /** A Diameter result, with its name if that is known. */
  public record Result(long code, boolean experimental, @Nullable String name) {}

  /** The check that failed, and what it found. */
  public record Refusal(String step, @Nullable String detail) {
    public Refusal {
      detail = line(detail);
    }
  }

  public TraceEntry {
    originHost = line(originHost);
    identity = line(identity);
    subject = line(subject);
  }

  private static @Nullable String line(@Nullable String text) {
    if (text == null || text.isEmpty()) {
      return null;
    }
    StringBuilder line = new StringBuilder();
    text.codePoints()
        .limit(MAX_TEXT)
        .map(
            c -> Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE ? '?' : c)
        .forEach(line::appendCodePoint);
    if (line.length() < text.length()) {
      line.setLength(line.offsetByCodePoints(line.length(), -1));
      line.append('…');
    }
    return line.toString();
  }
}
