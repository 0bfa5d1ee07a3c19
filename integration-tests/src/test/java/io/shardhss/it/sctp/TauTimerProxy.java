package io.shardhss.it.sctp;

import com.sun.nio.sctp.SctpServerChannel;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * Works around a bug of NextEPC 0.3.10, which drops a ULA unless Subscribed-Periodic-RAU-TAU-Timer
 * stands at its top level. TS 29.272 §7.3.2 puts that AVP into Subscription-Data. This proxy adds a
 * copy, and passes all else on unchanged.
 */
final class TauTimerProxy implements AutoCloseable {
  private static final int ULA = 0x4000_0000 | 316;

  /** AVP 1619 of vendor 10415, with 720 seconds. */
  private static final byte[] TIMER = HexFormat.of().parseHex("0000065380000010000028af000002d0");

  private final SctpServerChannel listener = SctpServerChannel.open();
  private final ExecutorService threads = Executors.newCachedThreadPool();

  TauTimerProxy(int port, InetSocketAddress hss) throws IOException {
    listener.bind(new InetSocketAddress("127.0.0.1", port));
    threads.submit(
        () -> {
          try (Association mme = new Association(listener.accept(), Association.DIAMETER);
              Association upstream = Association.to(hss, Association.DIAMETER)) {
            threads.submit(
                () -> {
                  while (true) {
                    upstream.send(mme.receive());
                  }
                });
            while (true) {
              mme.send(amended(upstream.receive()));
            }
          }
        });
  }

  private static byte[] amended(byte[] message) {
    if (ByteBuffer.wrap(message).getInt(4) != ULA) {
      return message;
    }
    int length = message.length + TIMER.length;
    return ByteBuffer.allocate(length).put(message).put(TIMER).putInt(0, 1 << 24 | length).array();
  }

  @Override
  public void close() throws IOException {
    listener.close();
    threads.shutdownNow();
  }
}
