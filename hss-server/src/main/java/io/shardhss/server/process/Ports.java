package io.shardhss.server.process;

import io.shardhss.core.locating.port.CannotStartException;
import io.shardhss.diameter.peer.Addresses;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;

/** Tries ports, so that a clash is reported at once and not after Cassandra has started. */
public final class Ports {
  private Ports() {}

  /** Gives the port, which for port 0 is one that is free. */
  public static int requireFree(String purpose, InetSocketAddress address) {
    try (ServerSocket probe = new ServerSocket()) {
      probe.bind(Addresses.resolve(address));
      return probe.getLocalPort();
    } catch (IOException failure) {
      throw new CannotStartException(
          purpose + " cannot listen on " + address.getHostString() + ":" + address.getPort(),
          failure);
    }
  }

  public static int anyFree() {
    return requireFree("The store", new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
  }

  public static boolean isOpen(InetSocketAddress address) {
    try (Socket probe = new Socket()) {
      probe.connect(address, 1000);
      return true;
    } catch (IOException closed) {
      return false;
    }
  }
}
