package io.shardhss.core.model.profile;

import io.shardhss.core.model.value.Checks;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a public identity is entitled to (TS 29.328 §7.6.13, §7.6.15 and §7.6.15A).
 *
 * @param level 0 is the highest
 */
public record Privileges(
    @Nullable Integer level, List<Priority> priorities, @Nullable String traceInfo) {
  public static final Privileges NONE = new Privileges(null, List.of(), null);

  static final int MAX_TRACE_INFO = 8192;

  /** A value of the header Resource-Priority (RFC 4412 §3.1). */
  public record Priority(String namespace, String level) {
    private static final Pattern TOKEN = Pattern.compile("[-\\w!%*+`'~]{1,64}");

    public Priority {
      Checks.matching(TOKEN, namespace, "a namespace such as wps");
      Checks.matching(TOKEN, level, "a level such as 1");
    }
  }

  public Privileges {
    Checks.require(
        level == null || (level >= 0 && level <= 4), "servicePriorityLevel lies between 0 and 4");
    priorities = Checks.atMost(16, "extendedPriorities", priorities);
    if (traceInfo != null) {
      Checks.text("serviceLevelTraceInfo", traceInfo, MAX_TRACE_INFO);
    }
  }
}
