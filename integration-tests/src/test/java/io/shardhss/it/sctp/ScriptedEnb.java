package io.shardhss.it.sctp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;

/**
 * An eNB with one phone in the network 001/01, as much of S1AP (TS 36.413) as an attach needs.
 * Messages are hexadecimal text, in aligned PER.
 */
final class ScriptedEnb implements AutoCloseable {
  private static final HexFormat HEX = HexFormat.of();
  private static final int PORT = 36_412;

  private static final int INITIAL_CONTEXT_SETUP = 9;
  private static final int DOWNLINK_NAS_TRANSPORT = 11;
  private static final int INITIAL_UE_MESSAGE = 12;
  private static final int UPLINK_NAS_TRANSPORT = 13;
  private static final int S1_SETUP = 17;

  private static final int MME_UE_ID = 0;
  private static final int BEARERS_TO_SET_UP = 24;
  private static final int NAS_PDU = 26;

  private static final String ENB_UE_ID = ie(8, "0001");
  private static final String TAI = ie(67, "0000f1103039");
  private static final String CELL = ie(100, "0000f11000001010");
  private static final String MOBILE_ORIGINATED = ie(134, "30");
  private static final String GLOBAL_ENB_ID = ie(59, "0000f11000000010");
  private static final String SUPPORTED_TAS = ie(64, "000c0e4000f110");
  private static final String PAGING_CYCLE = ie(137, "40");

  private final Association mme;
  private String mmeUeId;

  ScriptedEnb() throws IOException {
    mme = Association.to(new InetSocketAddress("127.0.0.1", PORT), Association.S1AP);
    send(S1_SETUP, GLOBAL_ENB_ID, SUPPORTED_TAS, PAGING_CYCLE);
    assertThat(HEX.formatHex(mme.expect())).as("a successful S1 Setup").startsWith("2011");
  }

  void sendNas(String nas) throws IOException {
    if (mmeUeId == null) {
      send(INITIAL_UE_MESSAGE, ENB_UE_ID, ie(NAS_PDU, sized(nas)), TAI, CELL, MOBILE_ORIGINATED);
    } else {
      send(
          UPLINK_NAS_TRANSPORT,
          ie(MME_UE_ID, mmeUeId),
          ENB_UE_ID,
          ie(NAS_PDU, sized(nas)),
          CELL,
          TAI);
    }
  }

  String receiveNas() {
    Map<Integer, String> ies = receive(DOWNLINK_NAS_TRANSPORT);
    mmeUeId = ies.get(MME_UE_ID);
    return ies.get(NAS_PDU).substring(2);
  }

  /** The default bearer of an Initial Context Setup Request, which ends with a NAS message. */
  String receiveBearer() {
    return receive(INITIAL_CONTEXT_SETUP).get(BEARERS_TO_SET_UP);
  }

  @Override
  public void close() throws IOException {
    mme.close();
  }

  private void send(int procedure, String... ies) throws IOException {
    mme.send(
        HEX.parseHex(
            "00%02x40".formatted(procedure)
                + sized("00%04x".formatted(ies.length) + String.join("", ies))));
  }

  private Map<Integer, String> receive(int procedure) {
    byte[] message = mme.expect();
    assertThat(HEX.formatHex(message)).startsWith("00%02x".formatted(procedure));
    ByteBuffer body = ByteBuffer.wrap(value(ByteBuffer.wrap(message).position(3))).position(3);
    Map<Integer, String> ies = new HashMap<>();
    while (body.hasRemaining()) {
      int id = body.getShort();
      ies.put(id, HEX.formatHex(value(body.position(body.position() + 1))));
    }
    return ies;
  }

  /** Reads a length of one or two octets, and as many octets. */
  private static byte[] value(ByteBuffer from) {
    int first = from.get();
    byte[] value = new byte[first >= 0 ? first : (first & 0x3f) << 8 | from.get() & 0xff];
    from.get(value);
    return value;
  }

  private static String ie(int id, String value) {
    return "%04x40".formatted(id) + sized(value);
  }

  private static String sized(String value) {
    return "%02x".formatted(value.length() / 2) + value;
  }
}
