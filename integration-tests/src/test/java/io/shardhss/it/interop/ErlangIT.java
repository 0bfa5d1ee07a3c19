package io.shardhss.it.interop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.shardhss.core.model.identity.ServerName;
import io.shardhss.core.model.value.Immutable;
import io.shardhss.it.fixture.SampleSim;
import io.shardhss.it.fixture.SampleSubscriber;
import io.shardhss.it.fixture.ScriptedPeer;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.generator.Usim;
import io.shardhss.load.rig.FreePorts;
import io.shardhss.load.rig.LocalNode;
import io.shardhss.load.rig.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * Erlang's diameter is the application server, the AAA server and the BSF. freeDiameter is the
 * relay.
 */
class ErlangIT {
  private static final String RELAY =
      """
      Identity = "%s"; Realm = "ims.test"; Port = %d; SecPort = 0; No_SCTP; No_IPv6; ListenOn = "127.0.0.1"; TcTimer = 1;
      TLS_Cred = "relay.pem", "relay.key"; TLS_CA = "relay.pem"; TLS_DH_Bits = 768;
      LoadExtension = "acl_wl.fdx" : "allowed.conf";
      %s
      """;

  private final LocalNode node = TestBed.node();
  private final String relay = TestBed.unique("dra") + ".ims.test";
  private final int port = FreePorts.next();

  @BeforeAll
  static void requireErlang() {
    assumeTrue(
        TestBed.isInstalled("escript") && TestBed.isInstalled("diameterc"),
        "Erlang's diameter is not installed");
  }

  @Test
  void directly() throws Exception {
    converse(node.diameter().getPort());
  }

  @Test
  void throughARelayThatDialsTheHss() throws Exception {
    node.api().put("/v1/peers/" + relay, "{\"role\": \"relay\"}");
    try (Program daemon =
        freeDiameter(
            "ConnectPeer = \"hss.ims.test\" { ConnectTo = \"127.0.0.1\"; Port = %d; No_TLS; };"
                .formatted(node.diameter().getPort()))) {
      daemon.start().awaitOutput("'STATE_OPEN'\t'hss.ims.test'");
      converse(port);
    } finally {
      node.api().delete("/v1/peers/" + relay);
    }
  }

  @Test
  void throughARelayThatWaitsToBeDialledAndHasBeenRestarted() throws Exception {
    try (Program daemon = freeDiameter("")) {
      node.api()
          .put(
              "/v1/peers/" + relay,
              "{\"role\": \"relay\", \"address\": \"127.0.0.1:" + port + "\"}");
      daemon.start().awaitOutput("'STATE_OPEN'\t'hss.ims.test'").kill();
      daemon.start().awaitOutput("'STATE_OPEN'\t'hss.ims.test'");
      converse(port);
    } finally {
      node.api().delete("/v1/peers/" + relay);
    }
  }

  @Test
  void asTheAaaServer() throws Exception {
    SampleSim phone = new SampleSim(node.api());
    phone.add("'non3gppAccess': true");
    try (Program aaa = core("aaa", "swx.dia", phone, phone.imsi, Usim.K, phone.name)) {
      aaa.awaitOutput("waiting");
      phone.add("'barring': 'all'");
      aaa.awaitOutput("disabled 1");
      phone.put(phone.path + "/suspension", "{}");

      assertThat(aaa.awaitExit()).as(aaa.output()).isZero();
      assertThat(aaa.output().lines())
          .containsExactly(
              "MAA 2001",
              "accepted with AMF 0000, as usual",
              "MAA 2001",
              "accepted with AMF 8000, as usual",
              "MAA 2001",
              "accepted with AMF 8000, ahead",
              "SAA 2001",
              "2 APNs, disabled 0, gateways []",
              "SAA 2001",
              "waiting",
              "2 APNs, disabled 1, gateways [{192,0,2,1}]",
              "RTR 0",
              "MAA 5450");
    }
  }

  @Test
  void asTheBsf() throws Exception {
    SampleSim phone = new SampleSim(node.api());
    try (Program bsf = core("bsf", "zh.dia", phone, phone.owner, Usim.K)) {
      assertThat(bsf.awaitExit()).as(bsf.output()).isZero();
      assertThat(bsf.output().lines())
          .containsExactly(
              "MAA 2001",
              "accepted with AMF 0000, as usual",
              "uid " + phone.sip,
              "MAA 2001",
              "accepted with AMF 0000, ahead",
              "MAA 5401");
    }
  }

  private Program core(String role, String dictionary, SampleSim phone, String... arguments)
      throws Exception {
    String host = TestBed.unique(role) + ".ims.test";
    phone.put("/v1/peers/" + host, "{'role': '" + role + "'}");
    phone.edit("'aka': \\{", "$0'algorithm': 'xor', ");
    List<String> command =
        List.of(
            "escript",
            resource("core.escript"),
            resource(dictionary),
            Integer.toString(node.diameter().getPort()),
            host);
    return new Program(
            TestBed.folder("erlang"), Immutable.concat(command, List.of(arguments)), Map.of())
        .start();
  }

  private void converse(int peer) throws Exception {
    String host = TestBed.unique("erlang") + ".ims.test";
    ScriptedPeer.admit(node, host);
    SampleSubscriber customer = new SampleSubscriber(node.api(), new ServerName("sip:" + host));
    try (ScriptedPeer other = ScriptedPeer.server(node);
        Program server =
            new Program(
                TestBed.folder("erlang"),
                List.of(
                    "escript",
                    resource("as.escript"),
                    resource("sh.dia"),
                    Integer.toString(peer),
                    host,
                    customer.sip),
                Map.of())) {
      server.start().awaitOutput("SNA");
      other.update(customer.sip, 1, "<theirs/>");
      server.awaitOutput("<theirs/>");
      customer.register(customer.sip, "NOT_REGISTERED");
      assertThat(server.awaitExit()).as(server.output()).isZero();
      assertThat(
              server
                  .output()
                  .replaceAll("</[^>]*>|<\\?xml.*?<Sh-Data>", "")
                  .lines()
                  .map(String::strip))
          .containsExactly(
              "PUA 2001 []",
              "PUA 5105 []",
              "UDA 2001 []"
                  + " <RepositoryData><ServiceIndication>svc<SequenceNumber>0<ServiceData><erlang/><Sh-IMS-Data><IMSUserState>1",
              "SNA 2001 [{{2040,1,1},{0,0,0}}]",
              "PNR <RepositoryData><ServiceIndication>svc<SequenceNumber>1<ServiceData><theirs/>",
              "PNR <Sh-IMS-Data><IMSUserState>0",
              "SNA 2001 []");
    }
  }

  /** It wants a certificate even where it uses no TLS. */
  private Program freeDiameter(String peers) throws IOException {
    assumeTrue(
        TestBed.isInstalled("freeDiameterd") && TestBed.isInstalled("openssl"),
        "freeDiameter or openssl is not installed");
    Path folder = TestBed.folder("relay");
    Program.run(
        "openssl",
        "req",
        "-x509",
        "-newkey",
        "rsa:2048",
        "-nodes",
        "-subj",
        "/CN=" + relay,
        "-keyout",
        folder + "/relay.key",
        "-out",
        folder + "/relay.pem");
    Files.writeString(folder.resolve("allowed.conf"), "ALLOW_IPSEC *.ims.test\n");
    Files.writeString(folder.resolve("relay.conf"), RELAY.formatted(relay, port, peers));
    return new Program(folder, List.of("freeDiameterd", "-c", "relay.conf"), Map.of());
  }

  private static String resource(String name) throws Exception {
    return Path.of(ErlangIT.class.getResource(name).toURI()).toString();
  }
}
