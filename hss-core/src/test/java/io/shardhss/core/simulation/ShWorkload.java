package io.shardhss.core.simulation;

import io.shardhss.core.entity.watcher.Conditions;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.data.Edits;
import io.shardhss.core.model.data.RepositoryData;
import io.shardhss.core.model.data.SequenceNumber;
import io.shardhss.core.model.data.ServiceData;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.EntityId;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.network.LocationRequest;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.core.model.settings.Operation;
import io.shardhss.core.procedure.sh.Sh;
import io.shardhss.core.procedure.sh.ShAnswer;
import io.shardhss.core.procedure.sh.ShRequester;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Two application servers that read, write and watch the same item and the same DSAI. */
final class ShWorkload {
  static final List<HostName> SERVERS = List.of(new HostName("as1"), new HostName("as2"));
  static final ServiceIndication SERVICE = new ServiceIndication("svc");

  private static final Topic ITEM = Topic.item(SERVICE);
  private static final Topic DSAI =
      Topic.of(DataReference.DSAI).tagged(ProvisioningWorkload.DSAI_TAG);
  private static final List<List<Topic>> WATCHED =
      List.of(
          List.of(ITEM),
          List.of(ITEM),
          List.of(DSAI),
          List.of(ITEM, DSAI),
          List.of(Topic.of(DataReference.IMS_USER_STATE)));

  private final Environment world;
  private final Clients clients;
  private final Oracle oracle;
  private final List<Runnable> finalChecks = new ArrayList<>();
  private int lastEndToEnd;

  private record Update(
      ShRequester requester, List<RepositoryData> items, Edits edits, int endToEnd) {
    List<DataReference> references() {
      return Stream.of(DataReference.REPOSITORY_DATA, DataReference.DSAI)
          .skip(items.isEmpty() ? 1 : 0)
          .filter(reference -> reference != DataReference.DSAI || !edits.dsais().isEmpty())
          .toList();
    }
  }

  ShWorkload(Environment world, Clients clients, Oracle oracle) {
    this.world = world;
    this.clients = clients;
    this.oracle = oracle;
  }

  void pull(PublicIdentity user) {
    pull(anyServer(user), item -> {});
  }

  /** Reads the item, and then replaces or removes it, perhaps together with the DSAI. */
  void update(PublicIdentity user) {
    ShRequester requester = anyServer(user);
    pull(
        requester,
        item -> {
          int endToEnd = ++lastEndToEnd;
          boolean exists = item.data() != null;
          RepositoryData change =
              new RepositoryData(
                  SERVICE,
                  exists ? item.sequence().next() : SequenceNumber.NEW,
                  exists && world.oneIn(8) ? null : new ServiceData("v" + endToEnd, Map.of()));
          Edits edits = world.oneIn(3) ? anyDsai() : Edits.NONE;
          send(new Update(requester, List.of(change), edits, endToEnd), false);
        });
  }

  void setDsai(PublicIdentity user) {
    send(new Update(anyServer(user), List.of(), anyDsai(), ++lastEndToEnd), false);
  }

  void subscribe(PublicIdentity user) {
    List<Topic> topics = world.anyOf(WATCHED);
    Conditions conditions = new Conditions(SimulatedNode.REALM, null, null, Set.of(), null);
    ask(
        "subscribe",
        anyServer(user),
        Operation.SUBSCRIBE,
        topics.stream().map(Topic::reference).toList(),
        (sh, permit) -> sh.subscribe(permit, topics, conditions),
        ended -> {});
  }

  void unsubscribe(PublicIdentity user) {
    List<Topic> topics = world.anyOf(WATCHED);
    ask(
        "unsubscribe",
        anyServer(user),
        Operation.SUBSCRIBE,
        topics.stream().map(Topic::reference).toList(),
        (sh, permit) -> sh.unsubscribe(permit, topics),
        ended -> {});
  }

  void runFinalChecks() {
    finalChecks.forEach(Runnable::run);
  }

  private void pull(ShRequester requester, Consumer<RepositoryData> then) {
    ask(
        "pull",
        requester,
        Operation.PULL,
        List.of(DataReference.REPOSITORY_DATA),
        (sh, permit) -> sh.pull(permit, List.of(ITEM), LocationRequest.PLAINLY),
        ended ->
            ended
                .value()
                .map(answer -> ((Datum.Repository) answer.data().get(0)).item())
                .ifPresent(
                    item -> {
                      require(
                          oracle
                              .items
                              .since((PublicIdentity) requester.user(), ended.sent())
                              .contains(Optional.of(item)),
                          "a read gives a value of its own time",
                          item);
                      then.accept(item);
                    }));
  }

  /** An update whose outcome is unknown is sent once more, under the same End-to-End id. */
  private void send(Update update, boolean again) {
    List<DataReference> references = update.references();
    ask(
        references.size() > 1 ? "spanning update" : "update",
        update.requester(),
        Operation.UPDATE,
        references,
        (sh, permit) ->
            sh.update(permit, references, update.items(), update.edits(), update.endToEnd()),
        ended -> {
          List<EntityId> effects = oracle.effectsOf(update.endToEnd());
          require(
              ended.value().isEmpty() || !effects.isEmpty(),
              "an acknowledged update is durable",
              update);
          if (ended.inDoubt() && !again) {
            send(update, true);
          }
          finalChecks.add(() -> requireWhole(update, ended.hadNoEffect() && !again));
        });
  }

  private void requireWhole(Update update, boolean refused) {
    List<EntityId> effects = oracle.effectsOf(update.endToEnd());
    require(!refused || effects.isEmpty(), "a refused update has no effect", update);
    require(
        effects.isEmpty()
            || effects.stream().map(Object::getClass).distinct().count()
                == update.references().size(),
        "an update takes effect as a whole",
        List.of(update, effects));
  }

  private void ask(
      String kind,
      ShRequester requester,
      Operation operation,
      List<DataReference> references,
      BiFunction<Sh, Sh.Permit, CompletableFuture<Outcome<ShAnswer>>> request,
      Consumer<Clients.Ended<ShAnswer>> check) {
    clients.send(
        kind,
        List.of(requester.server(), requester.user(), references),
        node ->
            node.sh
                .permit(requester, operation, references)
                .thenAsk(permit -> request.apply(node.sh, permit)),
        ended -> {
          require(
              !ended.isRefused(Reason.USER_UNKNOWN)
                  || oracle.owners.since(requester.user(), ended.sent()).contains(Optional.empty()),
              "a user that exists is known",
              requester);
          check.accept(ended);
        });
  }

  private ShRequester anyServer(PublicIdentity user) {
    return new ShRequester(world.anyOf(SERVERS), user, null, null, Set.of());
  }

  private Edits anyDsai() {
    return new Edits(null, Map.of(ProvisioningWorkload.DSAI_TAG, world.oneIn(2)), null, null);
  }

  private void require(boolean kept, String promise, Object evidence) {
    world.report().require(kept, promise, evidence);
  }
}
