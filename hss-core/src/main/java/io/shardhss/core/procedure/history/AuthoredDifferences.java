package io.shardhss.core.procedure.history;

import static java.util.Objects.requireNonNull;

import io.shardhss.core.entity.group.AliasGroup;
import io.shardhss.core.entity.subscriber.Subscriber;
import io.shardhss.core.entity.subscriber.sh.Intent;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Stamped;
import java.util.List;

/** What one step of a log has changed, and whose work that was. */
public record AuthoredDifferences(Author author, List<Difference> differences) {
  /** An intent takes effect when it is concluded, but it is the work of whoever made it. */
  public static AuthoredDifferences ofSubscriber(
      Subscriber before, Stamped stamped, Subscriber after) {
    List<Stamped> causes =
        stamped.event() instanceof Intent.Concluded concluded && concluded.carriedOut()
            ? requireNonNull(before.sh().intent()).events()
            : List.of(stamped);
    return new AuthoredDifferences(
        (causes.isEmpty() ? stamped : causes.get(0)).author(),
        causes.stream()
            .flatMap(cause -> Difference.between(before, cause.event(), after).stream())
            .toList());
  }

  public static AuthoredDifferences ofGroup(AliasGroup before, Stamped stamped, AliasGroup after) {
    return new AuthoredDifferences(
        stamped.author(), Difference.between(before, stamped.event(), after));
  }
}
