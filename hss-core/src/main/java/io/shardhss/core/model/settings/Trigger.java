package io.shardhss.core.model.settings;

import io.shardhss.core.model.value.Checks;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A trigger point: conditions in groups, in conjunctive or disjunctive normal form (table D.2). */
public record Trigger(boolean cnf, List<Point> points) {
  private static final int MAX_TEXT = 2048;

  public Trigger {
    points = Checks.atMost(256, "points", points);
    Checks.require(!points.isEmpty(), "points needs at least one item");
  }

  /** Conditions on anything but the session case may go either way. */
  boolean canHoldIn(SessionCase given) {
    Predicate<Point> possible =
        point ->
            point.sessionCase() == null
                || (point.sessionCase() == given) != point.conditionNegated();
    Stream<Stream<Point>> groups =
        points.stream()
            .flatMap(point -> point.groups().stream())
            .distinct()
            .map(group -> points.stream().filter(point -> point.groups().contains(group)));
    return cnf
        ? groups.allMatch(group -> group.anyMatch(possible))
        : groups.anyMatch(group -> group.allMatch(possible));
  }

  /** A service point trigger. It has exactly one condition. */
  public record Point(
      List<Integer> groups,
      boolean conditionNegated,
      @Nullable String requestUri,
      @Nullable String method,
      @Nullable Match sipHeader,
      @Nullable SessionCase sessionCase,
      @Nullable Match sessionDescription,
      List<RegistrationType> registrationTypes) {

    public Point {
      groups = Checks.atMost(64, "groups", groups);
      Checks.require(!groups.isEmpty(), "groups needs at least one item");
      Checks.require(groups.stream().allMatch(group -> group >= 0), "groups must not be negative");
      long conditions =
          Stream.of(requestUri, method, sipHeader, sessionCase, sessionDescription)
              .filter(Objects::nonNull)
              .count();
      Checks.require(
          conditions == 1,
          "a point needs exactly one of requestUri, method, sipHeader, sessionCase and"
              + " sessionDescription");
      if (requestUri != null) {
        Checks.line("requestUri", requestUri, MAX_TEXT);
      }
      if (method != null) {
        Checks.line("method", method, MAX_TEXT);
      }
      registrationTypes = Checks.atMost(2, "registrationType", registrationTypes);
    }
  }

  /** A SIP header or an SDP line, and what it must hold. */
  public record Match(String name, @Nullable String content) {
    public Match {
      Checks.line("a header or line", name, MAX_TEXT);
      if (content != null && !content.isEmpty()) {
        Checks.line("content", content, MAX_TEXT);
      }
    }
  }

  /** In the order of table D.1. */
  public enum SessionCase {
    ORIGINATING_SESSION,
    TERMINATING_SESSION,
    TERMINATING_UNREGISTERED,
    ORIGINATING_UNREGISTERED,
    ORIGINATING_CDIV
  }

  /** In the order of table D.1. */
  public enum RegistrationType {
    INITIAL_REGISTRATION,
    RE_REGISTRATION,
    DE_REGISTRATION
  }
}
