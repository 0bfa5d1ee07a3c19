package io.shardhss.core.model.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardhss.core.model.value.InvalidValueException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AddressRangeTest {
  @ParameterizedTest
  @CsvSource({
    "10.0.0.0/8, 10.0.0.0/8",
    "' 192.0.2.1/32 ', 192.0.2.1",
    "0.0.0.0/0, 0.0.0.0/0",
    "::ffff:192.0.2.0/120, 192.0.2.0/24",
    "::1, ::1",
    "::/0, ::/0",
    "2001:0DB8:0:0:0:0:0:0/32, 2001:db8::/32",
    "2001:db8::1:1:1:1:1, 2001:db8:0:1:1:1:1:1",
    "2001:0:0:1:0:0:0:1, 2001:0:0:1::1",
    "2001:db8:0:0:1:0:0:1, 2001:db8::1:0:0:1",
    "10:0:0:a0:0:0:1:0, 10::a0:0:0:1:0",
    "64:ff9b::192.0.2.3, 64:ff9b::c000:203"
  })
  void aRangeIsWrittenInItsCanonicalForm(String given, String canonical) {
    assertThat(AddressRange.parse(given))
        .hasToString(canonical)
        .isEqualTo(AddressRange.parse(canonical));
  }

  @ParameterizedTest
  @CsvSource({
    "10.0.0.0/8, 10.255.255.255, true",
    "10.0.0.0/8, 11.0.0.0, false",
    "192.0.2.128/25, 192.0.2.127, false",
    "192.0.2.128/25, 192.0.2.200, true",
    "192.0.2.1, 192.0.2.0, false",
    "0.0.0.0/0, 203.0.113.9, true",
    "0.0.0.0/0, ::1, false",
    "::/0, 203.0.113.9, false",
    "::/0, fd00::1, true",
    "::1, ::1, true",
    "2001:db8::/64, 2001:db8::ffff:0:0:1, true",
    "2001:db8::/64, 2001:db8:0:1::, false",
    "2001:db8::/63, 2001:db8:0:1::, true",
    "2001:db8::/65, 2001:db8:0:0:8000::, false"
  })
  void aRangeHoldsTheAddressesOfItsFamilyThatShareItsPrefix(
      String range, String address, boolean held) throws UnknownHostException {
    assertThat(AddressRange.parse(range).contains(InetAddress.getByName(address).getAddress()))
        .isEqualTo(held);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "as.ims.test",
        "beef",
        "10.1",
        "010.0.0.1",
        "10.0.0.256",
        "1.2.3.4.5",
        "10.0.0.0/",
        "10.0.0.1:3868",
        "[::1]",
        "fe80::1%eth0",
        "1::2::3",
        ":::",
        ":1",
        "12345::",
        "1:2:3:4:5:6:7",
        "1:2:3:4::5:6:7:8"
      })
  void whatIsNoAddressIsRefused(String text) {
    assertThatThrownBy(() -> AddressRange.parse(text))
        .isInstanceOf(InvalidValueException.class)
        .hasMessageContaining("is not an IP address");
  }

  @ParameterizedTest
  @CsvSource({
    "10.0.0.0/33, over 32 bits",
    "::/129, over 128 bits",
    "10.1.2.3/8, its network is 10.0.0.0/8"
  })
  void aPrefixMustFitItsAddress(String text, String complaint) {
    assertThatThrownBy(() -> AddressRange.parse(text)).hasMessageContaining(complaint);
  }

  @Test
  void aHostHasAtMost32() {
    assertThatThrownBy(
            () -> new ConnectionPolicy(Collections.nCopies(33, AddressRange.parse("::1")), false))
        .hasMessage("allowedAddresses may have at most 32 items");
  }
}
