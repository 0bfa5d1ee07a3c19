package io.shardhss.it.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.openqa.selenium.Keys.ENTER;

import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.Api;
import io.shardhss.load.rig.FreePorts;
import io.shardhss.load.rig.LocalNode;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Signing in to the console as a named user: with a password, and with a real OpenID provider. */
class SignInIT {
  @Test
  void anAdminMakesAUserWhoSignsInAndIsOfferedWhatItsRoleAllows() {
    Api api = TestBed.node().api();
    String name = TestBed.unique("desk");
    api.provision(name);
    try (Browser browser = new Browser()) {
      browser.open(api.url() + "/console#/new/users");
      browser.fill("API token", api.token(), ENTER);
      browser.fill("Name", name);
      browser.field("Role").sendKeys("Support");
      browser.fill("Password", "correct horse", ENTER);
      browser.awaitText("Created " + name);
      browser.open(api.url() + "/console#/users/" + name + "/tokens");
      browser.click("New token");
      browser.fill("Days until it expires", "30", ENTER);
      browser.awaitText("It is never shown again");
      assertThat(new Api(api.url(), browser.texts(".notice code").get(0)).get("/v1/token").body())
          .contains(name);
      browser.click("Audit trail");
      browser.awaitText("Created user " + name);
      browser.click("Sign out");

      browser.fill("User", name);
      browser.fill("Password", "wrong horse", ENTER);
      browser.awaitText("name or the password is wrong");
      browser.fill("Password", "correct horse", ENTER);
      browser.awaitText("Sign out");
      browser.open(api.url() + "/console#/subscribers/" + name + "/history");
      browser.click("Suspend");
      browser.confirm("Suspend");
      browser.awaitText("by " + name);
      assertThat(browser.text())
          .contains("Deregister")
          .doesNotContain("Erase", "Delete", "Edit", "Undo", "Users");

      browser.click("Sign out");
      browser.field("User");
      assertThat(api.get("/v1/users/" + name + "/tokens").body()).doesNotContain("session");
    }
  }

  @Test
  void theProvidersClaimGivesTheRoleAndSomebodyWithoutOneIsRefused() throws Exception {
    String port = Integer.toString(FreePorts.next());
    String console = "http://127.0.0.1:" + port + "/console";
    try (Glewlwyd provider = new Glewlwyd(console);
        Browser browser = new Browser();
        LocalNode node =
            TestBed.node(
                    TestBed.unique("oidc"),
                    List.of(),
                    Map.of(
                        "HSS_HTTP_PORT",
                        port,
                        "HSS_OIDC_ISSUER",
                        provider.issuer(),
                        "HSS_OIDC_CLIENT_ID",
                        Glewlwyd.CLIENT,
                        "HSS_OIDC_CLIENT_SECRET",
                        Glewlwyd.SECRET,
                        "HSS_OIDC_REDIRECT_URI",
                        console,
                        "HSS_OIDC_ROLES_SUPPORT",
                        "helpdesk"))
                .launch()
                .awaitReady()) {
      provider.addUser("ann", "helpdesk");
      provider.addUser("eve", "canteen");

      browser.open(console + "#/apns");
      browser.click("Sign in with single sign-on");
      provider.logIn(browser, "eve");
      browser.awaitText("no role here");

      browser.click("Sign in with single sign-on");
      provider.logIn(browser, "ann");
      browser.awaitView("APNs");
      assertThat(browser.text()).contains("Support", "ann").doesNotContain("New APN");
      assertThat(browser.awaitAddress(console)).doesNotContain("code=");
      assertThat(node.api().get("/v1/users").json().get("items"))
          .hasToString("[{\"name\":\"ann\",\"role\":\"support\",\"external\":true}]");

      browser.newTab();
      browser.open(console + "?state=forged&code=stolen");
      browser.awaitText("did not begin in this tab");
      assertThat(
              node.api()
                  .send(
                      "POST",
                      "/sign-in/oidc",
                      "{\"code\": \"made up\", \"verifier\": \"" + "v".repeat(43) + "\"}")
                  .status())
          .isEqualTo(401);
    }
  }
}
