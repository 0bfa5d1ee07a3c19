package io.shardhss.load.bench;

import static java.util.Objects.requireNonNullElse;

import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.shardhss.core.model.async.Futures;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.Done;
import io.shardhss.core.procedure.cx.ServerAssignmentType;
import io.shardhss.diameter.cx.CxRequests;
import io.shardhss.diameter.peer.Connection;
import io.shardhss.diameter.peer.ConnectionHandler;
import io.shardhss.diameter.peer.Dial;
import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.RejectedException;
import io.shardhss.diameter.wire.Result;
import io.shardhss.load.generator.LoadPlan;
import io.shardhss.load.generator.Measurement;
import io.shardhss.load.generator.RunCounters;
import io.shardhss.load.generator.Usim;
import io.shardhss.load.rig.Api;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Registers users on Cx. Each registers with AKA as Kamailio does it, and then deregisters, so that
 * its next registration is a first one too.
 */
final class Registrations implements AutoCloseable {
  private static final HostName REALM = new HostName("ims.test");
  private static final Duration TIMEOUT = Duration.ofSeconds(30);

  private final BenchCluster cluster;
  private final Scale scale;
  private final CxRequests requests =
      new CxRequests(new Origin(new HostName("storm.ims.test"), REALM));
  private final Usim card = new Usim(Usim.OPC);

  // One thread serves all connections, and owns these.
  private final EventLoopGroup thread = new NioEventLoopGroup(1);
  private final Queue<Integer> idle = new ArrayDeque<>();
  private final long[] numbers;

  /** Provisions the users. */
  Registrations(BenchCluster cluster, Scale scale) {
    this.cluster = cluster;
    this.scale = scale;
    numbers = new long[scale.users()];
    IntStream.range(0, scale.users()).forEach(idle::add);
    provision(cluster.api());
  }

  @Override
  public void close() {
    thread.shutdownGracefully(0, 1, TimeUnit.SECONDS);
  }

  private void provision(Api api) {
    api.put("/v1/peers/" + requests.origin().host(), "{\"role\": \"cscf\"}");
    api.put(
        "/v1/service-profiles/storm",
        "{\"filterCriteria\": [{\"priority\": 1, \"serverName\": \"sip:as.ims.test\"}]}");
    UserProvisioning.each(
        scale.users(),
        user ->
            api.put(
                "/v1/subscribers/storm" + user,
                """
                {"privateIdentities": [{"id": "storm%1$d@ims.test", "aka": {"k": "%2$s", "opc": "%3$s"}}],
                 "publicIdentities": [{"uri": "sip:storm%1$d@ims.test", "serviceProfile": "storm"}]}
                """
                    .formatted(user, Usim.K, Usim.OPC)));
  }

  Measurement measure(LoadPlan plan) {
    Dial dial = new Dial(thread, requests.origin(), List.of(CommandCode.CX), TIMEOUT, TIMEOUT);
    ConnectionHandler silent = request -> new CompletableFuture<>();
    List<Connection> connections =
        Stream.generate(
                () ->
                    dial.open(cluster.addresses().get(0), null, channel -> silent)
                        .join()
                        .connection())
            .limit(Scale.CONNECTIONS)
            .toList();
    RunCounters counters =
        new RunCounters(plan.name(), plan.warmUp(), plan.seconds(), cluster.processes());
    Futures.all(
            IntStream.range(0, plan.inFlight()).boxed().toList(),
            phone -> {
              CompletableFuture<Done> ended = new CompletableFuture<>();
              thread.execute(
                  () -> repeat(connections.get(phone % connections.size()), counters, ended));
              return ended;
            })
        .join();
    return counters.conclude(0);
  }

  /** A user that is refused for overload begins again later, as a phone would. */
  private void repeat(Connection connection, RunCounters counters, CompletableFuture<Done> ended) {
    int user = idle.remove();
    long began = System.nanoTime();
    counters.sent();
    register(connection, user)
        .whenCompleteAsync(
            (done, failure) -> {
              long now = System.nanoTime();
              Throwable cause =
                  failure == null ? null : requireNonNullElse(failure.getCause(), failure);
              if (cause == null) {
                counters.served("registration", now - began);
              } else if (cause instanceof RejectedException busy
                  && busy.result().equals(Result.TOO_BUSY)) {
                counters.refused(busy.result(), now - began);
              } else {
                counters.fault(String.valueOf(cause), 1);
              }
              idle.add(user);
              if (counters.advance(now) && !connection.closed().isDone()) {
                repeat(connection, counters, ended);
              } else {
                ended.complete(Done.DONE);
              }
            },
            thread);
  }

  private CompletableFuture<?> register(Connection connection, int user) {
    String owner = "storm" + user + "@" + REALM;
    String uri = "sip:" + owner;
    return ask(connection, requests.authorize(uri, owner, REALM.name()))
        .thenCompose(
            first -> ask(connection, requests.authenticate(uri, owner, "Digest-AKAv1-MD5")))
        .thenAcceptAsync(answer -> checkVector(user, answer), thread)
        .thenCompose(checked -> ask(connection, requests.authorize(uri, owner, REALM.name())))
        .thenAccept(
            second ->
                Checks.require(
                    second.one(Attribute.SERVER_NAME).text().equals(requests.serverName()),
                    "a wrong S-CSCF"))
        .thenCompose(
            checked ->
                ask(connection, requests.assign(ServerAssignmentType.REGISTRATION, uri, owner)))
        .thenAccept(
            assigned ->
                Checks.require(
                    assigned.one(Attribute.CX_USER_DATA).text().contains(uri), "a wrong profile"))
        .thenCompose(
            checked ->
                ask(
                    connection,
                    requests.assign(ServerAssignmentType.USER_DEREGISTRATION, uri, owner)));
  }

  private void checkVector(int user, Avps answer) {
    long sqn =
        card.check(
                answer
                    .one(Attribute.SIP_AUTH_DATA_ITEM)
                    .group()
                    .one(Attribute.SIP_AUTHENTICATE)
                    .bytes())
            .map(Usim.Accepted::sqn)
            .orElse(0L);
    Checks.require(sqn > numbers[user], "a false or stale vector");
    numbers[user] = sqn;
  }

  private static CompletableFuture<Avps> ask(Connection connection, Packet request) {
    return connection
        .ask(request, TIMEOUT)
        .thenApply(
            answer -> {
              Result result = Result.in(answer.avps());
              if (!result.isSuccess()) {
                throw new RejectedException(result, result.toString());
              }
              return answer.avps();
            });
  }
}
