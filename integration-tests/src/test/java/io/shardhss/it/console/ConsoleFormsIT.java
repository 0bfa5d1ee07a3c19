package io.shardhss.it.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.openqa.selenium.Keys.ENTER;
import static org.openqa.selenium.Keys.ESCAPE;

import io.shardhss.load.generator.Usim;
import org.junit.jupiter.api.Test;

/** Forms and dialogs, with wrong input, slow requests and other people's changes. */
class ConsoleFormsIT extends SignedInConsole {
  @Test
  void allWrongFieldsAreMarkedAtOnceAndPastedValuesAreTidied() {
    visit("/new/subscribers");
    browser.fill("Subscriber id", "   ");
    browser.fill("URI", "dave");
    browser.fill("IMSI", "12", ENTER);
    browser.awaitTexts(
        ".fault",
        "Fill this in.",
        "Enter a URI such as sip:dave@ims.test or tel:+15550100.",
        "Fill this in.",
        "Enter an IMSI of 6 to 15 digits.");
    assertThat(api.get("/v1/subscribers/undefined").status()).isEqualTo(404);

    browser.fill("Subscriber id", " " + name + " ");
    browser.fill("URI", "<tel:+1 581 0001>");
    browser.fill("Private identity", name);
    browser.fill("IMSI", "001 01 5810000001");
    browser.fill("MSISDNs", "+1 581 0001, 1-581-0002");
    browser.click("Keys and password");
    browser.fill("K", Usim.K + " ");
    browser.fill("OPc", Usim.OPC);
    browser.click("JSON");
    assertThat(browser.field("JSON").getDomProperty("value"))
        .contains("\"opc\"")
        .doesNotContain(Usim.K, Usim.OPC);
    browser.click("Create");
    browser.awaitView(name);
    assertThat(api.get(subscriber).json().toString())
        .contains(
            "\"tel:+15810001\"", "\"001015810000001\"", "[\"15810001\",\"15810002\"]", "\"aka\"")
        .doesNotContain("keysMissing");
  }

  @Test
  void aRefusalByTheApiIsTakenToItsFieldEvenIfThatIsFoldedAway() {
    api.provision(name);
    visit("/subscribers/" + name + "/edit");
    browser.click("JSON");
    browser.fill(
        "JSON",
        "{'privateIdentities': [{'id': 'p', 'stnSr': 'x'}], 'publicIdentities': [{'uri': 'sip:p'}]}"
            .replace('\'', '"'));
    browser.click("Form");
    browser.click("Save");
    browser.awaitTexts("[role=alert]", "p › STN-SR: \"x\" is not an MSISDN of 1 to 15 digits.");
    assertThat(browser.focus()).isEqualTo("input STN-SR");
    browser.click("Cancel");
    browser.confirm("Discard");
    browser.awaitView(name);
  }

  @Test
  void aNewServerMayOnlyPullAndItsClashesAreToldApart() {
    String host = name + ".ims.test";
    String path = "/v1/application-servers/" + host;
    api.admit(host);
    visit("/new/application-servers");
    browser.fill("Largest message, bytes", "65 535");
    browser.fill("Origin-Host", host, ENTER);
    browser.awaitText("The application server " + host + " exists already");
    api.delete(path);
    browser.click("Create");
    browser.awaitView("Application servers");
    assertThat(api.get(path).json())
        .hasToString(
            "{'permissions':{'pull':[0],'update':[],'subscribe':[]},'maxMessageSize':65535}"
                .replace('\'', '"'));

    visit("/application-servers/" + host);
    browser.fill("Server name", "sip:mine");
    api.delete(path);
    browser.click("Save");
    browser.awaitText("Somebody has deleted it");
    browser.click("Create it again from this form");
    browser.awaitView("Application servers");
    assertThat(api.get(path).body()).contains("sip:mine");
  }

  @Test
  void aFormTakesNoInputWhileItIsBeingSaved() {
    visit("/new/peers");
    browser.holdChanges();
    browser.fill("Visited networks", "001-01");
    browser.fill("Origin-Host", name, ENTER);
    assertThat(browser.field("Realm").isEnabled()).isFalse();
    browser.releaseChanges();
    browser.awaitView("Peers");
    assertThat(api.get("/v1/peers/" + name).json().get("plmns")).hasToString("[\"00101\"]");
  }

  @Test
  void aSlowDeletionCannotBeCancelledAndItsDialogGoesWithItsPage() {
    api.provision(name);
    api.provision(name + "-other");
    visit("/subscribers/" + name + "-other");
    browser.awaitView(name + "-other");
    visit("/subscribers/" + name);
    browser.click("Delete");
    browser.holdChanges();
    browser.confirm("Delete");
    browser.press(ESCAPE, ESCAPE);
    browser.awaitTexts("dialog[open] button:disabled", "Cancel");

    browser.back();
    browser.awaitView(name + "-other");
    assertThat(browser.texts("dialog")).isEmpty();
    browser.releaseChanges();
    browser.awaitText("“Delete " + name + "” has been done.");
    assertThat(browser.texts("h1")).containsExactly(name + "-other");
    assertThat(api.get(subscriber).status()).isEqualTo(404);
  }
}
