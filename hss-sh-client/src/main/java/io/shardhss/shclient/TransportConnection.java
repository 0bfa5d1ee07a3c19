package io.shardhss.shclient;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;

/** A blocking connection. Closing it ends whatever waits for it, on any thread. */
interface TransportConnection extends Closeable {
  void connect(InetSocketAddress address) throws IOException;

  List<InetAddress> localAddresses() throws IOException;

  InputStream input() throws IOException;

  /** Sends one whole message. */
  void write(byte[] message) throws IOException;
}
