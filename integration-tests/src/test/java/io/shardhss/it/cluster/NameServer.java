package io.shardhss.it.cluster;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Answers every question for an IPv4 address with the machines' addresses (RFC 1035 §4.1). */
final class NameServer implements AutoCloseable {
  private final DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress());
  private final ExecutorService thread = Executors.newSingleThreadExecutor();

  NameServer(List<Machine> machines) throws IOException {
    thread.submit(
        () -> {
          while (true) {
            DatagramPacket question = new DatagramPacket(new byte[512], 512);
            socket.receive(question);
            ByteBuffer answer =
                ByteBuffer.allocate(1024).put(question.getData(), 0, question.getLength());
            List<Machine> found =
                answer.getShort(question.getLength() - 4) == 1 ? machines : List.of();
            answer.putShort(2, (short) 0x8180).putShort(6, (short) found.size());
            for (Machine machine : found) {
              answer
                  .put(HexFormat.of().parseHex("c00c00010001000000010004"))
                  .put(InetAddress.getByName(machine.address()).getAddress());
            }
            socket.send(
                new DatagramPacket(answer.array(), answer.position(), question.getSocketAddress()));
          }
        });
  }

  int port() {
    return socket.getLocalPort();
  }

  @Override
  public void close() {
    socket.close();
    thread.shutdown();
  }
}
