package io.shardhss.it.sctp;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.model.identity.Plmn;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.it.interop.Kamailio;
import io.shardhss.load.generator.Usim;
import io.shardhss.load.rig.LocalNode;
import io.shardhss.load.rig.Program;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * NextEPC's MME attaches a phone, with S6a over SCTP, and Kamailio registers it in the other realm.
 * It runs in User-Mode Linux, from {@link GuestIT}, and so may use fixed ports.
 */
class VolteCore {
  private static final String IMS = "ims.mnc001.mcc001.3gppnetwork.org";
  private static final String MME = "mme.epc.mnc001.mcc001.3gppnetwork.org";
  private static final String IMSI = "001010000000102";
  private static final long CARD_SQN = 0x0e00_0000_0000L;
  private static final HexFormat HEX = HexFormat.of();

  @Test
  @SuppressWarnings("try") // The proxy and the MME only have to run.
  void aPhoneAttachesAfterAResynchronisationAndRegisters() throws IOException {
    try (LocalNode node = startNode();
        TauTimerProxy proxy = new TauTimerProxy(3869, node.diameter());
        ScriptedSgw sgw = new ScriptedSgw();
        Program mme = startMme(node);
        Kamailio kamailio = new Kamailio(node, IMS);
        ScriptedEnb enb = new ScriptedEnb()) {
      kamailio.start("HSS-Selected");
      ScriptedPhone phone = new ScriptedPhone(enb, new Usim(Kamailio.KEYS));

      phone.requestAttach(IMSI);
      Usim.Accepted stale = phone.challenge();
      assertThat(stale.sqn()).isLessThan(CARD_SQN);
      phone.reportSynchronisationFailure(stale, CARD_SQN);
      Usim.Accepted fresh = phone.challenge();
      assertThat(fresh.sqn()).isGreaterThan(CARD_SQN);
      phone.authenticate(fresh, new Plmn("00101"));

      String apn = HEX.formatHex("\binternet".getBytes(US_ASCII));
      assertThat(sgw.createSession()).as("the Create Session Request").contains(apn);
      assertThat(enb.receiveBearer())
          .as("an Attach Accept")
          .contains("074201", apn, ScriptedSgw.PHONE_ADDRESS);

      Kamailio.Exchange exchange = kamailio.register(IMSI, "unused", 600);
      assertThat(exchange.statuses()).as(exchange.messages()).isEqualTo(Kamailio.ACCEPTED);
      assertThat(exchange.messages()).contains("algorithm=AKAv1-MD5", "<tel:+15550202>");
      assertThat(
              node.api()
                  .get("/v1/identities/tel:%2B15550202/registration")
                  .json()
                  .path("scscf")
                  .asText())
          .isEqualTo(kamailio.scscf());
      assertThat(node.api().get("/v1/subscribers/" + IMSI + "/watchers").body()).contains(MME);
    }
  }

  private static LocalNode startNode() {
    Map<String, String> environment = new HashMap<>(TestBed.BRIEF);
    environment.putAll(
        Map.of("HSS_DIAMETER_TRANSPORTS", "tcp,sctp", "HSS_S6A_HOME_NETWORKS", "00101"));
    List<String> options = List.of("--origin-host", "hss." + IMS, "--origin-realm", IMS);
    LocalNode node =
        TestBed.owned(
                LocalNode.of(
                    TestBed.HSS, TestBed.folder("node"), "127.0.0.1", options, environment))
            .launch()
            .awaitReady();
    node.api().put("/v1/peers/" + MME, "{\"role\": \"mme\", \"plmns\": [\"00101\"]}");
    node.api().put("/v1/apns/internet", "{\"qci\": 9}");
    node.api().put("/v1/apns/ims", "{\"qci\": 5, \"priority\": 2}");
    return node;
  }

  private static Program startMme(LocalNode node) throws IOException {
    Path folder = TestBed.folder("mme");
    Path sims =
        Files.writeString(
            folder.resolve("sims.csv"),
            "imsi,msisdn,k,op,apns\n%s,15550202,%s,%s,internet ims\n"
                .formatted(IMSI, Kamailio.KEYS.k(), Kamailio.KEYS.op()));
    Program importer =
        TestBed.hss(
            Map.of("HSS_API_TOKEN", node.api().token()),
            "import",
            "--url",
            node.api().url(),
            sims.toString());
    assertThat(importer.awaitExit()).as(importer.output()).isZero();

    for (String name : List.of("mme.yaml", "freediameter.conf")) {
      try (InputStream template = VolteCore.class.getResourceAsStream(name)) {
        Files.writeString(
            folder.resolve(name),
            new String(template.readAllBytes(), UTF_8).replace("FOLDER", folder.toString()));
      }
    }
    Program.run(
        "openssl",
        "req",
        "-x509",
        "-newkey",
        "rsa:2048",
        "-nodes",
        "-subj",
        "/CN=" + MME,
        "-keyout",
        folder + "/mme.key",
        "-out",
        folder + "/mme.pem");
    Program mme =
        new Program(folder, List.of("nextepc-mmed", "-f", "mme.yaml", "-p", "mme.pid"), Map.of())
            .start();
    node.program().awaitOutput(MME + " has connected");
    return mme;
  }
}
