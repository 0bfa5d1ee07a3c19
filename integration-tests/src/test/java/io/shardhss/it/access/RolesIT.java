package io.shardhss.it.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shardhss.it.fixture.Http;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.Api;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds every route against every role. {@code roles.txt} has the least role for each. */
class RolesIT {
  private static final List<String> ROLES =
      List.of("read-only", "support", "provisioning", "admin");
  private static final String OPEN =
      "(GET|POST) /(|console.*|sign-in.*|health/.*|metrics|openapi.yaml)";

  private final Api admin = TestBed.node().api();
  private final Map<String, String> leastRoles = new TreeMap<>();

  RolesIT() throws IOException {
    try (InputStream table = getClass().getResourceAsStream("roles.txt")) {
      new String(table.readAllBytes(), UTF_8)
          .lines()
          .map(line -> line.split(" +"))
          .forEach(
              row ->
                  Stream.of(row[1].split(","))
                      .forEach(method -> leastRoles.put(method + " " + row[2], row[0])));
    }
  }

  @Test
  void everyRouteHasARule() {
    assertThat(
            admin
                .get("/v1")
                .json()
                .get("routes")
                .valueStream()
                .map(JsonNode::asText)
                .filter(route -> !route.matches(OPEN)))
        .containsExactlyInAnyOrderElementsOf(leastRoles.keySet());
  }

  @ParameterizedTest
  @ValueSource(strings = {"read-only", "support", "provisioning", "admin"})
  void aRoleIsRefusedJustWhatIsAboveIt(String role) {
    String name = TestBed.unique(role);
    admin.put("/v1/users/" + name, "{\"role\": \"" + role + "\"}");
    Api user = UsersIT.issue(admin, name, "{}");

    // The last one revokes the token.
    leastRoles.keySet().stream()
        .sorted(Comparator.comparing("DELETE /v1/token"::equals))
        .forEach(
            route -> {
              int status = call(user, route);
              assertThat(status).as(route).isNotIn(0, 401, 500);
              assertThat(status == 403)
                  .as(route)
                  .isEqualTo(ROLES.indexOf(role) < ROLES.indexOf(leastRoles.get(route)));
            });
    assertThat(leastRoles.keySet())
        .allSatisfy(route -> assertThat(call(user, route)).as(route).isEqualTo(401));
  }

  @Test
  void theSharedTokenThatOnlyReadsHasThatRole() {
    Api reader = new Api(admin.url(), TestBed.READ_ONLY_TOKEN);
    leastRoles.forEach(
        (route, least) ->
            assertThat(call(reader, route) == 403).as(route).isEqualTo(!least.equals("read-only")));
  }

  @Test
  void noRouteLetsARoleChangeMoreThroughItsBody() {
    String name = TestBed.unique("limited");
    admin.provision(name);
    admin.put("/v1/users/" + name, "{\"role\": \"support\"}");
    Http user = new Http(UsersIT.issue(admin, name, "{}"));
    assertThat(
            user.status(
                "POST", "/v1/subscribers/" + name + "/restore", "{'at': '" + Instant.now() + "'}"))
        .isEqualTo(403);

    admin.put("/v1/users/" + name, "{\"role\": \"provisioning\"}");
    assertThat(
            user.status(
                "POST", "/v1/subscribers/" + name + "/restore", "{'at': '" + Instant.now() + "'}"))
        .isEqualTo(200);
    assertThat(
            user.status(
                "POST",
                "/v1/bulk/subscribers",
                "{'items': [], 'apns': {'" + name + "': {'qci': 9}}}"))
        .isEqualTo(403);
  }

  /** The names and the body are wrong, so that nothing is changed. */
  private static int call(Api caller, String route) {
    String[] parts = route.split(" ");
    return caller
        .send(
            parts[0],
            parts[1].replace("*", "no%20such"),
            parts[0].matches("GET|DELETE") ? "" : "wrong")
        .status();
  }
}
