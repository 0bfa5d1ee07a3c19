package io.shardhss.shclient;

import com.sun.nio.sctp.MessageInfo;
import com.sun.nio.sctp.SctpChannel;
import com.sun.nio.sctp.SctpStandardSocketOptions;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ReadableByteChannel;
import java.util.List;

/** SCTP, on one ordered stream (RFC 6733 §2.1.1). */
final class SctpAssociation implements TransportConnection, ReadableByteChannel {
  private static final int DIAMETER_PAYLOAD = 46;

  /** A message must fit into the send buffer whole. */
  private static final int SEND_BUFFER = 2 << 20;

  private final SctpChannel channel;

  SctpAssociation() throws IOException {
    try {
      channel = SctpChannel.open();
    } catch (IOException | UnsupportedOperationException | LinkageError missing) {
      throw new IOException(
          "SCTP needs the kernel's sctp module and the library libsctp, and is not available here",
          missing);
    }
  }

  @Override
  public void connect(InetSocketAddress address) throws IOException {
    channel.setOption(SctpStandardSocketOptions.SCTP_NODELAY, true);
    channel.setOption(SctpStandardSocketOptions.SO_SNDBUF, SEND_BUFFER);
    channel.connect(address);
  }

  @Override
  public List<InetAddress> localAddresses() throws IOException {
    return channel.getAllLocalAddresses().stream()
        .map(address -> ((InetSocketAddress) address).getAddress())
        .toList();
  }

  @Override
  public InputStream input() {
    return Channels.newInputStream(this);
  }

  /** A large message comes in pieces, and nothing of another stream comes between them. */
  @Override
  public int read(ByteBuffer into) throws IOException {
    MessageInfo piece = channel.receive(into, null, null);
    return piece == null ? -1 : piece.bytes();
  }

  @Override
  public void write(byte[] message) throws IOException {
    channel.send(
        ByteBuffer.wrap(message),
        MessageInfo.createOutgoing(null, 0).payloadProtocolID(DIAMETER_PAYLOAD));
  }

  @Override
  public boolean isOpen() {
    return channel.isOpen();
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
