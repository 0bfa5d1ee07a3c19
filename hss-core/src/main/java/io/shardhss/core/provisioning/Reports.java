package io.shardhss.core.provisioning;

import io.shardhss.core.entity.Author;
import io.shardhss.core.entity.Done;
import io.shardhss.core.entity.Outcome;
import io.shardhss.core.entity.Reason;
import io.shardhss.core.identity.Identity;
import io.shardhss.core.identity.PrivateIdentity;
import io.shardhss.core.network.Network;
import io.shardhss.core.sh.Intents;
import io.shardhss.core.sh.Locator;
import io.shardhss.core.sh.Turns;
import io.shardhss.core.subscriber.NetworkRequest;
import java.time.Duration;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Sets by hand what the network would report. Its methods block. */
public record Reports(Locator locator, Intents intents) {
  /** {@code request} is given the identity as it is provisioned. */
  public <R> Outcome<R> ask(
      Identity user, Function<Identity, NetworkRequest<R>> request, Author author) {
    return locator
        .run(
            user,
            true,
            Locator.Errand.of(
                author,
                Turns.Order.FREE,
                target ->
                    intents.ask(target.subscriber(), request.apply(target.identity()), author)))
        .join();
  }

  /** Changes what is known of a device, and loses nothing that others report meanwhile. */
  public Outcome<Done> change(PrivateIdentity id, UnaryOperator<Network> change, Author author) {
    Patience patience = new Patience(Duration.ofSeconds(5));
    Outcome<Done> outcome;
    do {
      outcome =
          ask(id, same -> new NetworkRequest.Survey(id), author)
              .then(
                  seen -> {
                    NetworkRequest<Done> report =
                        new NetworkRequest.Report(id, seen, change.apply(seen));
                    return ask(id, same -> report, author);
                  });
    } while (outcome.isRefused(Reason.PRIOR_UPDATE_IN_PROGRESS) && patience.pause());
    return outcome;
  }
}
