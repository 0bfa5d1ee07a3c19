package io.shardhss.it.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.openqa.selenium.Keys.ENTER;

import io.shardhss.load.rig.Api;
import org.junit.jupiter.api.Test;

/** Reading a subscriber's history, and going back in it. */
class ConsoleHistoryIT extends SignedInConsole {
  @Test
  void historyShowsTheDifferenceAndAnOldValueIsRestoredAsANewUpdate() {
    String user = api.provision(name);
    store(user, 0, "<to>bob</to>");
    store(user, 1, "<to>carol</to>");
    visit("/subscribers/" + name + "/history?kind=repository-data");
    browser.awaitView(name);
    assertThat(browser.texts("del mark, ins mark")).containsExactly("bob", "carol");
    browser.click("All data then");
    browser.awaitText("As it was on");
    assertThat(browser.texts("pre")).containsExactly("<to>bob</to>");
    browser.click("Restore");
    browser.confirm("Restore");
    browser.awaitText("Restored");
    assertThat(api.get(item(user)).json())
        .hasToString("{\"sequenceNumber\":2,\"serviceData\":\"<to>bob</to>\"}");
  }

  @Test
  void aDeletionCanBeUndoneAndAnErasureLeavesNoHistory() {
    api.provision(name);
    visit("/subscribers/" + name);
    browser.click("Delete");
    browser.click("Delete");
    browser.awaitView("Subscribers");
    assertThat(api.get(subscriber).status()).isEqualTo(404);
    visit("/subscribers/" + name);
    browser.click("Undo");
    browser.confirm("Undo");
    browser.awaitText("Service data\nWatchers\nHistory");
    assertThat(api.get(subscriber).status()).isEqualTo(200);
    browser.click("Erase");
    browser.press(name, ENTER);
    browser.awaitView("Subscribers");
    visit("/subscribers/" + name);
    browser.awaitText("and no history of one");
  }

  @Test
  void undoShowsTheValueFromBeforeABadChangeAndIsNotOfferedTwice() {
    String user = api.provision(name);
    store(user, 0, "<to>bob</to>");
    store(user, 1, "<to>mallory</to>");
    visit("/subscribers/" + name + "/history");
    browser.click("Undo");
    browser.awaitTexts("dialog :is(del, ins)", "<to>mallory</to>", "<to>bob</to>");
    browser.confirm("Undo");
    browser.awaitTexts("main del", "<to>mallory</to>", "<to>bob</to>");
    assertThat(api.get(item(user)).body()).contains("bob");

    browser.click("Undo");
    browser.awaitText("It has that value now");
    assertThat(browser.texts("dialog button:disabled")).containsExactly("Undo");
  }

  @Test
  void aDeletedSubscriberIsFoundByItsNumberAndComesBackWithItsData() {
    String user = api.provision(name, "tel:+15830001");
    store(user, 0, "<to>bob</to>");
    api.delete(subscriber);
    visit("/search?q=" + Api.segment("001 583 0001"));
    browser.awaitText("This subscriber has been deleted.");
    browser.clickAt("//article[.//h2='Deleted svc']//button");
    browser.awaitText("so the subscriber is restored too");
    browser.confirm("Undo");
    browser.awaitText("Undid the change to svc.");
    assertThat(api.get(item(user)).body()).contains("bob");
  }

  @Test
  void theSecondThatAChangeShowsLeadsToTheStateAfterIt() {
    store(api.provision(name), 0, "<to>bob</to>");
    visit("/subscribers/" + name + "/history");
    browser.awaitView(name);
    browser.run(
        """
        const at = new Date(document.querySelector("time").dateTime);
        const local = new Date(at - at.getTimezoneOffset() * 60000);
        document.querySelector("[type=datetime-local]").value = local.toISOString().slice(0, 19);
        """);
    browser.click("Show");
    browser.awaitTexts("pre", "<to>bob</to>");
  }
}
