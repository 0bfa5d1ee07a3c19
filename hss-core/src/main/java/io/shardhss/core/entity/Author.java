package io.shardhss.core.entity;

import io.shardhss.core.identity.HostName;

/** Who caused an event: {@code api}, {@code hss}, or {@code peer:} and an Origin-Host. */
public record Author(String name) {
  public static final Author API = new Author("api");
  public static final Author HSS = new Author("hss");

  public static Author peer(HostName host) {
    return new Author("peer:" + host);
  }

  public boolean is(HostName host) {
    return equals(peer(host));
  }

  @Override
  public String toString() {
    return name;
  }
}
