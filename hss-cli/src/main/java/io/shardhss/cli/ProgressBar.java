package io.shardhss.cli;

import io.shardhss.cli.bulk.ProgressListener;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/** A line on standard error that is drawn over and over, where that is a terminal. */
final class ProgressBar implements ProgressListener, AutoCloseable {
  private static final int WIDTH = 30;

  private final boolean visible;
  private final Supplier<OptionalDouble> part;
  private final long start = System.nanoTime();
  private boolean drawn;

  /** {@code part} is how much of the work is done, where the whole is known. */
  ProgressBar(boolean wanted, Supplier<OptionalDouble> part) {
    this.part = part;
    visible = wanted && isTerminal(2) && !"dumb".equals(System.getenv("TERM"));
    reached(0);
  }

  /** Java 17 tells only whether standard input and output both are one. Linux tells more. */
  @SuppressWarnings("SystemConsoleNull") // On a later Java, the bar may show once too often.
  static boolean isTerminal(int descriptor) {
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor))
          .toString()
          .matches("/dev/(pts/|tty).*");
    } catch (IOException elsewhere) {
      return System.console() != null;
    }
  }

  @Override
  public void say(String sentence) {
    erase();
    Hss.complain(sentence);
  }

  @Override
  public void reached(long count) {
    if (visible) {
      double seconds = (System.nanoTime() - start + 1) / 1e9;
      System.err.printf(
          Locale.ROOT, "\r%s%,d subscribers, %,.0f a second\033[K", bar(), count, count / seconds);
      drawn = true;
    }
  }

  @Override
  public void close() {
    erase();
  }

  private String bar() {
    OptionalDouble known = part.get();
    if (known.isEmpty()) {
      return "";
    }
    double done = Math.min(1, known.getAsDouble());
    return String.format(
        Locale.ROOT, "[%-" + WIDTH + "s] %3.0f%%  ", "#".repeat((int) (done * WIDTH)), 100 * done);
  }

  private void erase() {
    if (drawn) {
      System.err.print("\r\033[K");
      drawn = false;
    }
  }
}
