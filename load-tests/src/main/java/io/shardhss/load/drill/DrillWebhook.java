package io.shardhss.load.drill;

import com.fasterxml.jackson.databind.JsonNode;
import io.shardhss.load.history.FeedCheck;
import io.shardhss.load.history.HistoryEvent;
import io.shardhss.load.rig.Api;
import io.shardhss.load.rig.Waiting;
import io.shardhss.load.rig.WebhookReceiver;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The receiver of a drill. It refuses every twentieth request, and in the end must have every
 * change.
 */
final class DrillWebhook implements AutoCloseable {
  private static final Duration TIME_TO_CATCH_UP = Duration.ofMinutes(2);

  private final WebhookReceiver receiver = new WebhookReceiver(request -> request % 20 == 19);

  /** Call it before the workload provisions its users. */
  void register(Api api) {
    api.put("/v1/webhooks/drill", receiver.definition());
  }

  /** Gives the faults that are left once the receiver has had its time. */
  List<String> check(List<HistoryEvent> history) {
    Waiting.until(
        TIME_TO_CATCH_UP, () -> new FeedCheck(receiver.items()).faults(history).isEmpty());
    List<JsonNode> items = receiver.items();
    FeedCheck check = new FeedCheck(items);
    System.out.printf(
        Locale.ROOT,
        "  the webhook got %,d changes, and %,d repeats%n",
        check.distinctItems(),
        items.size() - check.distinctItems());
    List<String> faults = new ArrayList<>(check.faults(history));
    if (receiver.pages().stream().anyMatch(page -> page.path("gap").asBoolean())) {
      faults.add("The webhook was told of a gap.");
    }
    return faults;
  }

  @Override
  public void close() {
    receiver.close();
  }
}
