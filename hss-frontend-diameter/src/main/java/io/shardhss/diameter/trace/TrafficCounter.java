package io.shardhss.diameter.trace;

import io.shardhss.diameter.wire.Result;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Counts on the request's path. */
public interface TrafficCounter {
  /** All that {@code command} can be. */
  List<String> COMMANDS = Procedure.ALL.stream().map(Procedure::name).toList();

  /** {@code result} is absent where a peer gave none. It may be any that a peer makes up. */
  void ended(String command, @Nullable Result result, long nanos);

  void turnedAway();
}
