package io.shardhss.cluster.vault;

import static java.util.Objects.requireNonNull;

import io.shardhss.cluster.fencing.LeaseTable;
import io.shardhss.cluster.store.Query;
import io.shardhss.cluster.store.Store;
import io.shardhss.core.model.async.Futures;
import io.shardhss.core.model.async.Pause;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/**
 * Wraps every subscriber's key anew, while the nodes serve. It can be repeated. Its methods block.
 */
public final class Rotation {
  private final Keyring keyring;
  private final Optional<SealingKey> next;
  private final LeaseTable leases;
  private final Query scan;
  private final Query update;

  public Rotation(Store store, Keyring keyring, Optional<SealingKey> next) {
    this.keyring = keyring;
    this.next = next;
    leases = new LeaseTable(store);
    scan =
        store.prepare(
            "SELECT subscriber, number, wrapped, WRITETIME(wrapped) FROM $.subscriber_keys");
    update =
        store.prepare(
            "UPDATE $.subscriber_keys USING TIMESTAMP ? SET wrapped = ? WHERE subscriber = ? AND"
                + " number = ?");
  }

  /**
   * Puts the next key in force, once every node has it. Gives the work that is left, which reports
   * its count of keys.
   */
  public Outcome<Consumer<LongConsumer>> begin() {
    Optional<SealingKey> goal = keyring.goal();
    if (goal.isPresent()) {
      return Outcome.ok(progress -> finish(goal.get(), progress));
    }
    if (next.isEmpty()) {
      return Outcome.refused(
          Reason.CONFLICT, "start every node with the setting next-master-key first");
    }
    long lacking =
        leases.living().join().stream()
            .filter(row -> !next.get().name().equals(row.nextKey()))
            .count();
    if (lacking > 0) {
      return Outcome.refused(
          Reason.CONFLICT, lacking + " of the running nodes do not have this next-master-key");
    }
    keyring.beginRotation(next.get());
    return Outcome.ok(progress -> finish(next.get(), progress));
  }

  /**
   * Each row is replaced at just after its own time, so that a key that is destroyed meanwhile
   * stays so.
   */
  private void finish(SealingKey goal, LongConsumer progress) {
    Pause.of(Keyring.STALE.multipliedBy(2)).join();
    AtomicLong count = new AtomicLong();
    scan.scan(
        rows -> {
          Futures.all(
                  rows,
                  row -> {
                    String owner = requireNonNull(row.getString(0));
                    return update.run(
                        row.getLong(3) + 1,
                        keyring.rewrap(requireNonNull(row.getByteBuffer(2)), owner, goal),
                        owner,
                        row.getLong(1));
                  })
              .join();
          progress.accept(count.addAndGet(rows.size()));
        });
    keyring.endRotation(goal);
  }
}
