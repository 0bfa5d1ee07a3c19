package io.shardhss.server.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.ConfigFactory;
import io.shardhss.cluster.store.StoreSettings;
import io.shardhss.core.entity.group.Limits;
import io.shardhss.core.model.value.InvalidValueException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigurationTest {
  @TempDir private Path folder;

  @Test
  void anOptionWinsOverTheEnvironmentAndThatOverTheFile() throws IOException {
    Path file =
        save("origin-host = file.test\norigin-realm = file.test\nhttp-port = 1".getBytes(UTF_8));
    Configuration config =
        Configuration.read(
            Sources.merge(
                Map.of("origin-host", "option.test"),
                Map.of(
                    "HSS_ORIGIN_HOST",
                    "env.test",
                    "HSS_ORIGIN_REALM",
                    "env.test",
                    "HSS_CASSANDRA",
                    "a:1, b",
                    "HSS_SEED",
                    "c:2"),
                file));
    assertThat(
            List.of(
                config.origin().host().name(),
                config.origin().realm().name(),
                config.http().getPort(),
                config.diameter().transports().ports().get(0).address().getPort()))
        .isEqualTo(List.of("option.test", "env.test", 1, 3868));
    assertThat(config.store().contactPoints())
        .extracting(InetSocketAddress::getPort)
        .containsExactly(1, 9042);
    assertThat(config.cluster().seeds())
        .containsExactly(InetSocketAddress.createUnresolved("c", 2));
  }

  @Test
  void byDefaultEverythingIsOnLoopbackAndAtQuorum() {
    Configuration config = Configuration.read(Sources.merge(Map.of(), Map.of(), null));
    assertThat(
            Stream.concat(
                config.diameter().tcpAddresses(),
                Stream.of(config.http(), config.cluster().address())))
        .extracting(InetSocketAddress::getHostString)
        .containsOnly("127.0.0.1");
    assertThat(config.store().consistency()).isEqualTo(StoreSettings.Consistency.QUORUM);
    assertThat(config.limits()).isEqualTo(new Limits(64 * 1024, 768 * 1024, 256));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void aFileIsReadAsWindowsSavesIt(String charset) throws IOException {
    Path file = save("\uFEFF# Zürich\r\nhttp-port = 99\r\n".getBytes(charset));
    assertThat(Configuration.read(Sources.merge(Map.of(), Map.of(), file)).http().getPort())
        .isEqualTo(99);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          cassandra.keyspce = x            | no setting cassandra.keyspce .*hss.conf: 1.*did you mean cassandra.keyspace
          http-port = eighty               | http-port .*hss.conf: 1.*"eighty" is not a number from 0 to 65535
          watchdog = soon                  | watchdog .* must be a time such as 30s
          cassandra.consistency = one      | "one" is not one of quorum, local-quorum, all
          cassandra.keyspace = "a;b"       | is not a keyspace name
          cassandra.password = hunter22    | cassandra.username and cassandra.password go together
          changes.retention = 90d          | history.retention must exceed changes.retention
          cassandra.password = hunter22:@  | not valid HOCON at line 1
          master-key = hunter22            | master-key .* 64 hex digits
          cluster.seeds = ["a:1"]          | share one Cassandra
          cluster.seeds = [a]              | "a" is not HOST:PORT
          cluster.host = "0.0.0.0"         | the other nodes reach this one
          cluster.role = front-end         | needs a cluster to join
          cluster.tls.ca-file = ca.pem     | needs ca-file, certificate-file and key-file
          diameter.tls.key-file = a.key    | diameter.tls needs ca-file, certificate-file and key-file
          diameter.transports = [tls]      | has tls, so diameter.tls needs
          diameter.transports = "tcp, udp" | "udp" is not one of tcp, tls, sctp
          http-port = 3868                 | Diameter and HTTP need a port each
          cassandra.tls.ca-file = none.pem | none.pem cannot be read: it does not exist
          """)
  void aWrongSettingIsNamedAndNoSecretIsShown(String line, String complaint) throws IOException {
    Path file = save(line.getBytes(UTF_8));
    assertThatThrownBy(() -> Configuration.read(Sources.merge(Map.of(), Map.of(), file)))
        .isInstanceOf(InvalidValueException.class)
        .hasMessageFindingMatch(complaint)
        .hasMessageNotContaining("hunter22");
  }

  @Test
  void theManualDescribesEverySetting() throws IOException {
    String manual = Files.readString(Path.of("../docs/configuration.md"));
    assertThat(ConfigFactory.parseResources(Sources.class, "defaults.conf").entrySet())
        .allSatisfy(setting -> assertThat(manual).contains("`" + setting.getKey() + "`"));
  }

  private Path save(byte[] content) throws IOException {
    return Files.write(folder.resolve("hss.conf"), content);
  }
}
