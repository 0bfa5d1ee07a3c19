package io.shardhss.cli.bulk;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;

/** Says how a file is read, where that is not plain: each thing once, where it is first met. */
final class Notices {
  private final Consumer<String> listener;
  private final Set<String> said = new HashSet<>();

  Notices(Consumer<String> listener) {
    this.listener = listener;
  }

  void once(String place, String notice) {
    if (said.add(notice)) {
      listener.accept("Note on " + place + ": " + notice);
    }
  }
}
