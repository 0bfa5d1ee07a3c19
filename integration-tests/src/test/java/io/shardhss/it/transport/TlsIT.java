package io.shardhss.it.transport;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.cli.client.ApiClient;
import io.shardhss.diameter.peer.Addresses;
import io.shardhss.diameter.transport.Tcp;
import io.shardhss.diameter.transport.Tls;
import io.shardhss.diameter.wire.Result;
import io.shardhss.it.fixture.Authority;
import io.shardhss.it.fixture.ScriptedPeer;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.FreePorts;
import io.shardhss.load.rig.LocalNode;
import io.shardhss.load.rig.Program;
import io.shardhss.server.config.Pem;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.security.cert.X509Certificate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.net.ssl.SSLSocket;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** A node that serves nothing but TLS, and the commands that talk to it. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class TlsIT {
  private static final String PULL = "sh pull sip:alice@ims.test --reference IMSUserState";

  private final int port = FreePorts.next();
  private Authority authority;
  private Map<String, String> secure;
  private Pem.Own own;
  private LocalNode node;
  private String url;

  @BeforeAll
  void start() {
    authority = new Authority();
    own = authority.issue("hss", "DNS:hss.ims.test,IP:127.0.0.1");
    secure =
        Map.of(
            "HSS_HTTP_TLS_CERTIFICATE_FILE", own.certificate().toString(),
            "HSS_HTTP_TLS_KEY_FILE", own.key().toString(),
            "HSS_DIAMETER_TRANSPORTS", "tls",
            "HSS_DIAMETER_TLS_PORT", Integer.toString(port),
            "HSS_DIAMETER_TLS_CA_FILE", authority.file().toString(),
            "HSS_DIAMETER_TLS_CERTIFICATE_FILE", own.certificate().toString(),
            "HSS_DIAMETER_TLS_KEY_FILE", own.key().toString());
    node = TestBed.node(TestBed.unique("tls"), List.of("--demo"), secure).launch().awaitReady();
    url = node.api().url().replace("http:", "https:");
  }

  @AfterAll
  void stop() {
    Optional.ofNullable(node).ifPresent(LocalNode::close);
  }

  @Test
  void theBannerSaysWhereTlsIsSpoken() {
    assertThat(node.program().output())
        .contains(
            "Diameter  127.0.0.1:" + port + " (TLS)", "HTTP      " + url, "--certificate-file")
        .doesNotContain("without TLS", "will refuse it");
  }

  @Test
  void aCommandReachesHttpsOnlyWithItsSchemeAndItsAuthority() {
    Program trusting = hss("status --url " + url, "--ca-file", authority.file());
    Program distrustful = hss("status --url " + url);
    Program plain = hss("status --url " + node.api().url());
    assertEnds(trusting, 0, "hss.ims.test");
    assertEnds(distrustful, 1, "check the scheme, the host's name and --ca-file");
    assertEnds(plain, 1, "No node answers at " + node.api().url());
  }

  @Test
  void shShowsItsCertificateAndChecksTheNameThatItWasGiven() {
    Object[] files = filesOfAs1();
    String named = PULL + " --hss %1$s:" + port + " --resolve %1$s=127.0.0.1";
    assertEnds(hss(named.formatted("hss.ims.test"), files), 0, "IMSUserState");
    assertEnds(hss(named.formatted("other.ims.test"), files), 1, "fails in TLS");
    assertEnds(
        hss(PULL + " --origin-host as2.ims.test --hss aaas://127.0.0.1:" + port, files),
        1,
        "lacks the subjectAltName DNS:as2.ims.test");
    assertEnds(
        hss(PULL + " --hss 127.0.0.1:" + node.diameter().getPort()), 1, "No peer can be reached");
    assertEnds(hss(PULL + " --tls --sctp"), 2, "TLS runs over TCP alone");
  }

  @Test
  void shFollowsARedirectIntoTlsButNeverOutOfIt() {
    Tls keys = authority.tls(authority.issue("slf", "IP:127.0.0.1"));
    try (EchoServer slf = new EchoServer("slf", new Tcp(), keys).server("as1.ims.test", "{}")) {
      String pull = PULL + " --resolve hss.ims.test=127.0.0.1 --hss ";
      slf.redirectTo("aaas://hss.ims.test:" + port + ";transport=tcp");
      assertEnds(
          hss(pull + "aaa://" + Addresses.local(slf.address(Tcp.class)), filesOfAs1()),
          0,
          "Redirected to hss.ims.test");
      slf.redirectTo("aaa://hss.ims.test:" + port);
      assertEnds(
          hss(pull + Addresses.local(slf.address(Tls.class)), filesOfAs1()),
          1,
          "it is offered without TLS");
    }
  }

  @Test
  void theApiKeepsWhatAHostIsHeldTo() throws Exception {
    ApiClient api =
        new ApiClient(url, node.api().token(), Optional.of(Pem.trusting(authority.file())));
    String path = "/v1/application-servers/far.ims.test";
    String fields = "\"allowedAddresses\":[\"10.0.0.0/8\",\"::1\"],\"tls\":true";
    api.require("PUT", path, "{" + fields + "}");
    assertThat(api.get(path).toString()).contains(fields);
  }

  @Test
  void aRenewedCertificateIsShownOnceItsKeyIsThereAndConnectionsStay() throws Exception {
    Pem.Own renewed = authority.issue("renewed", "DNS:hss.ims.test,IP:127.0.0.1", "rsa:2048", 90);
    Tls as2 = authority.tls(authority.issue("as2.ims.test"));
    InetSocketAddress diameter = new InetSocketAddress("127.0.0.1", port);
    List<Integer> ports = List.of(port, URI.create(url).getPort());
    try (ScriptedPeer open = ScriptedPeer.secure(diameter, as2, "as2.ims.test").greet()) {
      Files.copy(renewed.certificate(), own.certificate(), StandardCopyOption.REPLACE_EXISTING);
      for (String group : List.of("http.tls", "diameter.tls")) {
        node.program()
            .awaitOutput(
                "The new files of "
                    + group
                    + " are wrong, so the old ones stay in use: The key in");
      }
      assertThat(ports)
          .allSatisfy(
              one -> assertThat(shownAt(one, as2).getSubjectX500Principal()).hasToString("CN=hss"));
      assertThat(metric("hss_certificate_refused{settings=\"http.tls\"}")).isOne();

      Files.copy(renewed.key(), own.key(), StandardCopyOption.REPLACE_EXISTING);
      node.program()
          .awaitOutput("The new files of http.tls are in use")
          .awaitOutput("The new files of diameter.tls are in use");
      assertThat(ports)
          .allSatisfy(
              one ->
                  assertThat(shownAt(one, as2).getSubjectX500Principal())
                      .hasToString("CN=renewed"));
      assertThat(open.ask(open.pull("sip:alice@ims.test")).result()).isEqualTo(Result.SUCCESS);
    }
    assertThat(metric("hss_certificate_refused{settings=\"http.tls\"}")).isZero();
    assertThat(
            metric(
                "hss_certificate_expiry_timestamp_seconds{file=\"certificate\",settings=\"diameter.tls\"}"))
        .isEqualTo(shownAt(port, as2).getNotAfter().toInstant().getEpochSecond());
  }

  private static X509Certificate shownAt(int port, Tls client) throws IOException {
    try (SSLSocket socket =
        (SSLSocket) client.context().getSocketFactory().createSocket("127.0.0.1", port)) {
      return (X509Certificate) socket.getSession().getPeerCertificates()[0];
    }
  }

  private double metric(String series) throws IOException, InterruptedException {
    try (InputStream in =
        new ApiClient(url, "none", Optional.of(Pem.trusting(authority.file())))
            .download("GET", "/metrics")) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> line.startsWith(series))
          .mapToDouble(line -> Double.parseDouble(line.substring(series.length())))
          .findFirst()
          .orElseThrow();
    }
  }

  @Test
  void aNodeWarnsOfEachPortBeyondLoopbackThatLacksTls() {
    assertThat(warnings(Map.of()))
        .contains(
            "Diameter listens beyond loopback without TLS",
            "HTTP listens beyond loopback without TLS");
    assertThat(warnings(secure)).doesNotContain("without TLS").contains("will refuse it");
  }

  /** The warnings come before the store is needed, so this node never serves. */
  private String warnings(Map<String, String> settings) {
    Map<String, String> environment = new HashMap<>(settings);
    environment.putAll(TestBed.BRIEF);
    environment.put("HSS_DIAMETER_TLS_PORT", Integer.toString(FreePorts.next()));
    try (LocalNode exposed =
        LocalNode.of(
            TestBed.HSS,
            TestBed.folder("exposed"),
            "0.0.0.0",
            List.of("--origin-host", "uncertified", "--cassandra", "127.0.0.1:" + FreePorts.next()),
            environment)) {
      return exposed.launch().program().awaitOutput("Cassandra").output();
    }
  }

  private Object[] filesOfAs1() {
    Pem.Own as1 = authority.issue("as1.ims.test");
    return new Object[] {
      "--ca-file",
      authority.file(),
      "--certificate-file",
      as1.certificate(),
      "--key-file",
      as1.key()
    };
  }

  private Program hss(String words, Object... more) {
    return TestBed.hss(
        Map.of("HSS_API_TOKEN", node.api().token()),
        Stream.concat(Stream.of(words.split(" ")), Stream.of(more).map(Object::toString))
            .toArray(String[]::new));
  }

  private static void assertEnds(Program command, int status, String output) {
    assertThat(command.awaitExit()).as(command.output()).isEqualTo(status);
    assertThat(command.output()).contains(output);
  }
}
