package io.shardhss.server.cli;

import io.shardhss.core.repository.ServiceIndication;
import io.shardhss.diameter.sh.ShMessage;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Sh-Pull. */
@Command(name = "pull", description = "Reads data (Sh-Pull).")
final class PullCommand implements Callable<Integer> {
  @Mixin private final ShOptions sh = new ShOptions();
  @Mixin private final ShSubject subject = new ShSubject();

  @Override
  public Integer call() throws IOException {
    String user = subject.user();
    ServiceIndication service = subject.service();
    try (ShOptions.Session session = sh.connect()) {
      ShMessage answer = session.ask(requests -> requests.pull(user, subject.reference(), service));
      Hss.OUT.println(answer.result() + "\n" + ShSubject.describe(answer));
    }
    return 0;
  }
}
