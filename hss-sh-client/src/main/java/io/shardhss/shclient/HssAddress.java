package io.shardhss.shclient;

import static java.util.Objects.requireNonNullElse;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where a node listens, and how (RFC 6733 §4.3.1). */
record HssAddress(String host, int port, boolean tls, boolean sctp) {
  private static final Pattern FORM =
      Pattern.compile(
          "(?:aaa(?<tls>s)?://)?(?:\\[(?<ipv6>[0-9a-f:.]+)]|(?<name>[\\w.-]{1,255}))(?::(?<port>\\d{1,5}))?(?<more>;.*)?");

  /** Takes a Diameter URI, whose scheme may be left out. */
  static HssAddress parse(String text) {
    Matcher uri = FORM.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!uri.matches()) {
      throw new IllegalArgumentException("\"" + text + "\" is not HOST:PORT or a Diameter URI");
    }
    boolean tls = uri.group("tls") != null;
    boolean sctp = requireNonNullElse(uri.group("more"), "").contains(";transport=sctp");
    int port = Integer.parseInt(requireNonNullElse(uri.group("port"), tls ? "5868" : "3868"));
    if (port < 1 || port > 65535) {
      throw new IllegalArgumentException("The port of \"" + text + "\" is not from 1 to 65535");
    }
    if (tls && sctp) {
      throw new IllegalArgumentException("TLS runs over TCP alone, not over SCTP");
    }
    return new HssAddress(
        requireNonNullElse(uri.group("name"), uri.group("ipv6")), port, tls, sctp);
  }

  @Override
  public String toString() {
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
  }
}
