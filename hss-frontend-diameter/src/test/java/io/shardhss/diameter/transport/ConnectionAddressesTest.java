package io.shardhss.diameter.transport;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConnectionAddressesTest {
  private static final List<InetAddress> MACHINE =
      addresses("127.0.0.1 ::1 fe80::1 169.254.0.1 192.0.2.1 198.51.100.1 2001:db8::1");

  @ParameterizedTest
  @CsvSource({
    "192.0.2.9, 192.0.2.1 198.51.100.1",
    "2001:db8::9 fe80::9, 2001:db8::1",
    "127.0.0.1, 127.0.0.1 192.0.2.1 198.51.100.1"
  })
  void aPeerIsToldOnlyTheAddressesThatItCanUse(String peer, String told) {
    assertThat(ConnectionAddresses.usable(MACHINE, addresses(peer))).isEqualTo(addresses(told));
  }

  private static List<InetAddress> addresses(String texts) {
    return Stream.of(texts.split(" ")).map(NetUtil::createInetAddressFromIpAddressString).toList();
  }
}
