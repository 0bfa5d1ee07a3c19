package io.shardhss.diameter.transport;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.util.NetUtil;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.settings.AddressRange;
import io.shardhss.core.model.settings.ConnectionPolicy;
import io.shardhss.diameter.wire.RejectedException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RemoteEndTest {
  @Test
  void everyAddressOfAnAssociationMustBeAllowed() {
    assertThat(objection("10.0.0.1", "10.1.0.1")).isEmpty();
    assertThat(objection("10.0.0.1", "fd00::1"))
        .contains("fd00::1 is not among the allowedAddresses of as");
  }

  @Test
  void anEndWhoseAddressesAreNotKnownIsNotAllowed() {
    assertThat(objection()).isPresent();
  }

  private static Optional<String> objection(String... addresses) {
    return new RemoteEnd(
            Stream.of(addresses).map(NetUtil::createInetAddressFromIpAddressString).toList(),
            Optional.empty())
        .objection(
            new HostName("as"),
            new ConnectionPolicy(List.of(AddressRange.parse("10.0.0.0/8")), false))
        .map(RejectedException::getMessage);
  }
}
