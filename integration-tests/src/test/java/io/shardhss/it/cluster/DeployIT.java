package io.shardhss.it.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.EnvVar;
import io.fabric8.kubernetes.api.model.PodTemplateSpec;
import io.fabric8.kubernetes.api.model.Probe;
import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.api.model.SecretKeySelector;
import io.fabric8.kubernetes.api.model.Volume;
import io.fabric8.kubernetes.api.model.VolumeMount;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import io.fabric8.kubernetes.api.model.batch.v1.CronJob;
import io.shardhss.it.fixture.Certificates;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.Api;
import io.shardhss.load.rig.LocalNode;
import io.shardhss.load.rig.Program;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.yaml.snakeyaml.Yaml;

/**
 * Boots the settings in {@code deploy}. Only paths, addresses, Cassandra's port and the heartbeat
 * pause differ.
 */
class DeployIT {
  private static final Path DEPLOY = Path.of("../deploy").toAbsolutePath();

  private final List<Machine> machines = Machine.several(3);
  private final List<LocalNode> nodes = new ArrayList<>();
  private final String keyspace = TestBed.unique("deploy");
  private final Path root = TestBed.folder("root");

  @AfterEach
  void kill() {
    nodes.forEach(LocalNode::close);
  }

  @Test
  void theComposeServicesFormACluster() throws IOException {
    JsonNode services =
        new ObjectMapper()
            .valueToTree(new Yaml().load(Files.readString(DEPLOY.resolve("compose.yaml"))))
            .get("services");
    for (int n = 0; n < 3; n++) {
      Map<String, String> environment = variables("Dockerfile", "ENV ");
      services
          .at("/hss" + (n + 1) + "/environment")
          .properties()
          .forEach(
              variable ->
                  environment.put(
                      variable.getKey(),
                      variable.getValue().asText().replaceAll("\\$\\{.*}", "token")));
      launch(n, environment);
    }
    assertMembers("hss1.ims.test", "hss2.ims.test", "hss3.ims.test");
  }

  @Test
  void theSystemdNodesFormAClusterThatOnlyTheirCertificateGetsInto() throws Exception {
    Certificates own = Certificates.generate();
    save("/etc/shardhss/tls/ca.crt", Files.readString(own.certificate()));
    save("/etc/shardhss/tls/tls.crt", Files.readString(own.certificate()));
    save("/etc/shardhss/tls/tls.key", Files.readString(own.key()));
    save("/etc/shardhss/hss.conf", Files.readString(DEPLOY.resolve("systemd/hss.conf")));
    Map<String, String> environment = variables("systemd/shardhss.service", "Environment=");
    launch(0, environment);
    environment.putAll(Map.of("HSS_ORIGIN_HOST", "hss2.ims.test", "HSS_CLUSTER_HOST", "hss2"));
    launch(1, environment);
    assertMembers("hss1.ims.test", "hss2.ims.test");

    assertThat(staysOpen(own.context(own))).isTrue();
    Certificates next = Certificates.generate();
    assertThat(staysOpen(next.context(own))).isFalse();

    save(
        "/etc/shardhss/tls/ca.crt",
        Files.readString(own.certificate()) + Files.readString(next.certificate()));
    assertBackupIsTakenAndSeenByAllNodes(
        Stream.of(variables("systemd/shardhss-backup.service", "ExecStart").get("").split(" "))
            .skip(1)
            .toList(),
        nodes.get(0).api().token());
    nodes.get(0).program().awaitOutput("The new files of cluster.tls are in use");
    assertThat(staysOpen(next.context(own))).isTrue();
  }

  @Test
  void thePodsFindEachOtherThroughTheKubernetesApi() throws Exception {
    assumeTrue(TestBed.isInstalled("openssl"), "openssl is not installed");
    Manifests manifests =
        Manifests.parse(
            Files.readString(DEPLOY.resolve("kubernetes/shardhss.yaml"))
                + "---\n"
                + Program.run(DEPLOY + "/kubernetes/create-secrets"));
    PodTemplateSpec pod = manifests.get(StatefulSet.class, "shardhss").getSpec().getTemplate();
    Container container = pod.getSpec().getContainers().get(0);
    for (VolumeMount mount : container.getVolumeMounts()) {
      mount(
          manifests,
          pod.getSpec().getVolumes().stream()
              .filter(volume -> volume.getName().equals(mount.getName()))
              .findFirst()
              .orElseThrow(),
          mount.getMountPath());
    }
    try (ControlPlane api = new ControlPlane()) {
      install(api, manifests);
      for (int n = 0; n < 2; n++) {
        Map<String, String> fields =
            Map.of("metadata.name", "shardhss-" + n, "status.podIP", machines.get(n).address());
        Map<String, String> environment = variables("Dockerfile", "ENV ");
        environment.putAll(
            manifests
                .get(Secret.class, container.getEnvFrom().get(0).getSecretRef().getName())
                .getStringData());
        for (EnvVar variable : container.getEnv()) {
          environment.put(
              variable.getName(),
              variable.getValue() == null
                  ? fields.get(variable.getValueFrom().getFieldRef().getFieldPath())
                  : Pattern.compile("\\$\\((\\w+)\\)")
                      .matcher(variable.getValue())
                      .replaceAll(name -> environment.get(name.group(1))));
        }
        environment.putAll(
            Map.of(
                "KUBERNETES_SERVICE_HOST",
                "127.0.0.1",
                "KUBERNETES_SERVICE_PORT",
                Integer.toString(api.port())));
        api.createPod("shardhss-" + n, pod);
        api.markRunning("shardhss-" + n, machines.get(n).address());
        launch(n, environment);
      }
      assertMembers("shardhss-0.ims.test", "shardhss-1.ims.test");
      for (Probe probe :
          List.of(
              container.getStartupProbe(),
              container.getLivenessProbe(),
              container.getReadinessProbe())) {
        assertThat(nodes.get(0).api().get(probe.getHttpGet().getPath()).status()).isEqualTo(200);
      }
      assertTheCronJobBacksUp(manifests);
    }
  }

  private void assertTheCronJobBacksUp(Manifests manifests) {
    Container backup =
        manifests
            .get(CronJob.class, "shardhss-backup")
            .getSpec()
            .getJobTemplate()
            .getSpec()
            .getTemplate()
            .getSpec()
            .getContainers()
            .get(0);
    SecretKeySelector token = backup.getEnv().get(1).getValueFrom().getSecretKeyRef();
    assertBackupIsTakenAndSeenByAllNodes(
        backup.getArgs(),
        manifests.get(Secret.class, token.getName()).getStringData().get(token.getKey()));
  }

  /** Installs the chart, and points the nodes at the service account that it has made. */
  private void install(ControlPlane api, Manifests manifests) throws IOException {
    api.start();
    for (String secret : List.of("shardhss", "shardhss-tls")) {
      api.call("POST", ControlPlane.OBJECTS + "/secrets", manifests.get(Secret.class, secret));
    }
    api.helm().run("install shardhss CHART");
    Files.writeString(
        root.resolve("etc/shardhss/config/hss.conf"),
        "pekko.discovery.kubernetes-api { api-ca-path = \"%s\", api-token-path = \"%s\", pod-namespace = %s }"
            .formatted(
                api.authority(), save("/token", api.tokenOf("shardhss")), ControlPlane.NAMESPACE),
        StandardOpenOption.APPEND);
  }

  /** Runs a schedule's command in a folder with ten old backups, of which it must keep six. */
  private void assertBackupIsTakenAndSeenByAllNodes(List<String> scheduled, String token) {
    List<String> arguments = new ArrayList<>(scheduled);
    String folder = arguments.get(arguments.indexOf("--folder") + 1);
    arguments.replaceAll(word -> word.equals(folder) ? root + folder : word);
    List<Path> old =
        IntStream.range(10, 20)
            .mapToObj(day -> save(folder + "/shardhss-202001" + day + "T000000Z.hss", ""))
            .toList();
    assertLatestBackup(seconds -> seconds == 0);
    long before = Instant.now().getEpochSecond();

    Program backup =
        TestBed.hss(
            Map.of("HSS_URL", nodes.get(0).api().url(), "HSS_API_TOKEN", token),
            arguments.toArray(String[]::new));
    assertThat(backup.awaitExit()).as(backup.output()).isZero();
    assertThat(backup.output()).contains("Backed up 1 subscriber", "Wrote " + root + folder);
    assertThat(old).filteredOn(Files::exists).isEqualTo(old.subList(4, 10));
    assertLatestBackup(seconds -> seconds >= before);
  }

  private void assertLatestBackup(DoublePredicate expected) {
    await()
        .atMost(Duration.ofMinutes(1))
        .until(
            () ->
                nodes.stream()
                    .mapToDouble(
                        node -> node.api().metric("hss_backup_timestamp_seconds").orElseThrow())
                    .boxed()
                    .toList(),
            all -> all.stream().allMatch(expected::test));
  }

  private void mount(Manifests manifests, Volume volume, String path) {
    if (volume.getConfigMap() != null) {
      manifests
          .get(ConfigMap.class, volume.getConfigMap().getName())
          .getData()
          .forEach((file, text) -> save(path + "/" + file, text));
    } else if (volume.getSecret() != null) {
      manifests
          .get(Secret.class, volume.getSecret().getSecretName())
          .getData()
          .forEach(
              (file, text) ->
                  save(path + "/" + file, new String(Base64.getDecoder().decode(text), UTF_8)));
    }
  }

  /** A node says nothing to a peer that it takes, and hangs up on any other. */
  private boolean staysOpen(SSLContext client) {
    try (Socket socket = client.getSocketFactory().createSocket(machines.get(0).address(), 7355)) {
      socket.setSoTimeout(5000);
      return socket.getInputStream().read() >= 0;
    } catch (IOException failure) {
      return failure instanceof SocketTimeoutException;
    }
  }

  private void assertMembers(String... names) {
    nodes.forEach(LocalNode::awaitReady);
    Api api = nodes.get(nodes.size() - 1).api();
    await()
        .atMost(Duration.ofMinutes(1))
        .untilAsserted(
            () ->
                assertThat(api.get("/v1/cluster").json().findValuesAsText("originHost"))
                    .containsExactlyInAnyOrder(names));
    nodes.get(0).api().provision("alice");
    assertThat(api.get("/v1/subscribers/alice").status()).isEqualTo(200);
  }

  private void launch(int machine, Map<String, String> variables) throws IOException {
    Map<String, String> environment = new HashMap<>(variables);
    environment.replaceAll((name, value) -> local(value));
    environment.merge(
        "HSS_JAVA_OPTS", Machine.javaOptions(machines), (theirs, ours) -> theirs + " " + ours);
    nodes.add(machines.get(machine).launch(keyspace, environment));
  }

  private Path save(String path, String text) {
    try {
      Path file = Path.of(root + path);
      Files.createDirectories(file.getParent());
      return Files.writeString(file, local(text));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private String local(String text) {
    return text.replace("/etc/shardhss", root + "/etc/shardhss")
        .replace("cassandra:9042", "cassandra:" + TestBed.cassandra().getPort());
  }

  private static Map<String, String> variables(String file, String prefix) throws IOException {
    return Files.readAllLines(DEPLOY.resolve(file)).stream()
        .filter(line -> line.startsWith(prefix))
        .map(line -> line.substring(prefix.length()).split("=", 2))
        .collect(
            Collectors.toMap(
                pair -> pair[0], pair -> pair[1], (first, second) -> second, HashMap::new));
  }
}
