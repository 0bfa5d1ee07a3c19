package io.shardhss.it.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.openqa.selenium.Keys.ENTER;

import com.fasterxml.jackson.databind.node.TextNode;
import io.shardhss.it.fixture.EmbeddedNode;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.Api;
import io.shardhss.load.rig.LocalNode;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;

/** What the tests of the console share: a browser that is signed in at the shared node. */
abstract class SignedInConsole {
  static Browser browser;

  final LocalNode node = TestBed.node();
  final Api api = node.api();
  final String name = TestBed.unique("console");
  final String subscriber = "/v1/subscribers/" + name;

  @BeforeAll
  static void launch() {
    browser = new Browser();
  }

  @AfterAll
  static void quit() {
    if (browser != null) {
      browser.close();
    }
  }

  /**
   * Signing in is slow, so a tab serves again unless it was left signed out, read-only or editing.
   */
  @BeforeEach
  void begin() {
    if (browser.texts("header").isEmpty()
        || !browser.texts("header .badge, .submit, dialog").isEmpty()) {
      browser.newTab();
      browser.open(api.url());
      signIn(api.token());
      browser.awaitView("Overview");
    }
  }

  @AfterEach
  void nothingLeavesTheNodeAndNoScriptFails() {
    assertThat(browser.requests())
        .isNotEmpty()
        .allSatisfy(url -> assertThat(url).startsWith(api.url() + "/").doesNotContain(api.token()));
    assertThat(browser.errors()).isEmpty();
  }

  void signIn(String token) {
    browser.fill("Your name", "Adèle");
    browser.fill("API token", token, ENTER);
    browser.awaitText("Sign out");
  }

  /** Clears the old view first, so that it cannot be taken for the new one. */
  void visit(String place) {
    browser.run("document.querySelector('main').replaceChildren()");
    browser.open(api.url() + "/console#" + place);
  }

  void store(String user, int sequence, String content) {
    api.put(
        item(user),
        "{\"sequenceNumber\": %d, \"serviceData\": %s}".formatted(sequence, new TextNode(content)));
  }

  static String item(String user) {
    return "/v1/identities/"
        + Api.segment(user)
        + "/repository-data/"
        + EmbeddedNode.SERVICE.name();
  }
}
