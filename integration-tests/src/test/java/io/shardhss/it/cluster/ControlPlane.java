package io.shardhss.it.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.PodBuilder;
import io.fabric8.kubernetes.api.model.PodTemplateSpec;
import io.shardhss.it.fixture.Certificates;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.FreePorts;
import io.shardhss.load.rig.Program;
import io.shardhss.server.config.Pem;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * A real kube-apiserver and its etcd, on loopback. It has no controllers and runs no pods. Its
 * namespace enforces the restricted Pod Security Standard.
 */
final class ControlPlane implements AutoCloseable {
  static final String NAMESPACE = "ims";
  static final String OBJECTS = "/api/v1/namespaces/" + NAMESPACE;

  private final Path folder = TestBed.folder("kubernetes");
  private final String token = UUID.randomUUID().toString();
  private final int port = FreePorts.next();
  private final Certificates tls;
  private final HttpClient client;
  private final List<Program> programs = new ArrayList<>();

  ControlPlane() throws IOException, GeneralSecurityException {
    Stream.of("kube-apiserver", "etcd", "helm")
        .forEach(tool -> assumeTrue(TestBed.isInstalled(tool), tool + " is not installed"));
    tls = Certificates.generate();
    client = HttpClient.newBuilder().sslContext(Pem.trusting(tls.certificate())).build();
  }

  void start() throws IOException {
    String etcd = "http://127.0.0.1:" + FreePorts.next();
    launch(
        "etcd --listen-client-urls=%1$s --advertise-client-urls=%1$s --listen-peer-urls=%2$s --initial-advertise-peer-urls=%2$s --initial-cluster=default=%2$s"
            .formatted(etcd, "http://127.0.0.1:" + FreePorts.next()));
    Program server =
        launch(
            "kube-apiserver --bind-address=127.0.0.1 --advertise-address=127.0.0.1"
                + " --endpoint-reconciler-type=none --authorization-mode=RBAC"
                + " --service-cluster-ip-range=10.96.0.0/24 --service-account-issuer=test",
            "--secure-port=" + port,
            "--etcd-servers=" + etcd,
            "--tls-cert-file=" + tls.certificate(),
            "--tls-private-key-file=" + tls.key(),
            "--service-account-key-file=" + tls.certificate(),
            "--service-account-signing-key-file=" + tls.key(),
            "--token-auth-file="
                + Files.writeString(folder.resolve("tokens"), token + ",admin,1,system:masters\n"));
    await()
        .atMost(Duration.ofMinutes(3))
        .failFast(() -> assertThat(server.isRunning()).as(server::output).isTrue())
        .ignoreExceptionsInstanceOf(IOException.class)
        .until(() -> send("GET", "/readyz", "").statusCode() == 200);
    call(
        "POST",
        "/api/v1/namespaces",
        Map.of(
            "metadata",
            Map.of(
                "name",
                NAMESPACE,
                "labels",
                Map.of("pod-security.kubernetes.io/enforce", "restricted"))));
    call("POST", OBJECTS + "/serviceaccounts", Map.of("metadata", Map.of("name", "default")));
  }

  int port() {
    return port;
  }

  Path authority() {
    return tls.certificate();
  }

  Helm helm() throws IOException {
    return new Helm(
        Files.writeString(
            Files.createTempFile(folder, "kubeconfig", null),
            """
            apiVersion: v1
            kind: Config
            clusters: [{name: test, cluster: {server: "https://127.0.0.1:%d", certificate-authority: "%s"}}]
            users: [{name: test, user: {token: "%s"}}]
            contexts: [{name: test, context: {cluster: test, user: test, namespace: %s}}]
            current-context: test
            """
                .formatted(port, authority(), token, NAMESPACE)));
  }

  /** Does what a controller would. */
  void createPod(String name, PodTemplateSpec template) {
    Pod pod =
        new PodBuilder()
            .withMetadata(template.getMetadata())
            .withSpec(template.getSpec())
            .editMetadata()
            .withName(name)
            .endMetadata()
            .build();
    call("POST", OBJECTS + "/pods", pod);
  }

  /** Does what a kubelet would. */
  void markRunning(String pod, String address) {
    call(
        "PATCH",
        OBJECTS + "/pods/" + pod + "/status",
        Map.of("status", Map.of("phase", "Running", "podIP", address)));
  }

  String tokenOf(String serviceAccount) {
    return call(
            "POST",
            OBJECTS + "/serviceaccounts/" + serviceAccount + "/token",
            Map.of("spec", Map.of()))
        .at("/status/token")
        .asText();
  }

  /** It must succeed. A GET takes null for its body. */
  JsonNode call(String method, String path, Object body) {
    try {
      ObjectMapper json = new ObjectMapper();
      HttpResponse<String> answer =
          send(method, path, body == null ? "" : json.writeValueAsString(body));
      assertThat(answer.statusCode()).as(answer.body()).isIn(200, 201);
      return json.readTree(answer.body());
    } catch (IOException | InterruptedException failure) {
      throw new IllegalStateException(failure);
    }
  }

  @Override
  public void close() {
    programs.forEach(Program::close);
  }

  private HttpResponse<String> send(String method, String path, String body)
      throws IOException, InterruptedException {
    return client.send(
        HttpRequest.newBuilder(URI.create("https://127.0.0.1:" + port + path))
            .timeout(Duration.ofMinutes(1))
            .header("Authorization", "Bearer " + token)
            .header(
                "Content-Type",
                method.equals("PATCH") ? "application/merge-patch+json" : "application/json")
            .method(method, HttpRequest.BodyPublishers.ofString(body))
            .build(),
        HttpResponse.BodyHandlers.ofString());
  }

  private Program launch(String words, String... more) {
    List<String> command = Helm.isolated(folder, words);
    command.addAll(List.of(more));
    Program program = new Program(TestBed.folder(words.split(" ")[0]), command, Map.of()).start();
    programs.add(program);
    return program;
  }
}
