package io.shardhss.server.cli;

import io.shardhss.core.entity.Done;
import io.shardhss.core.repository.ServiceIndication;
import io.shardhss.core.settings.DataReference;
import io.shardhss.diameter.sh.ShMessage;
import io.shardhss.diameter.wire.Result;
import io.shardhss.server.node.Demo;
import io.shardhss.server.process.Lifetime;
import java.io.IOException;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Sh-Subs-Notif, and the notifications that follow. */
@Command(
    name = "watch",
    description = "Subscribes, and prints each notification until Ctrl-C (Sh-Subs-Notif).")
final class WatchCommand implements Callable<Integer> {
  @Mixin private final ShOptions sh = new ShOptions();
  @Mixin private final ShSubject subject = new ShSubject();

  @Option(names = "--count", paramLabel = "N", description = "Stops after this many notifications.")
  private long count = Long.MAX_VALUE;

  private final AtomicLong seen = new AtomicLong();

  @Override
  public Integer call() {
    String user = subject.user();
    DataReference reference = subject.reference();
    ServiceIndication service = subject.service();
    return Lifetime.run(
        life -> {
          try {
            ShOptions.Session session =
                life.own(sh.connect(Demo.WATCHER, notification -> show(notification, life)));
            ShMessage answer =
                session.ask(requests -> requests.subscribe(user, reference, service));
            life.own(
                () ->
                    session
                        .client()
                        .send(session.requests().unsubscribe(user, reference, service))
                        .handle((ended, gone) -> Done.DONE)
                        .join());
            session.client().closed().thenRun(() -> life.fail("The HSS has closed the connection"));
            Hss.OUT.println(
                answer.result()
                    + "\n"
                    + ShSubject.describe(answer)
                    + "\nWatching as "
                    + session.requests().origin().host()
                    + ". Ctrl-C stops.");
          } catch (IOException failure) {
            life.fail(Lifetime.explain(failure));
          }
        },
        Hss::complain);
  }

  private Result show(ShMessage notification, Lifetime life) {
    LocalTime now = LocalTime.now(ZoneId.systemDefault()).truncatedTo(ChronoUnit.MILLIS);
    Hss.OUT.println(
        "\n"
            + now
            + " Notification for "
            + notification.user()
            + "\n"
            + ShSubject.describe(notification));
    boolean deleted =
        notification
            .repositoryData()
            .map(item -> item.data() == null)
            .orElseGet(
                () ->
                    notification
                        .document()
                        .filter(xml -> xml.contains("DeletedIdentities"))
                        .isPresent());
    if (deleted) {
      Hss.OUT.println("The deletion has ended the subscription.");
    }
    if (seen.incrementAndGet() >= count || deleted) {
      life.finish();
    }
    return Result.SUCCESS;
  }
}
