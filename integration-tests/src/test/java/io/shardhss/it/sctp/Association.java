package io.shardhss.it.sctp;

import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import com.sun.nio.sctp.MessageInfo;
import com.sun.nio.sctp.SctpChannel;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;

/** An SCTP association that carries whole messages of one protocol. */
record Association(SctpChannel channel, int payloadProtocol) implements AutoCloseable {
  static final int S1AP = 18;
  static final int DIAMETER = 46;

  static Association to(InetSocketAddress peer, int payloadProtocol) throws IOException {
    return new Association(SctpChannel.open(peer, 0, 0), payloadProtocol);
  }

  void send(byte[] message) throws IOException {
    channel.send(
        ByteBuffer.wrap(message),
        MessageInfo.createOutgoing(null, 0).payloadProtocolID(payloadProtocol));
  }

  /** Waits for a minute at most. */
  byte[] expect() {
    return assertTimeoutPreemptively(Duration.ofMinutes(1), this::receive);
  }

  byte[] receive() throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
    MessageInfo part;
    do {
      part = channel.receive(buffer, null, null);
      if (part.bytes() < 0) {
        throw new EOFException("The peer has closed the association");
      }
    } while (!part.isComplete());
    return Arrays.copyOf(buffer.array(), buffer.position());
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
