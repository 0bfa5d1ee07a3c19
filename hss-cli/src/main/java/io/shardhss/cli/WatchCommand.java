package io.shardhss.cli;

import io.shardhss.core.model.async.Pause;
import io.shardhss.core.model.data.RepositoryData;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.network.Domain;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.core.model.value.Checks;
import io.shardhss.diameter.sh.ShMessage;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.AvpField;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.Result;
import io.shardhss.server.node.Demo;
import io.shardhss.server.process.Lifetime;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Sh-Subs-Notif, and the notifications that follow. */
@Command(
    name = "watch",
    description = "Subscribes, and prints each notification until Ctrl-C (Sh-Subs-Notif).",
    footerHeading = "%nExamples:%n",
    footer = {
      "  hss sh watch sip:alice@ims.test forwarding",
      "  hss sh watch sip:alice@ims.test --reference IMSUserState --count 1"
    })
final class WatchCommand implements Callable<Integer> {
  @Mixin private final ShOptions sh = new ShOptions();
  @Mixin private final ShSubject subject = new ShSubject();

  @Option(names = "--count", paramLabel = "N", description = "Stops after this many notifications.")
  private long count = Long.MAX_VALUE;

  @Option(
      names = "--expires",
      paramLabel = "SECONDS",
      description = "Asks the HSS to end the subscription after this time.")
  private @Nullable Integer seconds;

  private final AtomicLong seen = new AtomicLong();
  private final Set<Topic> standing = ConcurrentHashMap.newKeySet();

  @Override
  public Integer call() {
    String user = subject.user();
    standing.addAll(subject.topics(sh.originHost(Demo.WATCHER), List.of(Domain.EPS)));
    Checks.require(seconds == null || seconds > 0, "--expires takes a positive number");
    return Lifetime.run(
        life -> {
          try {
            watch(
                life.own(sh.connect(Demo.WATCHER, notification -> show(notification, life))),
                user,
                life);
          } catch (IOException failure) {
            life.fail(Lifetime.explain(failure));
          }
        },
        Hss::complain);
  }

  private void watch(ShSession session, String user, Lifetime life) throws IOException {
    ShMessage answer =
        session.ask(
            requests -> {
              Packet request = requests.subscribe(user, List.copyOf(standing));
              if (seconds != null) {
                request.avps().add(Attribute.EXPIRY_TIME, Instant.now().plusSeconds(seconds));
              }
              return request;
            });
    life.own(() -> unsubscribe(session, user));
    session.closed().thenRun(() -> life.fail("The HSS has closed the connection"));
    Optional<Instant> expiry =
        answer.packet().avps().find(Attribute.EXPIRY_TIME).map(AvpField::time);
    expiry.ifPresent(time -> Pause.of(Duration.between(Instant.now(), time)).thenRun(life::finish));
    Hss.OUT.println(
        answer.result()
            + "\n"
            + ShDisplay.of(answer)
            + "\nWatching as "
            + sh.originHost(Demo.WATCHER)
            + expiry.map(time -> " until " + time).orElse("")
            + ". Ctrl-C stops.");
  }

  private void unsubscribe(ShSession session, String user) {
    try {
      if (!standing.isEmpty() && !session.closed().isDone()) {
        session.send(requests -> requests.unsubscribe(user, List.copyOf(standing)));
      }
    } catch (IOException silent) {
      Hss.complain("The HSS has not confirmed the end of the subscription");
    }
  }

  private Result show(ShMessage notification, Lifetime life) {
    LocalTime now = LocalTime.now(ZoneId.systemDefault()).truncatedTo(ChronoUnit.MILLIS);
    Hss.OUT.println(
        "\n"
            + now
            + " Notification for "
            + notification.user()
            + "\n"
            + ShDisplay.of(notification));
    List<RepositoryData> items = notification.items();
    String rest = items.isEmpty() ? notification.document().orElse("") : "";
    items.stream()
        .filter(item -> item.data() == null)
        .forEach(item -> standing.remove(Topic.item(item.service())));
    standing.removeIf(
        topic ->
            rest.contains("DeletedIdentities")
                || (topic.reference() == DataReference.UE_REACHABILITY_FOR_IP
                    && rest.contains("UEReachabilityForIP")));
    if (standing.isEmpty()) {
      Hss.OUT.println("That has ended the subscription.");
    }
    if (seen.incrementAndGet() >= count || standing.isEmpty()) {
      life.finish();
    }
    return Result.SUCCESS;
  }
}
