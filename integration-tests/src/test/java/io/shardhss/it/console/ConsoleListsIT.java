package io.shardhss.it.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.openqa.selenium.Keys.ENTER;

import io.shardhss.it.fixture.ScriptedPeer;
import java.io.IOException;
import java.util.stream.Stream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;

/** The pages that list settings, subscribers, SIMs and refusals. */
class ConsoleListsIT extends SignedInConsole {
  /** It sorts onto the first page, even before the subscribers that are named by an IMSI. */
  private final String first = "000" + name;

  @Test
  void bitRatesAreNotRoundedAndAListFollowsOtherPeoplesChanges() {
    put("/v1/apns/" + first, "{'qci': 9, 'ambr': {'uplink': 32000, 'downlink': 12500000}}");
    visit("/apns");
    browser.awaitText("32 kbit/s\n12.5 Mbit/s");
    put("/v1/application-servers/" + first, "{'serverName': 'sip:early'}");
    visit("/application-servers");
    browser.awaitText("sip:early");
    put("/v1/application-servers/" + first, "{'serverName': 'sip:late'}");
    browser.awaitText("sip:late");
  }

  @Test
  void criteriaAreInTheOrderOfPriorityAndShowWhichRegistrationsCount() {
    put(
        "/v1/service-profiles/" + first,
        """
        {'filterCriteria': [{'priority': 20, 'serverName': 'sip:second'}, {'priority': 3, 'serverName': 'sip:first',
          'trigger': {'points': [{'groups': [0], 'method': 'REGISTER', 'registrationType': [2]}]}}]}
        """);
    visit("/service-profiles");
    browser.awaitText("REGISTER (de-registration)");
    assertThat(browser.text()).containsSubsequence(first, "sip:first", "sip:second");
    browser.click(first);
    browser.awaitTexts(
        "details:has(.subset) > summary", "3 · sip:first", "REGISTER (de-registration)");
    browser.clickAt("//label[.='initial registration']");
    browser.click("Save");
    browser.awaitText("REGISTER (initial registration or de-registration)");
  }

  @Test
  void subscribersAreFilteredAndMovedToAnotherProfile() {
    Stream.of("-from", "-to").forEach(end -> put("/v1/service-profiles/" + name + end, "{}"));
    Stream.of("-a", "-b")
        .forEach(
            end ->
                put(
                    subscriber + end,
                    "{'privateIdentities': [{'id': '%1$s'}], 'publicIdentities': [{'uri': 'sip:%1$s@ims.test', 'serviceProfile': '%2$s-from'}]}"
                        .formatted(name + end, name)));
    api.provision(name + "-c");
    visit("/subscribers");
    browser.fill("Name", name + "-from ", ENTER);
    browser.awaitTexts("td:first-child", name + "-a", name + "-b");
    browser.click("Move to a profile");
    browser.awaitText("Every identity with the service profile " + name + "-from");
    browser.fill("New service profile", name + "-none", ENTER);
    browser.awaitText("does not exist");
    browser.fill("New service profile", name + "-to", ENTER);
    browser.awaitText("Moved 2 subscribers.");
    browser.awaitText("None matches this filter.");
    assertThat(
            api.get("/v1/subscribers?serviceProfile=" + name + "-to").json().findValuesAsText("id"))
        .containsExactly(name + "-a", name + "-b");
  }

  @Test
  void aSimThatIsNotInStockLeavesTheSearchOnThePage() {
    visit("/sims");
    browser.fill("IMSI or ICCID", "001 01 5820000009", ENTER);
    browser.awaitText("There is no SIM 001015820000009 in stock.");
    assertThat(browser.field("IMSI or ICCID").getDomProperty("value")).isEqualTo("001015820000009");
  }

  @Test
  void refusalsAreFilteredByTheWordsOnThePage() throws IOException {
    try (ScriptedPeer server = ScriptedPeer.server(node)) {
      server.ask(server.pull("sip:" + name + "@elsewhere.test"));
      server.ask(server.subscribe(api.provision(name)));
    }
    visit("/refusals");
    browser.fill("Containing", "sip:" + name + "@ E5001 user unknown", ENTER);
    browser.awaitTexts(".entries .badge", "E5001 User unknown");
  }

  @Test
  void aNumberStaysOnOneLineInANarrowTable() {
    put(
        "/v1/subscribers/" + first,
        "{'privateIdentities': [{'id': '%1$s'}], 'msisdns': ['158400000000001'], 'publicIdentities': [{'uri': 'sip:%1$s@ims.test'}]}"
            .formatted(first));
    visit("/subscribers");
    browser.awaitText("158400000000001");
    assertThat(
            browser.run(
                """
                document.querySelector("table").style.width = "20rem";
                const cells = [...document.querySelectorAll("[data-title=MSISDN] > div")];
                return cells.find((cell) => cell.textContent === "158400000000001").offsetHeight;
                """))
        .as("its height in pixels")
        .asInstanceOf(InstanceOfAssertFactories.LONG)
        .isLessThan(30);
  }

  @Test
  void aSubscribersTraceSaysAboveItsEntriesHowManyItLacks() throws IOException {
    String user = api.provision(name);
    visit("/trace?identity=" + name);
    browser.click("Pause");
    try (ScriptedPeer server = ScriptedPeer.server(node)) {
      for (int n = 0; n < 300; n++) {
        server.ask(server.subscribe(user));
      }
    }
    browser.click("Resume");
    browser.awaitText("too fast to be shown");
    assertThat(browser.text()).containsSubsequence("too fast to be shown", "Sh-Subs-Notif");
  }

  private void put(String path, String body) {
    api.put(path, body.replace('\'', '"'));
  }
}
