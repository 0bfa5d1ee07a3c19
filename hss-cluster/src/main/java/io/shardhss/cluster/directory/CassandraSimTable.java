package io.shardhss.cluster.directory;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;

import com.datastax.oss.driver.api.core.cql.Row;
import io.shardhss.cluster.store.Query;
import io.shardhss.cluster.store.Store;
import io.shardhss.core.locating.port.SimTable;
import io.shardhss.core.locating.port.SimTable.SealedSim;
import io.shardhss.core.model.authentication.Secrets;
import io.shardhss.core.model.identity.Iccid;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.value.Done;
import io.shardhss.core.model.value.Page;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/**
 * The stock of SIMs by IMSI, and a pointer from each ICCID, which counts only while its row agrees.
 */
public final class CassandraSimTable implements SimTable {
  private static final String SELECT = "SELECT imsi, iccid, amf, key_number, sealed FROM $.sims";

  private final Query select;
  private final Query selectSome;
  private final Query scan;
  private final Query insert;
  private final Query delete;
  private final Query selectPointer;
  private final Query insertPointer;
  private final Query deletePointer;

  public CassandraSimTable(Store store) {
    select = store.prepare(SELECT + " WHERE bucket = ? AND imsi = ?");
    selectSome = store.prepare(SELECT + " WHERE bucket = ? AND imsi > ? LIMIT ?");
    scan = store.prepare(SELECT);
    insert =
        store.prepare(
            "INSERT INTO $.sims (bucket, imsi, iccid, amf, key_number, sealed) VALUES (?, ?, ?, ?,"
                + " ?, ?) USING TIMESTAMP ?");
    delete = store.prepare("DELETE FROM $.sims USING TIMESTAMP ? WHERE bucket = ? AND imsi = ?");
    selectPointer = store.prepare("SELECT imsi FROM $.sim_iccids WHERE iccid = ?");
    insertPointer =
        store.prepare("INSERT INTO $.sim_iccids (iccid, imsi) VALUES (?, ?) USING TIMESTAMP ?");
    deletePointer = store.prepare("DELETE FROM $.sim_iccids USING TIMESTAMP ? WHERE iccid = ?");
  }

  @Override
  public CompletableFuture<Optional<SealedSim>> find(Imsi imsi) {
    return select
        .one(bucket(imsi), imsi.digits())
        .thenApply(row -> row.map(CassandraSimTable::simIn));
  }

  @Override
  public CompletableFuture<Optional<SealedSim>> find(Iccid iccid) {
    return selectPointer
        .one(iccid.digits())
        .thenCompose(
            pointer ->
                pointer
                    .map(row -> find(new Imsi(requireNonNull(row.getString(0)))))
                    .orElse(completedFuture(Optional.empty())))
        .thenApply(found -> found.filter(sim -> iccid.equals(sim.iccid())));
  }

  @Override
  public CompletableFuture<Page<SealedSim>> page(String after, int limit) {
    return new Buckets<SealedSim>(
            (bucket, from, count) ->
                selectSome
                    .all(bucket, from, count)
                    .thenApply(rows -> rows.stream().map(CassandraSimTable::simIn).toList()),
            sim -> sim.imsi().digits())
        .page(after, limit);
  }

  /** Shows every row, and blocks. */
  public void forEach(Consumer<SealedSim> reader) {
    scan.scan(rows -> rows.forEach(row -> reader.accept(simIn(row))));
  }

  /** An empty text stands for no ICCID, because a null would be a tombstone. */
  @Override
  public CompletableFuture<Done> put(SealedSim sim) {
    long time = sim.secrets().key();
    String iccid = sim.iccid() == null ? "" : sim.iccid().digits();
    return (iccid.isEmpty()
            ? completedFuture(Done.DONE)
            : insertPointer.run(iccid, sim.imsi().digits(), time))
        .thenCompose(
            done ->
                insert.run(
                    bucket(sim.imsi()),
                    sim.imsi().digits(),
                    iccid,
                    sim.amf(),
                    time,
                    sim.secrets().sealed(),
                    time));
  }

  @Override
  public CompletableFuture<Done> remove(SealedSim sim) {
    long time = sim.secrets().key();
    return (sim.iccid() == null
            ? completedFuture(Done.DONE)
            : deletePointer.run(time, sim.iccid().digits()))
        .thenCompose(done -> delete.run(time, bucket(sim.imsi()), sim.imsi().digits()));
  }

  /** Stored data depends on it. */
  private static int bucket(Imsi imsi) {
    return (int) (Long.parseLong(imsi.digits()) % Buckets.COUNT);
  }

  private static SealedSim simIn(Row row) {
    String iccid = requireNonNull(row.getString("iccid"));
    return new SealedSim(
        new Imsi(requireNonNull(row.getString("imsi"))),
        iccid.isEmpty() ? null : new Iccid(iccid),
        requireNonNull(row.getString("amf")),
        new Secrets(row.getLong("key_number"), requireNonNull(row.getString("sealed"))));
  }
}
