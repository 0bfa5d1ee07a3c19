package io.shardhss.server.config;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** Checks all the PEM files that a node's settings name for changes. */
public final class TlsReload {
  private static final Duration PAUSE = Duration.ofSeconds(2);

  private final List<TlsFiles> groups = new CopyOnWriteArrayList<>();

  void add(TlsFiles files) {
    groups.add(files);
  }

  public List<TlsFiles> groups() {
    return List.copyOf(groups);
  }

  public void check() {
    groups.forEach(TlsFiles::check);
  }

  /** Checks on a thread of its own, until the result is closed. */
  public AutoCloseable start() {
    ScheduledExecutorService timer =
        Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "certificates"));
    timer.scheduleWithFixedDelay(
        this::check, PAUSE.toMillis(), PAUSE.toMillis(), TimeUnit.MILLISECONDS);
    return timer::shutdown;
  }
}
