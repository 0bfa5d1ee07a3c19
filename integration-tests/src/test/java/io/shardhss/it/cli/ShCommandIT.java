package io.shardhss.it.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.model.identity.ServerName;
import io.shardhss.diameter.peer.Addresses;
import io.shardhss.it.fixture.SampleSubscriber;
import io.shardhss.it.fixture.ScriptedPeer;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.Api;
import io.shardhss.load.rig.FreePorts;
import io.shardhss.load.rig.LocalNode;
import io.shardhss.load.rig.Program;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** hss sh, beyond repository data. */
class ShCommandIT {
  private final LocalNode node = TestBed.node();
  private final String host = TestBed.unique("as") + ".ims.test";
  private SampleSubscriber customer;

  @BeforeEach
  void provision() {
    ScriptedPeer.admit(node, host);
    customer = new SampleSubscriber(node.api(), new ServerName("sip:" + host));
  }

  @Test
  void oneCommandChangesSeveralReferencesAndAnotherReadsThemByName() {
    assertThat(
            succeeds(
                "update",
                customer.sip,
                "svc",
                "<a> <b/></a>",
                "--dsai",
                "tag=inactive",
                "--stn-sr",
                "1666",
                "--ip-sm-gw",
                "1777"))
        .contains(
            "svc, sequence number 0: stored",
            "DSAI: stored",
            "STN-SR: stored",
            "SMSRegistrationInfo: stored");
    assertThat(
            succeeds(
                "pull",
                customer.sip,
                "svc",
                "absent",
                "--reference",
                "dsai,stn-sr,24,InitialFilterCriteria,LocationInformation,IMSPublicIdentity",
                "--dsai-tag",
                "tag",
                "--domain",
                "eps,twan",
                "--with",
                "time-zone",
                "--identity-set",
                "alias,registered",
                "--user-name",
                customer.privateIdentity))
        .contains(
            "svc, sequence number 0:\n"
                + "<a> <b/></a>\n"
                + "absent: no data\n"
                + "<Sh-Data>\n"
                + "  <Sh-IMS-Data>\n"
                + "    <IFCs></IFCs>\n",
            "<DSAI-Value>1<",
            "<STN-SR>1666<",
            "<IP-SM-GW-Number>1777<",
            "<MMEName>",
            "<TWAN-SSID>",
            "<TimeZone>",
            "<AliasIdentities>");
  }

  @Test
  void aWholeDocumentIsSentAsItIs() throws IOException {
    Path file =
        Files.write(
            TestBed.folder("document").resolve("off.xml"),
            """
            <Sh-Data>
              <Sh-IMS-Data><Extension><PSIActivation>0</PSIActivation></Extension></Sh-IMS-Data>
            </Sh-Data>\
            """
                .getBytes(Charset.forName("UTF-16")));
    succeeds("update", customer.psi, "--document", file.toString());
    assertThat(succeeds("pull", customer.psi, "--reference", "PSIActivation"))
        .contains("<PSIActivation>0<");
    Program refused = sh("update", customer.inWildcardedPsi, "--psi-activation", "active");
    assertThat(refused.awaitExit()).isEqualTo(1);
    assertThat(refused.output()).contains("OPERATION_NOT_ALLOWED (5101)", "is no distinct PSI");
  }

  @Test
  void aWatchForReachabilityEndsWithItsOneNotification() {
    try (Program watch =
        sh("watch", customer.external, "--reference", "UEReachabilityForIP")
            .awaitOutput("Watching")) {
      customer.reach("['mme']");
      assertThat(watch.awaitExit()).isZero();
      assertThat(watch.output())
          .contains("Notification for " + customer.external, "<UEIPReachabilityMME>0<");
    }
  }

  @Test
  void aWatchOfSeveralItemsPassesOverADeadNodeAndEndsWhenTheLastIsDeleted() {
    String path = "/v1/identities/" + Api.segment(customer.sip) + "/repository-data/";
    Stream.of("one", "two")
        .forEach(
            item ->
                node.api().put(path + item, "{\"sequenceNumber\": 0, \"serviceData\": \"<a/>\"}"));
    try (Program watch =
        sh("watch", customer.sip, "one", "two", "--hss", "127.0.0.1:" + FreePorts.next())
            .awaitOutput("Watching")) {
      node.api().delete(path + "one");
      watch.awaitOutput("one, sequence number 1: deleted");
      node.api().delete(path + "two");
      assertThat(watch.awaitExit()).isZero();
      assertThat(watch.output())
          .startsWith(
              "DIAMETER_SUCCESS (2001)\n"
                  + "one, sequence number 0:\n"
                  + "<a/>\n"
                  + "two, sequence number 0:\n"
                  + "<a/>\n"
                  + "Watching")
          .endsWith("two, sequence number 1: deleted\nThat has ended the subscription.\n");
    }
  }

  private String succeeds(String... arguments) {
    Program command = sh(arguments);
    assertThat(command.awaitExit()).as(command.output()).isZero();
    return command.output();
  }

  private Program sh(String... arguments) {
    return TestBed.hss(
        Map.of(),
        Stream.of(
                List.of("sh"),
                List.of(arguments),
                List.of("--hss", Addresses.local(node.diameter()), "--origin-host", host))
            .flatMap(List::stream)
            .toArray(String[]::new));
  }
}
