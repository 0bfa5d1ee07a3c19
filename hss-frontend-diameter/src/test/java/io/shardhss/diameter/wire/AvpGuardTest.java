package io.shardhss.diameter.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AvpGuardTest {
  private static final String SESSION = "00000107 40000009 73000000";
  private static final String PROXY = "0000011c 40000014 00000118 40000009 70000000";

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          an AVP longer than its message      | 00000001 40000190 61626364                   | 5014
          an AVP shorter than its header      | 00000001 40000004                            | 5014
          a vendor flag without room for it   | 000002bc c0000008                            | 5014
          half a header                       | 00000001                                     | 5014
          a number of two bytes               | 00000115 4000000a 00010000                   | 5014
          no padding at the end of a group    | 0000011c 40000011 00000118 40000009 70000000 | 5014
          a member longer than its group      | 0000011c 40000010 00000118 4000000c          | 5014
          no padding at the end of a message  | 0000011a 40000009 72                         | 5015
          """)
  void aWrongLengthIsRejectedAndTheSoundAvpsAreKept(String fault, String avp, int code) {
    Packet packet = Packet.decode(frame(SESSION + PROXY + avp));
    assertThatThrownBy(packet::check, fault)
        .isInstanceOfSatisfying(
            RejectedException.class,
            rejection -> assertThat(rejection.result().code()).isEqualTo(code));
    assertThat(packet.avps().one(Attribute.SESSION_ID).text()).isEqualTo("s");
    assertThat(packet.avps().one(Attribute.PROXY_INFO).group().one(Attribute.PROXY_HOST).text())
        .isEqualTo("p");
  }

  @Test
  void depthAndNumberOfAvpsAreLimited() {
    String nested =
        IntStream.range(0, 5000)
            .mapToObj(level -> "0000011c 40%06x".formatted((5000 - level) * 8))
            .collect(Collectors.joining());
    for (String avps : List.of(nested, "0000270f 00000008".repeat(AvpGuard.MAX_AVPS + 1))) {
      assertThatThrownBy(Packet.decode(frame(avps))::check)
          .hasMessageContaining("4096 AVPs, nested 8 deep");
    }
  }

  @Property(seed = "6733", tries = 5000)
  void damageNeverHangsTheParserAndWhatIsKeptIsWellFormed(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] whole =
        frame(
            SESSION
                + PROXY
                + "000002bc c000001c 000028af 00000259 c000000f 000028af 613a6200"
                + PROXY);
    byte[] damaged =
        Arrays.copyOf(
            whole, random.nextBoolean() ? whole.length : 20 + random.nextInt(whole.length - 19));
    random
        .ints(random.nextInt(4), 4, damaged.length)
        .forEach(
            at ->
                damaged[at] =
                    (byte) (random.nextBoolean() ? random.nextInt(40) : random.nextInt()));
    ByteBuffer.wrap(damaged).putInt(0, 1 << 24 | damaged.length);
    assertTimeoutPreemptively(
        Duration.ofMinutes(1),
        () -> {
          Packet packet = Packet.decode(damaged);
          packet.avps().all(Attribute.PROXY_INFO).forEach(AvpField::group);
          packet.avps().all(Attribute.USER_IDENTITY).forEach(AvpField::group);
          AvpGuard.check(packet.encode());
        });
  }

  @ParameterizedTest
  @CsvSource({
    "2147483648, 1968-01-20T03:14:08Z",
    "4294967295, 2036-02-07T06:28:15Z",
    "0, 2036-02-07T06:28:16Z",
    "2147483647, 2104-02-26T09:42:23Z"
  })
  void timeWrapsIn2036(long seconds, Instant time) {
    assertThat(new Avps().add(Attribute.EXPIRY_TIME, seconds).one(Attribute.EXPIRY_TIME).time())
        .isEqualTo(time);
    assertThat(new Avps().add(Attribute.EXPIRY_TIME, time).one(Attribute.EXPIRY_TIME).number())
        .isEqualTo(seconds);
  }

  private static byte[] frame(String avps) {
    byte[] frame =
        HexFormat.of()
            .parseHex(("01000000 c0000132 01000001 00000001 00000002" + avps).replace(" ", ""));
    return ByteBuffer.wrap(frame).putInt(0, 1 << 24 | frame.length).array();
  }
}
