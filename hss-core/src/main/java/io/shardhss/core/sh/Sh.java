package io.shardhss.core.sh;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.core.data.Datum;
import io.shardhss.core.data.Edits;
import io.shardhss.core.data.Topic;
import io.shardhss.core.entity.Author;
import io.shardhss.core.entity.Futures;
import io.shardhss.core.entity.Outcome;
import io.shardhss.core.entity.Reason;
import io.shardhss.core.identity.Identity;
import io.shardhss.core.identity.PublicIdentity;
import io.shardhss.core.network.Locating;
import io.shardhss.core.network.Terminal;
import io.shardhss.core.network.Whereabouts;
import io.shardhss.core.notification.Conditions;
import io.shardhss.core.notification.Subscription;
import io.shardhss.core.port.Entities;
import io.shardhss.core.port.Validation;
import io.shardhss.core.repository.DataRequest;
import io.shardhss.core.repository.Limits;
import io.shardhss.core.repository.RepositoryData;
import io.shardhss.core.repository.ServiceIndication;
import io.shardhss.core.settings.DataReference;
import io.shardhss.core.settings.Operation;
import io.shardhss.core.settings.Settings;
import io.shardhss.core.sh.Turns.Order;
import io.shardhss.core.subscriber.Inquiry;
import io.shardhss.core.subscriber.Reading;
import io.shardhss.core.subscriber.ShRequest;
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
  private final Intents intents;
  private final Whereabouts whereabouts;
  private final Limits limits;
  private final Validation validation;

  /** Proof that a request has passed step 1. */
  public static final class Permit {
    private final Access access;
    private final Settings settings;

    private Permit(Access access, Settings settings) {
      this.access = access;
      this.settings = settings;
    }
  }

  /** A request in its two halves. */
  private record Plan(
      Permit permit,
      List<Topic> topics,
      Function<Inquiry, ShRequest> own,
      BiFunction<PublicIdentity, Reading, DataRequest> shared) {
    Inquiry inquiry(Locator.Target target) {
      Access access = permit.access;
      return new Inquiry(
          access.server(),
          access.user(),
          target.identity(),
          access.userName(),
          topics,
          access.features(),
          permit.settings.revision());
    }

    Author author() {
      return Author.peer(permit.access.server());
    }

    DataRequest shared(Locator.Target target, Reading reading) {
      return shared.apply((PublicIdentity) target.identity(), reading);
    }
  }

  public Sh(
      Supplier<Settings> settings,
      Entities entities,
      Locator locator,
      Intents intents,
      Whereabouts whereabouts,
      Limits limits,
      Validation validation) {
    this.settings = settings;
    this.entities = entities;
    this.locator = locator;
    this.intents = intents;
    this.whereabouts = whereabouts;
    this.limits = limits;
    this.validation = validation;
  }

  /** Step 1 of each procedure. */
  public Outcome<Permit> permit(
      Access access, Operation operation, List<DataReference> references) {
    Settings now = settings.get();
    for (DataReference reference : references) {
      if (!now.permits(access.server(), operation, reference)) {
        return new Outcome.Refused<>(
            operation.withoutPermission(),
            "%s lacks the %s permission for %s"
                .formatted(
                    access.server(), operation.name().toLowerCase(Locale.ROOT), reference.label()),
            Topic.of(reference));
      }
    }
    return Outcome.ok(new Permit(access, now));
  }

  /** §6.1.1.1. */
  public CompletableFuture<Outcome<Answer>> pull(Permit permit, List<Topic> topics, Locating how) {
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
                    halves -> {
                      Terminal terminal = halves.reading().terminal();
                      return terminal == null
                          ? completedFuture(Outcome.ok(answer(halves, List.of())))
                          : Futures.all(
                                  topics.stream().filter(Whereabouts::covers).toList(),
                                  topic -> whereabouts.find(terminal, topic, how))
                              .thenApply(found -> Outcome.ok(answer(halves, found)));
                    }));
  }

  /** §6.1.2.1. */
  public CompletableFuture<Outcome<Answer>> update(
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
            inquiry -> new ShRequest.Edit(inquiry, edits, endToEnd),
            (uri, reading) -> new DataRequest.Update(uri, items, endToEnd, limits));
    return validation.check(items).thenAsk(valid -> change(plan));
  }

  /** §6.1.3.1, subscribing. */
  public CompletableFuture<Outcome<Answer>> subscribe(
      Permit permit, List<Topic> topics, Conditions conditions) {
    Function<Subscription.Key, Subscription> wish =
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
            inquiry ->
                new ShRequest.Subscribe(
                    inquiry, keys(permit, inquiry.identity(), topics, false).map(wish).toList()),
            (uri, reading) ->
                new DataRequest.Subscribe(
                    uri,
                    keys(permit, uri, topics, true)
                        .map(wish)
                        .map(one -> one.through(reading.wildcarded()))
                        .toList())));
  }

  /** §6.1.3.1, unsubscribing. */
  public CompletableFuture<Outcome<Answer>> unsubscribe(Permit permit, List<Topic> topics) {
    return change(
        new Plan(
            permit,
            topics,
            inquiry ->
                new ShRequest.Unsubscribe(
                    inquiry, keys(permit, inquiry.identity(), topics, false).toList()),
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
                    permit.access.server(), identity, topic, permit.access.userName()));
  }

  private CompletableFuture<Outcome<Answer>> change(Plan plan) {
    return serve(plan, Order.IN_TURN)
        .thenApply(outcome -> outcome.map(halves -> answer(halves, List.of())));
  }

  private CompletableFuture<Outcome<Intents.Halves>> serve(Plan plan, Order order) {
    long items = plan.topics().stream().filter(Topic::isItem).count();
    Locator.Errand<?, Intents.Halves> errand;
    if (items == plan.topics().size()) {
      errand =
          new Locator.Errand<>(
              plan.author(),
              order,
              target -> vouch(plan, target),
              (target, reading) -> askGroup(plan, target, reading));
    } else if (items == 0) {
      errand =
          Locator.Errand.of(
              plan.author(),
              order,
              target ->
                  askSubscriber(plan, target)
                      .thenApply(
                          outcome ->
                              outcome.map(reading -> new Intents.Halves(reading, List.of()))));
    } else {
      errand =
          order == Order.FREE
              ? Locator.Errand.of(plan.author(), order, target -> readBoth(plan, target, READS))
              : Locator.Errand.of(plan.author(), Order.ALONE, target -> changeBoth(plan, target));
    }
    Access access = plan.permit().access;
    return locator.run(
        requireNonNullElse(access.wildcard(), access.user()), access.wildcard() == null, errand);
  }

  /**
   * For a distinct public identity alone, the group's own check of its members is steps 2 and 3.
   */
  private CompletableFuture<Outcome<Reading>> vouch(Plan plan, Locator.Target target) {
    return target.group() != null
            && !target.identity().isWildcard()
            && plan.permit().access.userName() == null
        ? completedFuture(Outcome.ok(new Reading(List.of(), null, null, 0)))
        : intents.ask(target.subscriber(), new ShRequest.Pull(plan.inquiry(target)), plan.author());
  }

  private CompletableFuture<Outcome<Reading>> askSubscriber(Plan plan, Locator.Target target) {
    return intents.ask(target.subscriber(), plan.own().apply(plan.inquiry(target)), plan.author());
  }

  private CompletableFuture<Outcome<Intents.Halves>> askGroup(
      Plan plan, Locator.Target target, Reading reading) {
    return entities
        .ask(requireNonNull(target.group()), plan.shared(target, reading), plan.author())
        .thenApply(outcome -> outcome.map(items -> new Intents.Halves(reading, items)));
  }

  /**
   * Step 4 of Sh-Pull. Where an intent has come between the two reads, they may show half of it.
   */
  private CompletableFuture<Outcome<Intents.Halves>> readBoth(
      Plan plan, Locator.Target target, int attempts) {
    if (attempts == 0) {
      return completedFuture(
          Outcome.refused(Reason.USER_DATA_NOT_AVAILABLE, "the data keeps changing"));
    }
    CompletableFuture<Outcome<Intents.Halves>> read =
        askSubscriber(plan, target)
            .thenCompose(first -> first.thenAsk(reading -> askGroup(plan, target, reading)));
    return read.thenCompose(
        outcome ->
            outcome.thenAsk(
                halves ->
                    askSubscriber(plan, target)
                        .thenCompose(
                            second ->
                                second.thenAsk(
                                    later ->
                                        later.tickets() == halves.reading().tickets()
                                            ? read
                                            : readBoth(plan, target, attempts - 1)))));
  }

  /** A user without a group is refused by the subscriber's own checks. */
  private CompletableFuture<Outcome<Intents.Halves>> changeBoth(Plan plan, Locator.Target target) {
    return target.group() == null
        ? askSubscriber(plan, target)
            .thenApply(refused -> refused.map(reading -> new Intents.Halves(reading, List.of())))
        : intents.span(
            target.subscriber(),
            plan.own().apply(plan.inquiry(target)),
            target.group(),
            reading -> plan.shared(target, reading),
            plan.author());
  }

  private static Answer answer(Intents.Halves halves, List<Datum> found) {
    List<Datum> data = new ArrayList<>(halves.reading().data());
    halves.items().forEach(item -> data.add(new Datum.Repository(item)));
    data.addAll(found);
    return new Answer(data, halves.reading().wildcarded());
  }
}
