package io.shardhss.http.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.core.entity.settings.Move;
import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.entity.settings.SettingsEvent;
import io.shardhss.core.model.access.User;
import io.shardhss.core.model.access.UserName;
import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.eventsourcing.ReplayStep;
import io.shardhss.core.model.value.Immutable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The lines of the audit trail. */
public final class AuditJson {
  private AuditJson() {}

  /** There is none for the bookkeeping that the HSS does among the settings. */
  public static Optional<ObjectNode> of(ReplayStep<Settings> step) {
    return describe(step)
        .map(line -> HistoryJson.stamp(step.stamped().at(), step.stamped().author()).setAll(line));
  }

  private static Optional<ObjectNode> describe(ReplayStep<Settings> step) {
    Event event = step.stamped().event();
    if (event instanceof SettingsEvent.OperationRequested operation) {
      return Optional.of(line(operation.kind(), operation.summary()));
    }
    if (event instanceof SettingsEvent.ResetRequested reset) {
      return Optional.of(line("reset", "Asked for a reset of " + reset.peers().size() + " MMEs"));
    }
    if (event instanceof Move move
        && step.before().moves().stream().noneMatch(earlier -> earlier.id() == move.id())) {
      return Optional.of(line("move", "Began move " + move.id() + " to " + move.to().label()));
    }
    Optional<ObjectNode> changed =
        SettingsCollection.ALL.stream()
            .flatMap(collection -> changeIn(collection, step).stream())
            .findFirst();
    if (event instanceof SettingsEvent.UserStored stored) {
      User before = step.before().users().get(stored.name());
      User after = stored.user();
      if (before != null && after != null) {
        changed.ifPresent(line -> line.put("summary", summary(stored.name(), before, after)));
      }
    }
    return changed;
  }

  /** An event changes one row at most. */
  private static <K, V> Optional<ObjectNode> changeIn(
      SettingsCollection<K, V> collection, ReplayStep<Settings> step) {
    Map<K, V> before = collection.rows().apply(step.before());
    Map<K, V> after = collection.rows().apply(step.after());
    return before.equals(after)
        ? Optional.empty()
        : Stream.concat(before.keySet().stream(), after.keySet().stream())
            .filter(name -> !Objects.equals(before.get(name), after.get(name)))
            .findFirst()
            .map(
                name ->
                    HistoryJson.sides(
                        line(
                                collection.kind(),
                                "%s %s %s"
                                    .formatted(
                                        HistoryJson.verb(before.get(name), after.get(name)),
                                        collection.kind().replace('-', ' '),
                                        name))
                            .put("name", name.toString()),
                        before.get(name),
                        after.get(name),
                        collection.form()));
  }

  private static String summary(UserName name, User before, User after) {
    List<String> changes = new ArrayList<>();
    if (before.role() != after.role()) {
      changes.add("Gave " + name + " the role " + after.role());
    }
    if (!Objects.equals(before.password(), after.password())) {
      changes.add("Changed the password of " + name);
    }
    Immutable.minus(after.tokens(), before.tokens())
        .forEach(
            token ->
                changes.add(
                    token.session() ? "Signed in" : "Issued token " + token.id() + " to " + name));
    if (changes.isEmpty()) {
      Immutable.minus(before.tokens(), after.tokens())
          .forEach(
              token ->
                  changes.add(
                      (token.session() ? "Ended session " : "Revoked token ")
                          + token.id()
                          + " of "
                          + name));
    }
    return String.join(". ", changes);
  }

  private static ObjectNode line(String kind, String summary) {
    return Json.object().put("kind", kind).put("summary", summary);
  }
}
