package io.shardhss.cluster.store;

import com.datastax.oss.driver.api.core.CqlSession;
import org.apache.pekko.actor.ActorSystem;
import org.apache.pekko.actor.setup.Setup;
import org.apache.pekko.stream.connectors.cassandra.CqlSessionProvider;
import scala.concurrent.ExecutionContext;
import scala.concurrent.Future;

/**
 * Lends the store's session to Pekko Persistence and Pekko Projection, which construct this class
 * by its name.
 */
public final class SharedSession implements CqlSessionProvider {
  private final CqlSession session;

  /** Carries the store into the actor system. */
  public static final class Loan extends Setup {
    private final Store store;

    public Loan(Store store) {
      this.store = store;
    }
  }

  public SharedSession(ActorSystem system) {
    session = system.settings().setup().get(Loan.class).orElseThrow().store.session();
  }

  @Override
  public Future<CqlSession> connect(ExecutionContext context) {
    return Future.successful(session);
  }
}
