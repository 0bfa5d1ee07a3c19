package io.shardhss.diameter.peer;

import io.shardhss.core.model.settings.Peer;
import io.shardhss.core.model.value.Checks;
import java.net.InetAddress;
import java.net.InetSocketAddress;

/** Reads network addresses. */
public final class Addresses {

  private Addresses() {}

  /** {@code HOST:PORT}, not yet resolved. The port may be left out where there is a usual one. */
  public static InetSocketAddress parse(String text, int usualPort) {
    return of(Peer.Endpoint.parse(text, usualPort));
  }

  public static InetSocketAddress of(Peer.Endpoint address) {
    return InetSocketAddress.createUnresolved(address.host(), address.port());
  }

  public static InetSocketAddress resolve(InetSocketAddress address) {
    InetSocketAddress resolved = new InetSocketAddress(address.getHostString(), address.getPort());
    Checks.require(
        !resolved.isUnresolved(),
        "the host " + Checks.quote(address.getHostString()) + " is not known");
    return resolved;
  }

  /** {@code HOST:PORT}, as a client on this machine would dial it. */
  public static String local(InetSocketAddress address) {
    InetAddress host =
        address.getAddress().isAnyLocalAddress()
            ? InetAddress.getLoopbackAddress()
            : address.getAddress();
    String name = host.getHostAddress();
    return (name.contains(":") ? "[" + name + "]" : name) + ":" + address.getPort();
  }
}
