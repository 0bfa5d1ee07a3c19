package io.shardhss.it.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.Api;
import io.shardhss.load.rig.LocalNode;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Named users: their tokens, their passwords, and what the histories say of them. */
class UsersIT {
  private static final String PASSWORD = "crème brûlée";

  private final LocalNode node = TestBed.node();
  private final Api admin = node.api();
  private final String name = TestBed.unique("ann");

  @Test
  void theHistoryNamesAUserAndMarksANameThatWasOnlyClaimed() {
    TestBed.hss(node, 0, "user", "add", name, "--role", "provisioning");
    Api user = new Api(admin.url(), TestBed.hss(node, 0, "user", "token", name).strip());
    String path = "/v1/subscribers/" + name;
    admin.provision(name);
    user.send("PUT", path + "/suspension", "{}", Map.of("From", "somebody else"));
    admin.send("DELETE", path + "/suspension", "", Map.of("From", "user:" + name));

    assertThat(admin.get(path + "/history?kind=subscriber").json().get("items"))
        .map(line -> line.get("author").asText() + " " + line.has("claimed"))
        .containsExactly("api:user:" + name + " true", "user:" + name + " false", "api false");
  }

  @Test
  void aTokenEndsWhenItExpiresIsRevokedOrLosesItsUser() {
    admin.put("/v1/users/" + name, "{\"role\": \"read-only\"}");
    Api brief = issue(admin, name, "{\"expires\": \"" + Instant.now().plusSeconds(5) + "\"}");
    Api revoked = issue(admin, name, "{}");
    Api kept = issue(admin, name, "{}");

    TestBed.hss(
        node,
        0,
        "user",
        "revoke",
        name,
        admin.get("/v1/users/" + name + "/tokens").json().at("/items/1/id").asText());
    assertThat(revoked.get("/v1/token").status()).isEqualTo(401);
    await().atMost(Duration.ofMinutes(1)).until(() -> brief.get("/v1/token").status() == 401);
    assertThat(kept.get("/v1/token").json().get("user").asText()).isEqualTo(name);

    admin.delete("/v1/users/" + name);
    admin.put("/v1/users/" + name, "{\"role\": \"admin\"}");
    assertThat(kept.get("/v1/token").status()).isEqualTo(401);
  }

  @Test
  void aNewPasswordEndsTheSessionsAndFailuresAreThrottled() {
    admin.put("/v1/users/" + name, "{\"role\": \"support\", \"password\": \"" + PASSWORD + "\"}");
    Api first = session(signIn(PASSWORD, ""));
    Api second = session(signIn(PASSWORD, ", \"newPassword\": \"another one\""));
    assertThat(Stream.of(first, second))
        .map(session -> session.get("/v1/token").status())
        .containsExactly(401, 200);

    assertThat(Stream.generate(() -> signIn(PASSWORD, "").status()).limit(5)).containsOnly(401);
    assertThat(Stream.generate(() -> signIn("another one", "").status()).limit(40))
        .containsOnly(429);
    assertThat(
            admin
                .send("POST", "/sign-in", "{\"name\": \"colleague\", \"password\": \"a\"}")
                .status())
        .as("another user from there")
        .isEqualTo(401);
    admin.put("/v1/users/" + name, "{\"role\": \"admin\", \"password\": \"a third one\"}");
    assertThat(admin.get("/v1/audit?name=" + name).body() + node.program().output())
        .contains("Signed in", "the role admin. Changed the password")
        .doesNotContain(second.token(), PASSWORD, "hash");
  }

  @Test
  void theAuditTrailHasSettingsAndOperationsButNoErasedName() {
    admin.put("/v1/users/" + name, "{\"role\": \"admin\"}");
    Api user = issue(admin, name, "{}");
    String erased = TestBed.unique("forgotten");
    user.put("/v1/apns/" + name, "{\"qci\": 9}");
    user.put("/v1/apns/" + name, "{\"qci\": 5}");
    user.delete("/v1/apns/" + name);
    user.provision(erased);
    user.send("POST", "/v1/subscribers/" + erased + "/erase", "");
    user.send("POST", "/v1/master-key/rotation", "");
    user.send("POST", "/v1/backup", "");

    String own = "/v1/audit?limit=3&author=user:" + name;
    JsonNode newest = admin.get(own).json();
    JsonNode older = admin.get(own + "&after=" + newest.get("next").asText()).json();
    assertThat(newest.findValuesAsText("kind"))
        .containsExactly("backup", "key-rotation", "erasure");
    assertThat(older.findValuesAsText("summary"))
        .containsExactly("Deleted apn " + name, "Changed apn " + name, "Created apn " + name);
    assertThat(older.has("next")).isFalse();
    assertThat(TestBed.hss(node, 0, "audit", "--author", "user:" + name, "--diff"))
        .contains("qci", "Asked for a backup")
        .doesNotContain(erased);
  }

  static Api issue(Api admin, String user, String body) {
    return new Api(
        admin.url(),
        admin.send("POST", "/v1/users/" + user + "/tokens", body).json().get("token").asText());
  }

  private Api.Answer signIn(String password, String more) {
    return new Api(admin.url(), "none")
        .send(
            "POST",
            "/sign-in",
            "{\"name\": \"%s\", \"password\": \"%s\"%s}".formatted(name, password, more));
  }

  private Api session(Api.Answer answer) {
    return new Api(admin.url(), answer.json().get("token").asText());
  }
}
