package io.shardhss.projections.notification;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.core.entity.watcher.DeliveryRequest;
import io.shardhss.core.locating.port.Entities;
import io.shardhss.core.model.async.Futures;
import io.shardhss.core.model.async.Pause;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.identity.Route;
import io.shardhss.core.model.value.Done;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;

/** Goes through the entities that are parked for one route, again and again, until none is left. */
final class ParkedRedelivery {
  private static final int PAGE = 128;
  private static final Duration FIRST_PAUSE = Duration.ofSeconds(1);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);

  private final Route route;
  private final Parking parking;
  private final Entities entities;
  private final BooleanSupplier wanted;
  private final Runnable ended;
  private volatile Duration pause = FIRST_PAUSE;
  private volatile CompletableFuture<Done> resting = completedFuture(Done.DONE);
  private volatile boolean unpaid;
  private volatile boolean once;

  ParkedRedelivery(
      Route route, Parking parking, Entities entities, BooleanSupplier wanted, Runnable ended) {
    this.route = route;
    this.parking = parking;
    this.entities = entities;
    this.wanted = wanted;
    this.ended = ended;
  }

  /** Begins a pass after a pause, in which what is on its way can be answered. */
  void start() {
    unpaid = false;
    resting = Pause.of(pause);
    Duration longer = pause.multipliedBy(2);
    pause = longer.compareTo(LONGEST_PAUSE) < 0 ? longer : LONGEST_PAUSE;
    resting.thenRun(() -> step(0, ""));
  }

  /** Makes a single pass, which only clears away the rows that are no longer owed. */
  void reviewOnce() {
    once = true;
    step(0, "");
  }

  /** The server has connected anew, so its earlier silence says nothing. */
  void hurry() {
    pause = FIRST_PAUSE;
    resting.complete(Done.DONE);
  }

  private void step(int bucket, String after) {
    if (!wanted.getAsBoolean() || (bucket == Parking.BUCKETS && (once || !unpaid))) {
      ended.run();
    } else if (bucket == Parking.BUCKETS) {
      start();
    } else {
      parking
          .page(route, bucket, after, PAGE)
          .thenCompose(this::collect)
          .whenComplete(
              (rows, failure) -> {
                if (failure != null && once) {
                  ended.run();
                } else if (failure != null) {
                  start();
                } else if (rows.size() < PAGE) {
                  step(bucket + 1, "");
                } else {
                  step(bucket, rows.get(PAGE - 1).entity().key());
                }
              });
    }
  }

  /** Sends a page, and goes on at the pace at which the server answers. */
  private CompletableFuture<List<Parking.Parked>> collect(List<Parking.Parked> rows) {
    return remind(rows)
        .thenCompose(
            sent -> {
              unpaid |= !sent.isEmpty();
              return rows.size() < PAGE
                  ? completedFuture(Done.DONE)
                  : Pause.of(Duration.ofMillis(sent.size()));
            })
        .thenApply(done -> rows);
  }

  /** Gives the rows that are still owed, and releases the others. */
  private CompletableFuture<List<Parking.Parked>> remind(List<Parking.Parked> rows) {
    return Futures.all(rows, this::remind)
        .thenApply(owed -> owed.stream().flatMap(Optional::stream).toList());
  }

  /** An entity that is out of reach holds up no other. */
  private CompletableFuture<Optional<Parking.Parked>> remind(Parking.Parked row) {
    return entities
        .ask(row.entity(), new DeliveryRequest.Remind(), Author.HSS)
        .thenCompose(
            behind ->
                behind.orThrow().contains(route)
                    ? completedFuture(Optional.of(row))
                    : parking
                        .release(row, route)
                        .thenApply(done -> Optional.<Parking.Parked>empty()))
        .exceptionally(unavailable -> Optional.of(row));
  }
}
