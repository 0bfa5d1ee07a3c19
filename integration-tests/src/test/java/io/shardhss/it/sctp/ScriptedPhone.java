package io.shardhss.it.sctp;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.model.authentication.AlgorithmSet;
import io.shardhss.core.model.identity.Plmn;
import io.shardhss.load.generator.Usim;
import java.io.IOException;
import java.util.HexFormat;
import org.bouncycastle.crypto.Mac;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.engines.AESEngine;
import org.bouncycastle.crypto.macs.CMac;
import org.bouncycastle.crypto.macs.HMac;
import org.bouncycastle.crypto.params.KeyParameter;

/** The phone's side of an attach (TS 24.301), with 128-EIA2 and without ciphering. */
final class ScriptedPhone {
  private static final HexFormat HEX = HexFormat.of();
  private static final int UPLINK = 0;
  private static final int DOWNLINK = 1;

  private final ScriptedEnb enb;
  private final Usim card;

  ScriptedPhone(ScriptedEnb enb, Usim card) {
    this.enb = enb;
    this.card = card;
  }

  /** An Attach Request with a PDN Connectivity Request for the default APN. */
  void requestAttach(String imsi) throws IOException {
    enb.sendNas("07417108" + ("9" + imsi).replaceAll("(.)(.)", "$2$1") + "02e0e0" + "00040201d011");
  }

  /** Waits for an Authentication Request, whose AUTN must be true. */
  Usim.Accepted challenge() {
    String request = enb.receiveNas();
    assertThat(request).as("an Authentication Request").startsWith("0752");
    return card.check(HEX.parseHex(request.substring(6, 38) + request.substring(40, 72)))
        .orElseThrow();
  }

  /** An Authentication Failure, which says that the card has reached {@code sqn}. */
  void reportSynchronisationFailure(Usim.Accepted challenge, long sqn) throws IOException {
    byte[] randAndAuts = card.resynchronisation(HEX.parseHex(challenge.vector().rand()), sqn);
    enb.sendNas("075c15300e" + HEX.formatHex(randAndAuts, AlgorithmSet.RAND, randAndAuts.length));
  }

  /**
   * Answers, and completes the security mode. That succeeds only if the MME has the phone's KASME.
   */
  void authenticate(Usim.Accepted challenge, Plmn network) throws IOException {
    enb.sendNas("075308" + challenge.vector().xres());
    String kasme = challenge.vector().kasme(network);
    String integrityKey = mac(new HMac(new SHA256Digest()), kasme, "15020001020001").substring(32);

    String command = enb.receiveNas();
    assertThat(command.substring(12)).as("a Security Mode Command").startsWith("075d02");
    assertThat(command).startsWith("37" + nasMac(integrityKey, DOWNLINK, command.substring(10)));
    String complete = "00075e";
    enb.sendNas("47" + nasMac(integrityKey, UPLINK, complete) + complete);
  }

  /** For the first message in a direction (TS 33.401 §B.2.3). */
  private static String nasMac(String key, int direction, String message) {
    return mac(
            new CMac(AESEngine.newInstance()),
            key,
            "00000000%02x000000".formatted(direction << 2) + message)
        .substring(0, 8);
  }

  private static String mac(Mac function, String key, String message) {
    byte[] result = new byte[function.getMacSize()];
    function.init(new KeyParameter(HEX.parseHex(key)));
    function.update(HEX.parseHex(message), 0, message.length() / 2);
    function.doFinal(result, 0);
    return HEX.formatHex(result);
  }
}
