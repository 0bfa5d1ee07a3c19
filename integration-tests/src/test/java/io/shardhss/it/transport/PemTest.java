package io.shardhss.it.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardhss.core.model.value.InvalidValueException;
import io.shardhss.it.fixture.Authority;
import io.shardhss.load.rig.Program;
import io.shardhss.server.config.Configuration;
import io.shardhss.server.config.Pem;
import io.shardhss.server.config.Sources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PemTest {
  private final Authority authority = new Authority();
  private final Pem.Own own = authority.issue("hss");
  @TempDir private Path folder;

  @Test
  void aCertificateAddsThePortOfTlsAndTransportsCanMakeItTheOnlyOne() {
    assertThat(ports(own, Map.of())).containsExactly("TCP 3868", "TLS 5868");
    assertThat(ports(own, Map.of("diameter.transports", "tls"))).containsExactly("TLS 5868");
    assertThatThrownBy(() -> ports(own, Map.of("diameter.tls.port", 3868)))
        .hasMessageContaining("must differ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"rsa:2048", "ed25519", "ec -pkeyopt ec_paramgen_curve:P-384"})
  void aKeyMustBelongToItsCertificate(String algorithm) {
    Pem.Own one = authority.issue("hss", "DNS:hss", algorithm, 1);
    Pem.Own other = authority.issue("hss", "DNS:hss", algorithm, 1);
    assertThat(ports(one, Map.of())).isNotEmpty();
    for (Path key : List.of(other.key(), own.key())) {
      assertRefused(new Pem.Own(one.certificate(), key), key + " does not belong to");
    }
  }

  @Test
  void anExpiredCertificateIsRefusedWithItsDate() {
    assertRefused(authority.issue("hss", "DNS:hss", "ed25519", 0), "expired at 20");
  }

  @Test
  void filesThatAreSwappedOrInAnotherFormAreNamed() {
    assertRefused(new Pem.Own(own.key(), own.certificate()), own.key() + " holds no certificate");
    Path old = folder.resolve("old.key");
    Program.run(
        "openssl", "pkey", "-traditional", "-in", own.key().toString(), "-out", old.toString());
    assertRefused(new Pem.Own(own.certificate(), old), "openssl pkey -in " + old);
  }

  @Test
  void oneFileSavedOnWindowsMayHoldTheKeyAndTheChain() throws IOException {
    String all =
        Files.readString(own.key())
            + Files.readString(own.certificate())
            + Files.readString(authority.file());
    Path file = Files.writeString(folder.resolve("all.pem"), "\uFEFF" + all.replace("\n", "\r\n"));
    assertThat(ports(new Pem.Own(file, file), Map.of())).isNotEmpty();
  }

  private void assertRefused(Pem.Own files, String complaint) {
    assertThatThrownBy(() -> ports(files, Map.of()))
        .isInstanceOf(InvalidValueException.class)
        .hasMessageContainingAll("diameter.tls", complaint);
  }

  private List<String> ports(Pem.Own files, Map<String, Object> more) {
    Map<String, Object> settings = new HashMap<>(more);
    settings.put("diameter.tls.ca-file", authority.file().toString());
    settings.put("diameter.tls.certificate-file", files.certificate().toString());
    settings.put("diameter.tls.key-file", files.key().toString());
    return Configuration.read(Sources.merge(settings, Map.of(), null))
        .diameter()
        .transports()
        .ports()
        .stream()
        .map(port -> port.carrier().label() + " " + port.address().getPort())
        .toList();
  }
}
