package io.shardhss.server.store;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** The store's main class. It ends with its standard input, so it never outlives its parent. */
public final class StoreMain {
  private static final long SECONDS_TO_FLUSH = 30;

  private StoreMain() {}

  /** The one argument is the lock file, on which an orphan that is still stopping is awaited. */
  public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
    Thread watcher = new Thread(StoreMain::outliveNobody, "parent-watcher");
    watcher.setDaemon(true);
    watcher.start();
    try (FileChannel lock =
        FileChannel.open(
            Path.of(arguments[0]), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      lock.lock();
      Class.forName("org.apache.cassandra.service.CassandraDaemon")
          .getMethod("main", String[].class)
          .invoke(null, (Object) new String[0]);
      new CompletableFuture<Void>().join();
    }
  }

  private static void outliveNobody() {
    try {
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException gone) {
      System.err.println("The parent has gone: " + gone);
    }
    CompletableFuture.delayedExecutor(SECONDS_TO_FLUSH, TimeUnit.SECONDS, Runnable::run)
        .execute(() -> Runtime.getRuntime().halt(1));
    Runtime.getRuntime().exit(0);
  }
}
