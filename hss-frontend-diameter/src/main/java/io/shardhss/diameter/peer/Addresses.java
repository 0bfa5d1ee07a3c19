package io.shardhss.diameter.peer;

import io.shardhss.core.value.Checks;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads network addresses. */
public final class Addresses {
  private static final Pattern FORM =
      Pattern.compile("(\\[[0-9a-fA-F:.]+]|[\\w.-]+)(?::([0-9]{1,5}))?");

  private Addresses() {}

  /** {@code HOST:PORT}, not yet resolved. The port may be left out where there is a usual one. */
  public static InetSocketAddress parse(String text, int usualPort) {
    Matcher parts = FORM.matcher(text.strip());
    int port =
        !parts.matches()
            ? 0
            : parts.group(2) == null ? usualPort : Integer.parseInt(parts.group(2));
    Checks.require(port >= 1 && port <= 65535, Checks.quote(text) + " is not HOST:PORT");
    return InetSocketAddress.createUnresolved(parts.group(1), port);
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
