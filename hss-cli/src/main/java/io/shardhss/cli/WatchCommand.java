package io.shardhss.cli;

import io.shardhss.core.model.value.Checks;
import io.shardhss.server.node.Demo;
import io.shardhss.server.process.Lifetime;
import io.shardhss.shclient.DataQuery;
import io.shardhss.shclient.ShClient;
import io.shardhss.shclient.ShException;
import io.shardhss.shclient.ShResponse;
import io.shardhss.shclient.ShWatch;
import io.shardhss.shclient.UserData;
import io.shardhss.shclient.UserIdentity;
import io.shardhss.shclient.WatchListener;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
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

  /** Holds notifications back until every subscription has been shown. */
  private final CompletableFuture<Void> started = new CompletableFuture<>();

  private final List<ShResponse> answers = new ArrayList<>();
  private @Nullable Instant until;
  private @Nullable UserData shown;
  private long seen;
  private int standing;

  @Override
  public Integer call() {
    UserIdentity user = sh.user(subject.user());
    List<DataQuery> queries = subject.watches(sh.originHost(Demo.WATCHER));
    Checks.require(seconds == null || seconds > 0, "--expires takes a positive number");
    standing = queries.size();
    return Lifetime.run(
        life -> {
          try {
            watch(life.own(sh.connect(Demo.WATCHER)), user, queries, life);
          } catch (ShException failure) {
            life.fail(Lifetime.explain(failure));
          }
        },
        Hss::complain);
  }

  private void watch(ShClient client, UserIdentity user, List<DataQuery> queries, Lifetime life)
      throws ShException {
    until =
        seconds == null ? null : Instant.now().plusSeconds(seconds).truncatedTo(ChronoUnit.SECONDS);
    for (DataQuery query : queries) {
      ShWatch watch = client.watch(user, query, until, new Printer(user, life));
      life.own(() -> unsubscribe(watch));
    }
    List<UserData> data =
        answers.stream().map(ShResponse::data).filter(any -> any.document().isPresent()).toList();
    Hss.OUT.println(ShDisplay.head(answers.get(0)));
    (data.isEmpty() ? List.of(answers.get(0).data()) : data)
        .forEach(part -> Hss.OUT.println(ShDisplay.of(part, false)));
    Hss.OUT.println(
        "Watching as "
            + sh.originHost(Demo.WATCHER)
            + (until == null ? "" : " until " + until)
            + ". Ctrl-C stops.");
    started.complete(null);
  }

  private static void unsubscribe(ShWatch watch) {
    try {
      watch.close();
    } catch (ShException silent) {
      Hss.complain("The HSS has not confirmed the end of the subscription");
    }
  }

  /** The deletion of the identity comes to every watch, and is shown once. */
  private synchronized void show(UserIdentity user, UserData news, Lifetime life) {
    if (!life.isEnding() && !news.equals(shown)) {
      shown = news;
      LocalTime now = LocalTime.now(ZoneId.systemDefault()).truncatedTo(ChronoUnit.MILLIS);
      Hss.OUT.println(
          "\n" + now + " Notification for " + user.name() + "\n" + ShDisplay.of(news, true));
      if (++seen >= count) {
        life.finish();
      }
    }
  }

  private synchronized void ended(Lifetime life) {
    if (--standing == 0) {
      if (until == null || Instant.now().plusSeconds(1).isBefore(until)) {
        Hss.OUT.println("That has ended the subscription.");
      }
      life.finish();
    }
  }

  /** Listens to one part of the data. */
  private final class Printer implements WatchListener {
    private final UserIdentity user;
    private final Lifetime life;

    Printer(UserIdentity user, Lifetime life) {
      this.user = user;
      this.life = life;
    }

    @Override
    public void onStart(ShResponse answer) {
      answers.add(answer);
    }

    @Override
    public void onValue(UserData news) {
      started.join();
      show(user, news, life);
    }

    @Override
    public void onInterruption(ShException cause) {
      Hss.complain(cause.getMessage() + ". Still trying");
    }

    @Override
    public void onEnd(@Nullable ShException refusal) {
      started.join();
      if (refusal == null) {
        ended(life);
      } else {
        life.fail(Lifetime.explain(refusal));
      }
    }
  }
}
