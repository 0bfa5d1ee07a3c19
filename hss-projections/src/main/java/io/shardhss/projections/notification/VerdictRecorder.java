package io.shardhss.projections.notification;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.shardhss.core.entity.watcher.Notification;
import io.shardhss.core.entity.watcher.Subscription;
import io.shardhss.core.locating.port.NotificationChannel.Verdict;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Counts what comes of this node's notifications, and logs those that are given up. */
public final class VerdictRecorder implements BiConsumer<Notification, Verdict> {
  private static final Logger LOG = LoggerFactory.getLogger(VerdictRecorder.class);

  private final Map<Verdict, Counter> verdicts = new EnumMap<>(Verdict.class);

  public VerdictRecorder(MeterRegistry meters) {
    for (Verdict verdict : Verdict.values()) {
      verdicts.put(
          verdict,
          Counter.builder("hss.notifications")
              .description("Attempts to deliver what this node's entities owe.")
              .tag("verdict", verdict.name().toLowerCase(Locale.ROOT))
              .register(meters));
    }
  }

  @Override
  public void accept(Notification notification, Verdict verdict) {
    requireNonNull(verdicts.get(verdict)).increment();
    if (verdict == Verdict.REJECTED) {
      Subscription.Key key = notification.subscription().key();
      LOG.warn(
          "{} rejected or ignored a notification about {}; it is not sent again.",
          key.server(),
          key.identity());
    }
  }
}
