package io.shardhss.it.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.openqa.selenium.Keys.ENTER;
import static org.openqa.selenium.Keys.SPACE;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.shardhss.core.procedure.cx.ServerAssignmentType;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Result;
import io.shardhss.it.fixture.SampleSim;
import io.shardhss.it.fixture.SampleSubscriber;
import io.shardhss.it.fixture.ScriptedPeer;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.generator.Usim;
import io.shardhss.load.rig.Api;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The console, as an operator uses it in Chromium. */
class ConsoleIT extends SignedInConsole {
  @Test
  void nothingIsShownWithoutTheTokenAndSigningOutForgetsIt() {
    browser.click("Sign out");
    browser.fill("API token", "wrong", ENTER);
    browser.awaitText("The node does not accept this token.");
    assertThat(browser.run("return JSON.stringify([sessionStorage, localStorage])"))
        .asString()
        .doesNotContain(api.token());
  }

  @Test
  void aSimIsSoldSwappedAndSuspended() {
    String sold = "001015800000001";
    String spare = "001015800000002";
    Stream.of(sold, spare)
        .forEach(
            imsi ->
                api.put(
                    "/v1/sims/" + imsi,
                    "{\"aka\": {\"k\": \"%s\", \"opc\": \"%s\"}}".formatted(Usim.K, Usim.OPC)));
    visit("/sims?sim=" + sold);
    browser.awaitView("SIMs in stock");
    browser.click("Sell");
    browser.fill("Number", "+1 580 0001", ENTER);
    browser.awaitView(sold);

    browser.click("Swap SIM");
    browser.fill("New SIM", spare, ENTER);
    browser.awaitText(spare + "@ims.test");
    browser.click("Change number");
    browser.fill("New number", "15800002", ENTER);
    browser.awaitText("tel:+15800002");
    browser.click("Suspend");
    browser.awaitText("Suspend " + sold + "?");
    browser.click("Suspend");
    browser.awaitText("This subscriber is suspended");

    assertThat(api.get("/v1/subscribers/" + sold).body())
        .contains("\"suspended\" : true", "replacedSims", spare);
  }

  @Test
  void aWifiSessionIsShownAndEnded() throws IOException {
    SampleSim phone = new SampleSim(api);
    phone.add("'non3gppAccess': true");
    try (ScriptedPeer aaa = ScriptedPeer.peer(node, "aaa")) {
      aaa.expect(Result.SUCCESS, aaa.swx().vectors(phone.imsi, 1));
      visit("/subscribers/" + phone.name);
      browser.awaitText("Authenticated by " + aaa.origin().host());

      browser.click("End Wi-Fi session");
      browser.awaitText("Its AAA server is told.");
      browser.click("End Wi-Fi session");

      aaa.serve(CommandCode.SWX_REGISTRATION_TERMINATION);
      browser.awaitText("Allowed");
    }
  }

  @Test
  void theReadOnlyTokenIsOfferedNoEditing() {
    store(api.provision(name), 0, "<a/>");
    api.admit(name + ".ims.test");
    browser.click("Sign out");
    signIn(TestBed.READ_ONLY_TOKEN);
    visit("/subscribers/" + name + "/history");
    browser.awaitView(name);
    assertThat(browser.text()).contains("Read-only").doesNotContain("Edit", "Erase", "Restore");
    visit("/application-servers/" + name + ".ims.test");
    browser.awaitView(name + ".ims.test");
    assertThat(browser.text()).doesNotContain("Save", "Delete");
    assertThat(browser.field("Server name").isEnabled()).isFalse();
  }

  @Test
  void aSubscriberIsFoundAndEditedByKeyboardAndKeepsWhatTheFormLacks() throws IOException {
    try (ScriptedPeer server = ScriptedPeer.server(node)) {
      SampleSubscriber customer = new SampleSubscriber(api, server.name());
      String path = "/v1/subscribers/" + customer.name;
      JsonNode before = api.get(path).json();

      browser.press("/", customer.msisdn, ENTER);
      browser.awaitView(customer.name);
      assertThat(browser.text()).contains(customer.psi, "Registered", "sip:scscf");
      browser.tabTo("a Edit");
      browser.press(ENTER);
      browser.field("URI");
      browser.tabTo("input Barred");
      browser.press(SPACE, ENTER);
      browser.awaitText("Saved " + customer.name);
      before.withObject("/publicIdentities/0").put("barred", true);
      assertThat(api.get(path).json()).isEqualTo(before);
      assertThat(api.get(path + "/history").json().at("/items/0/author").asText())
          .isEqualTo("api:Adèle");
    }
  }

  @Test
  void aNewSubscriberIsCorrectedAfterTheApisDetailAndItsPasswordIsNeverShown() {
    visit("/new/subscribers");
    browser.fill("Subscriber id", name);
    browser.fill("URI", "sip:" + name + "@ims.test");
    browser.fill("Private identity", name + "@ims.test");
    browser.click("Keys and password");
    browser.fill("SIP Digest password", "open sesame");
    browser.fill("Service profile", "no-such-profile", ENTER);
    browser.awaitText("no-such-profile does not exist; correct “Service profile”.");
    assertThat(browser.focus()).isEqualTo("input Service profile");
    browser.fill("Service profile", ENTER);
    browser.awaitView(name);
    browser.click("Edit");
    browser.click("JSON");
    assertThat(browser.field("JSON").getDomProperty("value"))
        .contains("sip:" + name)
        .doesNotContain("sesame");
  }

  @Test
  void anEditorDoesNotOverwriteWhatAnotherHasSaved() {
    String host = name + ".ims.test";
    String path = "/v1/application-servers/" + host;
    api.admit(host);
    visit("/application-servers/" + host);
    browser.fill("Server name", "sip:mine");
    api.put(path, "{\"serverName\": \"sip:theirs\"}");
    browser.click("Save");
    browser.awaitText("sip:theirs");
    assertThat(api.get(path).body()).contains("sip:theirs");
    browser.click("Discard my changes and load it again");
    browser.awaitView(host);
    browser.clickAt("//input[@aria-label='Update all']");
    browser.clickAt("//input[@aria-label='Update DSAI']");
    browser.click("Save");
    browser.awaitView("Application servers");
    assertThat(api.get(path).json().at("/permissions/update")).hasToString("[0,18,24,27]");
  }

  @Test
  void aCriterionIsBuiltInTheFormAndUnsavedChangesAreNotLostSilently() {
    visit("/new/service-profiles");
    browser.fill("Name", name);
    browser.click("Add criterion");
    browser.fill("Server name", "sip:as.ims.test");
    browser.click("Add trigger");
    browser.fill("Method", "INVITE");
    browser.field("Condition").sendKeys("SIP header");
    browser.fill("Header", "Subject");
    browser.click("Overview");
    browser.awaitText("Discard your changes?");
    browser.click("Cancel");
    browser.click("Create");
    browser.awaitView("Service profiles");
    assertThat(api.get("/v1/service-profiles/" + name).json().at("/filterCriteria/0/trigger"))
        .hasToString(
            "{'cnf':false,'points':[{'groups':[0],'sipHeader':{'header':'Subject'}}]}"
                .replace('\'', '"'));
  }

  @Test
  void theTraceShowsRequestsAsTheyComeAndLeavesTheFocusAlone() throws IOException {
    String user = api.provision(name);
    try (ScriptedPeer server = ScriptedPeer.server(node)) {
      visit("/trace");
      browser.fill("Identity or subscriber", user, ENTER);
      browser.awaitText("Listening");
      server.ask(server.pull(user));
      browser.awaitText("Sh-Pull");
      browser.tabTo("a " + user);
      server.update(user, 0, "<a/>");
      server.watch(user);
      browser.awaitText("Sh-Subs-Notif");
      assertThat(browser.focus()).isEqualTo("a " + user);
      visit("/subscribers/" + name + "/watchers");
      browser.awaitText("Up to date");
      assertThat(browser.text()).contains(server.origin().host().name(), "RepositoryData");
    }
  }

  @Test
  void aNewPeerIsShownAsConnectedOnceItIs() throws IOException {
    // The name sorts onto the first page.
    String host = "0" + name + ".ims.test";
    visit("/new/peers");
    browser.fill("Origin-Host", host, ENTER);
    browser.awaitText(host + "\nRelay\n–\nNot connected");
    try (ScriptedPeer relay = new ScriptedPeer(node.diameter(), host)) {
      relay.greet();
      browser.awaitText(host + "\nRelay\n–\nConnected");
    }
  }

  @Test
  void anApnIsMadeAndGivenToASubscriberWhoIsThenDeregistered() throws IOException {
    SampleSim phone = new SampleSim(api);
    visit("/new/apns");
    browser.fill("Name", name);
    browser.fill("Downlink, bit/s", "5000000000", ENTER);
    browser.awaitView("APNs");
    assertThat(api.get("/v1/apns/" + name).json().at("/ambr/downlink").asLong())
        .isEqualTo(5_000_000_000L);
    visit("/subscribers/" + phone.name + "/edit");
    browser.fill("APNs", name);
    browser.click("Add static address");
    browser.fill("APN", name);
    browser.fill("IP address", "192.0.2.7");
    browser.fill("Optional capabilities", "3", ENTER);
    browser.awaitView(phone.name);
    assertThat(api.get(phone.path).json().toString())
        .contains("\"address\":\"192.0.2.7\"", "\"optionalCapabilities\":[3]");
    try (ScriptedPeer cscf = ScriptedPeer.peer(node, "cscf")) {
      cscf.expect(
          Result.SUCCESS,
          cscf.cx().assign(ServerAssignmentType.REGISTRATION, phone.sip, phone.owner));
      browser.click("Deregister");
      browser.click("Deregister");
      browser.awaitText("Ended 1 registration.");
      cscf.serve(CommandCode.REGISTRATION_TERMINATION);
    }
  }

  @Test
  void aSearchThatFindsNobodyLeadsToTheRefusals() throws IOException {
    try (ScriptedPeer server = ScriptedPeer.server(node)) {
      server.ask(server.pull("sip:" + name + "@elsewhere.test"));
      visit("/search?q=" + name);
      browser.awaitText("Nobody has this identity");
      browser.click("See recent refusals");
      browser.awaitText("sip:" + name + "@elsewhere.test");
      assertThat(browser.text()).contains("E5001");
    }
  }

  @Test
  void markupInNamesAndDataIsShownAsText() {
    String markup = "<img src=\"/x\" onerror=\"alert(1)\"/>";
    String id = name + markup;
    String user = "sip:" + name + "@ims.test";
    api.put(
        "/v1/subscribers/" + Api.segment(id),
        """
        {"privateIdentities": [{"id": "<b>%s</b>"}], "publicIdentities": [{"uri": "%s", "aliasGroup": %s}]}
        """
            .formatted(name, user, new TextNode(markup)));
    store(user, 0, "<a/>");
    store(user, 1, markup);
    for (String tab : new String[] {"", "/data", "/history"}) {
      visit("/subscribers/" + Api.segment(id) + tab);
      browser.awaitView(id);
      assertThat(browser.texts("td, pre")).contains(markup);
      assertThat(browser.texts("main img, main b")).isEmpty();
    }
  }
}
