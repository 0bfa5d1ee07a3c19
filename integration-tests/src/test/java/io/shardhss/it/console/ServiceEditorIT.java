package io.shardhss.it.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.openqa.selenium.Keys.ENTER;

import com.fasterxml.jackson.databind.node.TextNode;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.data.Topic;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.it.fixture.Http;
import io.shardhss.it.fixture.ScriptedPeer;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.it.fixture.XcapClient;
import io.shardhss.load.rig.Api;
import io.shardhss.servicedata.schema.SharedData;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A subscriber's services in the console, beside a phone and an application server. */
class ServiceEditorIT extends SignedInConsole {
  private static final String XML = "MMTEL-Services";
  private static final String BINARY = "MMTEL-PSTN-ISDN-CS-BINARY";
  private static final String BUSY = "When busy, forward to";

  private final String user = api.provision(name);
  private final String services = "/subscribers/" + name + "/services";
  private final Http http = new Http(api);

  @Test
  void theConsoleThePhoneAndTheServerSeeEachOthersChanges() throws IOException {
    XcapClient phone = XcapClient.asserting(node, XcapClient.PROXY, user);
    visit(services);
    browser.click("Set up in XML");
    browser.fill(BUSY, " +1 555-0199", ENTER);
    browser.awaitText(BUSY + "\ntel:+15550199");

    try (ScriptedPeer server = ScriptedPeer.server(node)) {
      server.ask(
          server.requests().subscribe(user, List.of(Topic.item(new ServiceIndication(XML)))));
      phone.put(
          XcapClient.document(user)
              + "/~~/simservs/communication-diversion/ruleset/rule/actions/forward-to/target",
          "<target>sip:desk@ims.test</target>");
      assertThat(notified(server)).contains("sip:desk@ims.test");
      browser.reload();
      browser.awaitText(BUSY + "\nsip:desk@ims.test");

      browser.click("Edit the XML services");
      browser.fill(BUSY, "5550100", ENTER);
      browser.awaitText("Enter a number with a plus");
      browser.field(BUSY).sendKeys("\b".repeat(7));
      browser.clickAt("//label[.='Bar anonymous callers']");
      browser.click("Save");
      browser.awaitText("Bar anonymous callers\nYes");
      assertThat(notified(server)).contains("<rule-deactivated/><busy/>", "<anonymous/>");
    }
    assertThat(phone.get(XcapClient.document(user)).body())
        .contains("incoming-communication-barring", "rule-deactivated");
  }

  @Test
  void sharedDataIsShownAsSuchAndAnEditMakesACopy() {
    String psi = "sip:" + name + "-plan@ims.test";
    http.status(
        "PUT",
        subscriber + "-plan",
        "{'privateIdentities': [{'id': '%s-plan'}], 'publicIdentities': [{'uri': '%s', 'type': 'shared-data'}]}"
            .formatted(name, psi));
    http.status(
        "PUT", item(psi, BINARY) + "/forwarding/no-reply", "{'target': 'sip:voicemail@ims.test'}");
    api.put(
        item(user, "SHARED-REPOSITORY-DATA-IDENTIFICATION"),
        "{\"sequenceNumber\": 0, \"serviceData\": "
            + new TextNode(SharedData.of(List.of(psi)).text())
            + "}");
    visit(services);
    browser.awaitText("Shared by " + psi);

    browser.click("Edit the binary services");
    browser.fill(BUSY, "+1555", ENTER);
    browser.awaitText(BUSY + "\ntel:+1555");

    assertThat(browser.text())
        .contains("sip:voicemail@ims.test")
        .doesNotContain("Shared by", "international");
    assertThat(api.get(item(psi, BINARY) + "/forwarding").body()).doesNotContain("busy");
  }

  @Test
  void theOperatorsBarringIsEditedInWordsAndAnyItemAsText() {
    visit(services);
    browser.click("Edit the barring");
    browser.field("Barred outgoing calls").sendKeys("International");
    browser.clickAt("//label[.='Bar entertainment']");
    browser.click("Save");
    browser.awaitText("Barred outgoing calls\nInternational ones");
    assertThat(api.get(item(user, "IMS-ODB-Information")).body())
        .contains("<OutgoingBarring>1<", "<PremiumRateCommunicationsEntertainment>true<");

    browser.click("Service data");
    browser.fill("Service-Indication of a new item", "own/notes", ENTER);
    browser.fill("Service data", "<a>");
    browser.click("Save");
    browser.awaitText("well-formed");
    browser.fill("Service data", "<a>b &amp; c</a>");
    browser.click("Save");
    browser.awaitText("Saved for " + user);
    assertThat(api.get(item(user, "own%2Fnotes")).json().get("serviceData").asText())
        .isEqualTo("<a>b &amp; c</a>");
  }

  @Test
  void aSubscriberComesBackFromABackupFile() {
    store(user, 0, "kept");
    Path file = TestBed.folder("backup").resolve("console.hss");
    TestBed.hss(node, 0, "backup", file.toString());
    api.delete(subscriber);

    visit("/subscribers");
    browser.click("Restore from a backup");
    browser.field("Backup file").sendKeys(file.toString());
    browser.fill("The subscriber’s id", name, ENTER);
    browser.awaitView(name);

    assertThat(api.get(item(user)).body()).contains("kept");
  }

  private static String notified(ScriptedPeer server) throws IOException {
    return new String(
        server.serve(CommandCode.PUSH_NOTIFICATION).one(Attribute.USER_DATA).bytes(), UTF_8);
  }

  private static String item(String uri, String service) {
    return "/v1/identities/" + Api.segment(uri) + "/repository-data/" + service;
  }
}
