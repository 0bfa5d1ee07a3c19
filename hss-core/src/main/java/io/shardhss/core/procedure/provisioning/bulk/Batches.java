package io.shardhss.core.procedure.provisioning.bulk;

import io.shardhss.core.entity.group.Limits;
import io.shardhss.core.locating.ItemWriter;
import io.shardhss.core.model.async.Futures;
import io.shardhss.core.model.async.UnavailableException;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.profile.Sim;
import io.shardhss.core.model.settings.SharedName;
import io.shardhss.core.model.value.InvalidValueException;
import io.shardhss.core.procedure.provisioning.Draft;
import io.shardhss.core.procedure.provisioning.DraftData;
import io.shardhss.core.procedure.provisioning.DryRun;
import io.shardhss.core.procedure.provisioning.KeyStatus;
import io.shardhss.core.procedure.provisioning.PutResult;
import io.shardhss.core.procedure.provisioning.Revised;
import io.shardhss.core.procedure.provisioning.SettingsReplica;
import io.shardhss.core.procedure.provisioning.Stock;
import io.shardhss.core.procedure.provisioning.Subscribers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Puts many subscribers at a time, with the result of putting them one after another: entries that
 * touch the same subscriber or identity keep their order. Its methods block.
 */
public final class Batches implements BatchWriter {
  private static final Duration TIME_TO_BEGIN = Duration.ofSeconds(20);

  private final Subscribers subscribers;
  private final Stock stock;
  private final Limits limits;
  private final SettingsReplica settings;
  private final Executor workers;

  /**
   * A subscriber, and its draft given what is stored. That may be an invalid value.
   *
   * @param data the repository data that it is to have, beside whatever else it has
   * @param stock whether only its SIM counts, and goes into the stock
   */
  public record Entry(
      SubscriberId id,
      Function<Optional<Profile>, Draft> draft,
      List<ItemWriter.Item> data,
      boolean stock) {
    public Entry with(Function<Optional<Profile>, Draft> otherDraft) {
      return new Entry(id, otherDraft, data, stock);
    }
  }

  public Batches(
      Subscribers subscribers,
      Stock stock,
      Limits limits,
      SettingsReplica settings,
      Executor workers) {
    this.stock = stock;
    this.limits = limits;
    this.subscribers = subscribers;
    this.settings = settings;
    this.workers = workers;
  }

  @Override
  public List<RowResult> put(List<Entry> entries, Author author) {
    return run(
        entries,
        entry ->
            entry.stock()
                ? toStock(entry, stock::put)
                : subscribers
                    .revise(
                        entry.id(),
                        stored -> draft(entry, stored, Set.of()),
                        new DraftData(entry.data(), limits),
                        author)
                    .fold(RowResult.Made::new, refusal -> explain(entry, refusal)));
  }

  /**
   * Each entry is judged against what is stored, as if the others were not there, and the {@code
   * assumed} service profiles and APNs were.
   */
  public List<RowResult> dryRun(List<Entry> entries, Set<SharedName> assumed) {
    return run(
        entries,
        entry ->
            entry.stock()
                ? toStock(entry, stock::dryRun)
                : dryRun(entry, assumed)
                    .fold(RowResult.Foreseen::new, refusal -> explain(entry, refusal)));
  }

  private Outcome<DryRun> dryRun(Entry entry, Set<SharedName> assumed) {
    return subscribers.dryRun(entry.id(), stored -> draft(entry, stored, assumed));
  }

  private static RowResult toStock(Entry entry, Function<Sim, Outcome<PutResult>> put) {
    try {
      return put.apply(entry.draft().apply(Optional.empty()).sim())
          .fold(
              effect -> new RowResult.Made(new Revised(effect, KeyStatus.STORED)),
              refusal -> new RowResult.Refused(refusal.detail(), Column.IMSI));
    } catch (InvalidValueException wrong) {
      return invalid(wrong.getMessage());
    }
  }

  private static RowResult invalid(String complaint) {
    return new RowResult.Refused(complaint, AlgorithmCells.blamedIn(complaint).orElse(null));
  }

  private List<RowResult> run(List<Entry> entries, Function<Entry, RowResult> work) {
    long deadline = System.nanoTime() + TIME_TO_BEGIN.toNanos();
    settings.refresh().join();
    Map<SubscriberId, Profile> stored =
        subscribers.getAll(
            entries.stream().filter(entry -> !entry.stock()).map(Entry::id).toList());
    Map<Object, CompletableFuture<RowResult>> latest = new HashMap<>();
    List<CompletableFuture<RowResult>> verdicts = new ArrayList<>();
    for (Entry entry : entries) {
      Set<Object> touched = touched(entry, Optional.ofNullable(stored.get(entry.id())));
      CompletableFuture<RowResult> verdict =
          Futures.all(touched.stream().map(latest::get).filter(Objects::nonNull).toList(), it -> it)
              .thenApplyAsync(
                  earlier ->
                      earlier.stream().anyMatch(RowResult.Busy.class::isInstance)
                              || System.nanoTime() - deadline > 0
                          ? new RowResult.Busy("its turn did not come in time")
                          : attempt(() -> work.apply(entry)),
                  workers);
      touched.forEach(name -> latest.put(name, verdict));
      verdicts.add(verdict);
    }
    return Futures.all(verdicts, it -> it).join();
  }

  /** The subscriber, and the identities that it has or wants. */
  private Set<Object> touched(Entry entry, Optional<Profile> stored) {
    Set<Object> names = new HashSet<>(Set.of(entry.id()));
    stored.ifPresent(profile -> names.addAll(profile.identities()));
    names.addAll(
        draft(entry, stored).fold(draft -> draft.profile().identities(), refusal -> List.of()));
    return names;
  }

  /**
   * Looking for the service profiles and APNs here spares the log a change that is bound to be
   * undone.
   */
  private Outcome<Draft> draft(Entry entry, Optional<Profile> stored, Set<SharedName> assumed) {
    return draft(entry, stored)
        .then(
            draft ->
                draft.profile().shared().stream()
                    .filter(name -> !settings.get().has(name) && !assumed.contains(name))
                    .findFirst()
                    .map(
                        name ->
                            Outcome.<Draft>refused(
                                Reason.NOT_FOUND, name.label() + " does not exist"))
                    .orElseGet(() -> Outcome.ok(draft)));
  }

  private static Outcome<Draft> draft(Entry entry, Optional<Profile> stored) {
    try {
      return Outcome.ok(entry.draft().apply(stored));
    } catch (InvalidValueException wrong) {
      return Outcome.refused(Reason.OPERATION_NOT_ALLOWED, wrong.getMessage());
    }
  }

  private RowResult explain(Entry entry, Outcome.Refused<?> refusal) {
    return switch (refusal.reason()) {
      case NOT_FOUND ->
          new RowResult.Refused(
              refusal.detail(),
              refusal.detail().startsWith("APN") ? Column.APNS : Column.SERVICE_PROFILE);
      case INVALID -> invalid(refusal.detail());
      case CONFLICT ->
          new RowResult.Refused(
              refusal.detail(),
              null,
              dryRun(entry, Set.of())
                  .fold(
                      it -> it.needs().stream().filter(need -> need.owner() != null).toList(),
                      other -> List.of()));
      default -> new RowResult.Refused(refusal.detail(), null);
    };
  }

  private static RowResult attempt(Supplier<RowResult> work) {
    try {
      return work.get();
    } catch (RuntimeException failure) {
      return new RowResult.Busy(
          String.valueOf(
              UnavailableException.behind(failure).orElseThrow(() -> failure).getMessage()));
    }
  }
}
