package io.shardhss.core.model.authentication;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardhss.core.model.identity.Plmn;
import java.security.GeneralSecurityException;
import java.util.HexFormat;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** An authentication vector (TS 33.102 §6.3.2), in hex. */
public record AuthVector(String rand, String autn, String xres, String ck, String ik) {
  private static final HexFormat HEX = HexFormat.of();

  /** The key of a visited network (TS 33.401 §A.2). */
  public String kasme(Plmn network) {
    return derive("10", network.hex());
  }

  /** The same with CK' and IK', which are bound to an access network (TS 33.402 §A.2). */
  public AuthVector boundTo(String accessNetwork) {
    String keys = derive("20", HEX.formatHex(accessNetwork.getBytes(UTF_8)));
    int half = keys.length() / 2;
    return new AuthVector(rand, autn, xres, keys.substring(0, half), keys.substring(half));
  }

  /** The function of TS 33.220 §B.2, over a name and the concealed SQN. */
  private String derive(String purpose, String name) {
    String input =
        Stream.of(name, autn.substring(0, 2 * AlgorithmSet.SQN))
            .map(part -> part + HEX.toHexDigits(part.length() / 2, 4))
            .collect(Collectors.joining("", purpose, ""));
    try {
      Mac mac = Mac.getInstance("HmacSHA256");
      mac.init(new SecretKeySpec(HEX.parseHex(ck + ik), mac.getAlgorithm()));
      return HEX.formatHex(mac.doFinal(HEX.parseHex(input)));
    } catch (GeneralSecurityException broken) {
      throw new IllegalStateException(broken);
    }
  }

  @Override
  public String toString() {
    return "AuthVector[secret]";
  }
}
