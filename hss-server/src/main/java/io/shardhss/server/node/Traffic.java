package io.shardhss.server.node;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.shardhss.core.locating.port.ClusterStatus;
import io.shardhss.diameter.trace.TrafficCounter;
import io.shardhss.diameter.wire.Result;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The Diameter messages of this node, by command and result. No peer can add a label's value. */
final class Traffic implements TrafficCounter {
  private final MeterRegistry meters;
  private final Map<String, Command> commands = new HashMap<>();
  private final Counter turnedAway;

  private final class Command {
    private final String name;
    private final Timer timer;
    private final Map<Result, Counter> results = new ConcurrentHashMap<>();
    private final Counter unknown;
    private final Counter unanswered;
    private final LongAdder refused = new LongAdder();

    Command(String name) {
      this.name = name;
      timer =
          Metrics.histogram("hss.request.duration", "From a request to its answer.")
              .tag("command", name)
              .register(meters);
      unknown = counter("other");
      unanswered = counter("none");
      // A rate misses the first rise of a series that was not there at 0, and alerts rest on these.
      Stream.of(Result.SUCCESS, Result.TOO_BUSY, Result.UNABLE_TO_COMPLY).forEach(this::counter);
    }

    Counter counter(Result result) {
      Counter known = results.get(result);
      if (known != null) {
        return known;
      }
      return result.name().isEmpty()
          ? unknown
          : results.computeIfAbsent(
              result, first -> counter((first.experimental() ? "E" : "") + first.code()));
    }

    private Counter counter(String result) {
      return Counter.builder("hss.requests")
          .description("Diameter requests that have ended, the node's own notifications included.")
          .tags("command", name, "result", result)
          .register(meters);
    }
  }

  Traffic(MeterRegistry meters) {
    this.meters = meters;
    COMMANDS.forEach(name -> commands.put(name, new Command(name)));
    turnedAway =
        Counter.builder("hss.connections.turned.away")
            .description("Diameter connections that were closed before they were open.")
            .register(meters);
  }

  @Override
  public void ended(String name, @Nullable Result result, long nanos) {
    Command command = Objects.requireNonNull(commands.get(name));
    command.timer.record(nanos, TimeUnit.NANOSECONDS);
    (result == null ? command.unanswered : command.counter(result)).increment();
    if (result == null || result.isRefusal()) {
      command.refused.increment();
    }
  }

  @Override
  public void turnedAway() {
    turnedAway.increment();
  }

  Map<String, ClusterStatus.Requests> counts() {
    Map<String, ClusterStatus.Requests> counts = new HashMap<>();
    commands.forEach(
        (name, command) -> {
          // Read first, so that it never exceeds the other.
          long refused = command.refused.sum();
          counts.put(name, new ClusterStatus.Requests(command.timer.count(), refused));
        });
    return counts;
  }
}
