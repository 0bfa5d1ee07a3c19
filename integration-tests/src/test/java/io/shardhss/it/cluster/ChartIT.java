package io.shardhss.it.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.EnvVar;
import io.fabric8.kubernetes.api.model.VolumeMount;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import io.fabric8.kubernetes.api.model.batch.v1.CronJob;
import io.shardhss.it.fixture.Certificates;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.server.config.Configuration;
import io.shardhss.server.config.Sources;
import io.shardhss.server.config.TlsFiles;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The Helm chart. {@link DeployIT} starts nodes from it. */
class ChartIT {
  private static final Path ALL_VALUES =
      Path.of("src/test/resources/io/shardhss/it/cluster/all-values.yaml").toAbsolutePath();

  @Test
  void theManifestsAreWhatTheChartRenders() throws IOException {
    Helm helm = Helm.offline();
    helm.run("lint --strict CHART");
    assertThat(
            Manifests.parse(Files.readString(Path.of("../deploy/kubernetes/shardhss.yaml"))).all())
        .as("the manifests, which deploy/helm/render writes anew")
        .containsExactlyInAnyOrderElementsOf(
            Manifests.parse(helm.run("template shardhss CHART")).all());
  }

  @ParameterizedTest
  @CsvSource({
    "replica=3, replica",
    "backup.keep=0, keep",
    "backup.keepFor=2w, keepFor",
    "replicas=1, below cluster.quorum",
    "diameter.plain=false, diameter.tlsSecret is needed",
    "cassandra.clientCertificate=true, needs cassandra.tlsSecret",
    "'xcap.enabled=true,xcap.port=8080', xcap.port must differ"
  })
  void aWrongValueIsNamed(String value, String complaint) throws IOException {
    Helm helm = Helm.offline();
    assertThatThrownBy(() -> helm.run("template shardhss CHART --set " + value))
        .hasMessageMatching("(?s).* failed: .*" + complaint + ".*");
  }

  @Test
  void aNodeTakesTheSettingsAndFindsTheFilesThatTheValuesLeadTo() throws Exception {
    Manifests manifests = Manifests.parse(Helm.offline().run("template hss CHART", ALL_VALUES));
    Container container =
        manifests
            .get(StatefulSet.class, "hss")
            .getSpec()
            .getTemplate()
            .getSpec()
            .getContainers()
            .get(0);
    Path root = TestBed.folder("root");
    Certificates files = Certificates.generate();
    for (VolumeMount mount : container.getVolumeMounts()) {
      Path folder = Files.createDirectories(Path.of(root + mount.getMountPath()));
      Files.copy(files.certificate(), folder.resolve("ca.crt"));
      Files.copy(files.certificate(), folder.resolve("tls.crt"));
      Files.copy(files.key(), folder.resolve("tls.key"));
    }
    Config written =
        ConfigFactory.parseString(
            manifests
                .get(ConfigMap.class, "hss")
                .getData()
                .get("hss.conf")
                .replace("/etc/", root + "/etc/"));
    assertThat(written.getInt("xcap.port")).isEqualTo(9443);
    assertThat(written.getDuration("changes.retention")).hasDays(7);
    Path file = Files.writeString(root.resolve("hss.conf"), written.root().render());
    Map<String, String> environment =
        container.getEnv().stream()
            .filter(variable -> variable.getValue() != null)
            .collect(
                Collectors.toMap(
                    EnvVar::getName,
                    variable -> variable.getValue().replace("$(POD_NAME)", "hss-0")));

    Configuration config = Configuration.read(Sources.merge(Map.of(), environment, file));
    assertThat(config.origin().host()).hasToString("hss-0.ims.example.org");
    assertThat(config.cluster().discovery().service()).isEqualTo("hss");
    assertThat(config.cluster().activeEntities()).isEqualTo(2_000_000);
    assertThat(config.diameter().tcpAddresses().map(InetSocketAddress::getPort))
        .containsExactly(5868);
    assertThat(config.tlsReload().groups())
        .filteredOn(group -> group.certificateExpiry().isPresent())
        .extracting(TlsFiles::group)
        .contains("http.tls", "diameter.tls", "cluster.tls", "cassandra.tls");
    assertThat(container.getReadinessProbe().getHttpGet().getScheme()).isEqualTo("HTTPS");
  }

  @Test
  void anApiServerTakesEveryOptionAsAnUpgradeAndKeepsTheBackupsAfterAnUninstall() throws Exception {
    try (ControlPlane kubernetes = new ControlPlane()) {
      kubernetes.start();
      Helm helm = kubernetes.helm();
      helm.run("install hss CHART");
      helm.run("upgrade hss CHART", ALL_VALUES);
      Manifests manifests = Manifests.parse(helm.run("get manifest hss"));
      kubernetes.createPod(
          "hss-0", manifests.get(StatefulSet.class, "hss").getSpec().getTemplate());
      kubernetes.createPod(
          "backup",
          manifests
              .get(CronJob.class, "hss-backup")
              .getSpec()
              .getJobTemplate()
              .getSpec()
              .getTemplate());
      assertThat(
              kubernetes
                  .call("GET", ControlPlane.OBJECTS + "/pods?labelSelector=app%3Dhss", null)
                  .get("items"))
          .hasSize(1);
      assertThat(
              kubernetes
                  .call("GET", ControlPlane.OBJECTS + "/services/hss-external", null)
                  .at("/spec/ports")
                  .findValuesAsText("name"))
          .containsExactly("diameter-tls", "xcap");

      helm.run("uninstall hss");
      assertThat(kubernetes.call("GET", ControlPlane.OBJECTS + "/services", null).get("items"))
          .isEmpty();
      assertThat(
              kubernetes
                  .call("GET", ControlPlane.OBJECTS + "/persistentvolumeclaims/hss-backup", null)
                  .get("metadata")
                  .has("deletionTimestamp"))
          .isFalse();
    }
  }
}
