package io.shardhss.it.sctp;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** A serving gateway that grants one session (TS 29.274). Messages are hexadecimal text. */
final class ScriptedSgw implements AutoCloseable {
  static final String PHONE_ADDRESS = "0a2d0002";

  private static final HexFormat HEX = HexFormat.of();
  private static final int PORT = 2123;
  private static final String ACCEPTED = ie(2, "1000");
  private static final String TUNNEL = "000000017f000002";

  /** The F-TEID of the MME's S11 interface, up to its TEID. */
  private static final Pattern MME_TUNNEL = Pattern.compile("570009008a(.{8})");

  private final DatagramSocket socket =
      new DatagramSocket(new InetSocketAddress("127.0.0.2", PORT));

  ScriptedSgw() throws IOException {
    socket.setSoTimeout(60_000);
  }

  /** Answers a Create Session Request, and returns it. */
  String createSession() throws IOException {
    DatagramPacket packet = new DatagramPacket(new byte[2048], 2048);
    socket.receive(packet);
    String request = HEX.formatHex(packet.getData(), 0, packet.getLength());
    String header =
        MME_TUNNEL.matcher(request).results().findFirst().orElseThrow().group(1)
            + request.substring(16, 24);
    String bearer = ie(73, "05") + ACCEPTED + ie(87, "81" + TUNNEL);
    String body =
        header + ACCEPTED + ie(87, "8b" + TUNNEL) + ie(79, "01" + PHONE_ADDRESS) + ie(93, bearer);
    packet.setPort(PORT); // NextEPC does not read the socket from which it sent.
    packet.setData(HEX.parseHex("4821%04x".formatted(body.length() / 2) + body));
    socket.send(packet);
    return request;
  }

  @Override
  public void close() {
    socket.close();
  }

  private static String ie(int type, String value) {
    return "%02x%04x00".formatted(type, value.length() / 2) + value;
  }
}
