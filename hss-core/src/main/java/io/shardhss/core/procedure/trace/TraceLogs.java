package io.shardhss.core.procedure.trace;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The trace log of every member. A call blocks briefly, and never fails. */
public interface TraceLogs {
  /** What a member has answered. One that is silent has no excerpt. */
  record Reply(String node, TraceLog.@Nullable Excerpt excerpt) {}

  List<Reply> follow(TraceLog.Follow request);

  /** Those that match the text of a {@link TraceFilter}. */
  List<Reply> refusals(int limit, String filter);

  /** See {@link TraceLog#forget}. */
  void forget(Set<String> names);
}
