package io.shardhss.shclient;

import java.io.IOException;
import java.net.InetSocketAddress;

/** Finds the address of a node, in place of DNS. It is asked before every connection. */
@FunctionalInterface
public interface HostResolver {
  /** Under TLS, the node's certificate must be for {@code host}, whatever the address. */
  InetSocketAddress resolve(String host, int port) throws IOException;
}
