import io.shardhss.servicedata.Forwarding;
import io.shardhss.servicedata.schema.MmtelServices;
import io.shardhss.shclient.RepositoryItem;
import io.shardhss.shclient.ShClient;
import io.shardhss.shclient.ShException;
import io.shardhss.shclient.UserIdentity;
import java.util.concurrent.CountDownLatch;

/**
 * An application server that sets a user's forwarding on busy, and then follows it until the data
 * is deleted.
 */
public final class ForwardingServer {
  private static final String MMTEL = "MMTEL-Services";

  private ForwardingServer() {}

  public static void main(String[] arguments) throws InterruptedException {
    if (arguments.length != 4) {
      System.err.println("Usage: ForwardingServer HOST:PORT[,...] ORIGIN-HOST USER TARGET");
      System.exit(2);
    }
    String[] nodes = arguments[0].split(",");
    UserIdentity user = UserIdentity.of(arguments[2]);
    String target = arguments[3];

    try (ShClient hss = ShClient.builder(arguments[1], "ims.test").nodes(nodes).connect()) {
      // The user's other services stay as they are, even if another server is changing them now.
      hss.modify(
          user,
          MMTEL,
          item ->
              item.withContent(
                  Forwarding.BUSY.to(item.content().orElse(MmtelServices.BLANK), target)));

      CountDownLatch deleted = new CountDownLatch(1);
      hss.watch(
          user,
          MMTEL,
          data -> {
            RepositoryItem item = data.item(MMTEL);
            System.out.println(
                item.content()
                    .flatMap(Forwarding.BUSY::target)
                    .map(uri -> "When busy, forward to " + uri)
                    .orElse("No forwarding when busy"));
            if (!item.exists()) {
              deleted.countDown();
            }
          });
      deleted.await();
    } catch (ShException failure) {
      System.err.println(failure.getMessage());
      System.exit(1);
    }
  }
}
