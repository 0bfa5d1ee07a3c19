package io.shardhss.core.procedure.sh;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.core.entity.group.DataRequest;
import io.shardhss.core.entity.group.Limits;
import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.entity.watcher.Conditions;
import io.shardhss.core.entity.watcher.Subscription;
import io.shardhss.core.locating.KeyedSequencer.Order;
import io.shardhss.core.locating.Locator;
import io.shardhss.core.locating.port.Entities;
import io.shardhss.core.locating.port.Validation;
import io.shardhss.core.locating.saga.IntentSaga;
import io.shardhss.core.model.async.Futures;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.data.Edits;
import io.shardhss.core.model.data.RepositoryData;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.network.LocationRequest;
import io.shardhss.core.model.network.Terminal;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.core.model.settings.Operation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Sh-Pull, Sh-Update and Sh-Subs-Notif (TS 29.328 §6.1). Step 1 is here. The subscriber's {@link
 * ShRequest} takes the next steps, and the alias group's {@link DataRequest} those for repository
 * data.
 */
public final class Sh {
  private static final int READS = 3;

  private final Supplier<Settings> settings;
  private final Entities entities;
  private final Locator locator;
  private final IntentSaga intents;
  private final NetworkQueries networkQueries;
  private final Limits limits;
  private final Validation validation;

  /** Proof that a request has passed step 1. */
  public static final class Permit {
    private final ShRequester requester;
    private final Settings settings;

    private Permit(ShRequester requester, Settings settings) {
      this.requester = requester;
      this.settings = settings;
    }
  }

  /** A request, split into the subscriber's part and the alias group's part. */
  private record Plan(
      Permit permit,
      List<Topic> topics,
      Function<ShQuery, ShRequest> own,
      BiFunction<PublicIdentity, ShReading, DataRequest> shared) {
    ShQuery query(Locator.Target target) {
      ShRequester requester = permit.requester;
      return new ShQuery(
          requester.server(),
          requester.user(),
          target.identity(),
          requester.userName(),
          topics,
          requester.features(),
          permit.settings.revision());
    }

    Author author() {
      return Author.peer(permit.requester.server());
    }

    DataRequest shared(Locator.Target target, ShReading reading) {
      return shared.apply((PublicIdentity) target.identity(), reading);
    }
  }

  public Sh(
      Supplier<Settings> settings,
      Entities entities,
      Locator locator,
      IntentSaga intents,
      NetworkQueries networkQueries,
      Limits limits,
      Validation validation) {
    this.settings = settings;
    this.entities = entities;
    this.locator = locator;
    this.intents = intents;
    this.networkQueries = networkQueries;
    this.limits = limits;
    this.validation = validation;
  }

  /** Step 1 of each procedure. */
  public Outcome<Permit> permit(
      ShRequester requester, Operation operation, List<DataReference> references) {
    Settings now = settings.get();
    for (DataReference reference : references) {
      if (!now.permits(requester.server(), operation, reference)) {
        return new Outcome.Refused<>(
            switch (operation) {
              case PULL -> Reason.USER_DATA_CANNOT_BE_READ;
              case UPDATE -> Reason.USER_DATA_CANNOT_BE_MODIFIED;
              case SUBSCRIBE -> Reason.USER_DATA_CANNOT_BE_NOTIFIED;
            },
            "%s lacks the %s permission for %s"
                .formatted(
                    requester.server(),
                    operation.name().toLowerCase(Locale.ROOT),
                    reference.label()),
            Topic.of(reference));
      }
    }
    return Outcome.ok(new Permit(requester, now));
  }

  /** §6.1.1.1. */
  public CompletableFuture<Outcome<ShAnswer>> pull(
      Permit permit, List<Topic> topics, LocationRequest how) {
    List<ServiceIndication> services =
        topics.stream().map(Topic::service).filter(Objects::nonNull).toList();
    Plan plan =
        new Plan(
            permit,
            topics,
            ShRequest.Pull::new,
            (uri, reading) -> new DataRequest.Read(uri, services));
    return serve(plan, Order.FREE)
        .thenCompose(
            outcome ->
                outcome.thenAsk(
                    results -> {
                      Terminal terminal = results.reading().terminal();
                      return terminal == null
                          ? completedFuture(Outcome.ok(answer(results, List.of())))
                          : Futures.all(
                                  topics.stream().filter(NetworkQueries::covers).toList(),
                                  topic -> networkQueries.find(terminal, topic, how))
                              .thenApply(found -> Outcome.ok(answer(results, found)));
                    }));
  }

  /** §6.1.2.1. */
  public CompletableFuture<Outcome<ShAnswer>> update(
      Permit permit,
      List<DataReference> references,
      List<RepositoryData> items,
      Edits edits,
      int endToEnd) {
    List<Topic> topics =
        references.stream().flatMap(reference -> edits.topics(reference).stream()).toList();
    Plan plan =
        new Plan(
            permit,
            topics,
            query -> new ShRequest.Edit(query, edits, endToEnd),
            (uri, reading) -> new DataRequest.Update(uri, items, endToEnd, limits));
    return validation.check(items).thenAsk(valid -> change(plan));
  }

  /** §6.1.3.1, subscribing. */
  public CompletableFuture<Outcome<ShAnswer>> subscribe(
      Permit permit, List<Topic> topics, Conditions conditions) {
    Function<Subscription.Key, Subscription> subscription =
        key ->
            new Subscription(
                key,
                conditions,
                permit.settings.grant(key.server(), key.topic().reference()),
                null);
    return change(
        new Plan(
            permit,
            topics,
            query ->
                new ShRequest.Subscribe(
                    query,
                    keys(permit, query.identity(), topics, false).map(subscription).toList()),
            (uri, reading) ->
                new DataRequest.Subscribe(
                    uri,
                    keys(permit, uri, topics, true)
                        .map(subscription)
                        .map(one -> one.through(reading.wildcarded()))
                        .toList())));
  }

  /** §6.1.3.1, unsubscribing. */
  public CompletableFuture<Outcome<ShAnswer>> unsubscribe(Permit permit, List<Topic> topics) {
    return change(
        new Plan(
            permit,
            topics,
            query ->
                new ShRequest.Unsubscribe(
                    query, keys(permit, query.identity(), topics, false).toList()),
            (uri, reading) ->
                new DataRequest.Unsubscribe(uri, keys(permit, uri, topics, true).toList())));
  }

  private static Stream<Subscription.Key> keys(
      Permit permit, Identity identity, List<Topic> topics, boolean items) {
    return topics.stream()
        .filter(topic -> topic.isItem() == items)
        .map(
            topic ->
                new Subscription.Key(
                    permit.requester.server(), identity, topic, permit.requester.userName()));
  }

  private CompletableFuture<Outcome<ShAnswer>> change(Plan plan) {
    return serve(plan, Order.IN_TURN)
        .thenApply(outcome -> outcome.map(results -> answer(results, List.of())));
  }

  private CompletableFuture<Outcome<ShResults>> serve(Plan plan, Order order) {
    long items = plan.topics().stream().filter(Topic::isItem).count();
    Locator.Task<?, ShResults> task;
    if (items == plan.topics().size()) {
      task =
          new Locator.Task<>(
              plan.author(),
              order,
              target -> checkUser(plan, target),
              (target, reading) -> askGroup(plan, target, reading));
    } else if (items == 0) {
      task =
          Locator.Task.of(
              plan.author(),
              order,
              target ->
                  askSubscriber(plan, target)
                      .thenApply(
                          outcome -> outcome.map(reading -> new ShResults(reading, List.of()))));
    } else {
      task =
          order == Order.FREE
              ? Locator.Task.of(plan.author(), order, target -> readBoth(plan, target, READS))
              : Locator.Task.of(plan.author(), Order.ALONE, target -> changeBoth(plan, target));
    }
    ShRequester requester = plan.permit().requester;
    return locator.run(
        requireNonNullElse(requester.wildcard(), requester.user()),
        requester.wildcard() == null,
        task);
  }

  /**
   * For a distinct public identity alone, the group's own check of its members is steps 2 and 3.
   */
  private CompletableFuture<Outcome<ShReading>> checkUser(Plan plan, Locator.Target target) {
    return target.group() != null
            && !target.identity().isWildcard()
            && plan.permit().requester.userName() == null
        ? completedFuture(Outcome.ok(new ShReading(List.of(), null, null, 0)))
        : intents.ask(target.subscriber(), new ShRequest.Pull(plan.query(target)), plan.author());
  }

  private CompletableFuture<Outcome<ShReading>> askSubscriber(Plan plan, Locator.Target target) {
    return intents.ask(target.subscriber(), plan.own().apply(plan.query(target)), plan.author());
  }

  private CompletableFuture<Outcome<ShResults>> askGroup(
      Plan plan, Locator.Target target, ShReading reading) {
    return entities
        .ask(requireNonNull(target.group()), plan.shared(target, reading), plan.author())
        .thenApply(outcome -> outcome.map(items -> new ShResults(reading, items)));
  }

  /**
   * Step 4 of Sh-Pull. Where an intent has come between the two reads, they may show half of it.
   */
  private CompletableFuture<Outcome<ShResults>> readBoth(
      Plan plan, Locator.Target target, int attempts) {
    if (attempts == 0) {
      return completedFuture(
          Outcome.refused(Reason.USER_DATA_NOT_AVAILABLE, "the data keeps changing"));
    }
    CompletableFuture<Outcome<ShResults>> read =
        askSubscriber(plan, target)
            .thenCompose(first -> first.thenAsk(reading -> askGroup(plan, target, reading)));
    return read.thenCompose(
        outcome ->
            outcome.thenAsk(
                results ->
                    askSubscriber(plan, target)
                        .thenCompose(
                            second ->
                                second.thenAsk(
                                    later ->
                                        later.tickets() == results.reading().tickets()
                                            ? read
                                            : readBoth(plan, target, attempts - 1)))));
  }

  /** A user without a group is refused by the subscriber's own checks. */
  private CompletableFuture<Outcome<ShResults>> changeBoth(Plan plan, Locator.Target target) {
    return target.group() == null
        ? askSubscriber(plan, target)
            .thenApply(refused -> refused.map(reading -> new ShResults(reading, List.of())))
        : new SpanningChanges(entities, intents)
            .run(
                target.subscriber(),
                plan.own().apply(plan.query(target)),
                target.group(),
                reading -> plan.shared(target, reading),
                plan.author());
  }

  private static ShAnswer answer(ShResults results, List<Datum> found) {
    List<Datum> data = new ArrayList<>(results.reading().data());
    results.items().forEach(item -> data.add(new Datum.Repository(item)));
    data.addAll(found);
    return new ShAnswer(data, results.reading().wildcarded());
  }
}
