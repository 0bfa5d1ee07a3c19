package io.shardhss.core.procedure.provisioning;

import io.shardhss.core.locating.KeyedSequencer;
import io.shardhss.core.locating.Locator;
import io.shardhss.core.locating.saga.IntentSaga;
import io.shardhss.core.model.async.Backoff;
import io.shardhss.core.model.async.Scheduler;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.network.NetworkState;
import io.shardhss.core.model.value.Done;
import java.time.Duration;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Sets by hand what the network would report. Its methods block. */
public record NetworkReports(Locator locator, IntentSaga intents, Scheduler scheduler) {
  /** {@code request} is given the identity as it is provisioned. */
  public <R> Outcome<R> ask(
      Identity user, Function<Identity, NetworkRequest<R>> request, Author author) {
    return scheduler.await(
        locator.run(
            user,
            true,
            Locator.Task.of(
                author,
                KeyedSequencer.Order.FREE,
                target ->
                    intents.ask(target.subscriber(), request.apply(target.identity()), author))));
  }

  /** Changes what is known of a device, and loses nothing that others report meanwhile. */
  public Outcome<Done> change(
      PrivateIdentity id, UnaryOperator<NetworkState> change, Author author) {
    return Backoff.within(Duration.ofSeconds(5), scheduler)
        .repeat(
            () ->
                ask(id, same -> new NetworkRequest.ReadNetworkState(id), author)
                    .then(
                        seen -> {
                          NetworkRequest<Done> report =
                              new NetworkRequest.Report(id, seen, change.apply(seen));
                          return ask(id, same -> report, author);
                        }),
            outcome -> outcome.isRefused(Reason.PRIOR_UPDATE_IN_PROGRESS));
  }
}
