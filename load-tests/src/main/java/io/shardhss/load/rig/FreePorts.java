package io.shardhss.load.rig;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.security.SecureRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** Ports below those that the system hands out, so that none is taken while its node restarts. */
public final class FreePorts {
  private static final int COUNT = 3000;

  /** Test JVMs that run side by side each get a range of their own, numbered from 1 to 3. */
  private static final int FIRST = 20_000 + COUNT * Integer.getInteger("hss.ports", 0);

  private static final AtomicInteger NEXT = new AtomicInteger(new SecureRandom().nextInt(COUNT));

  private FreePorts() {}

  public static int next() {
    return IntStream.range(0, COUNT)
        .map(unused -> FIRST + NEXT.incrementAndGet() % COUNT)
        .filter(FreePorts::isFree)
        .findFirst()
        .orElseThrow();
  }

  private static boolean isFree(int port) {
    try (ServerSocket probe = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
      return probe.isBound();
    } catch (IOException taken) {
      return false;
    }
  }
}
