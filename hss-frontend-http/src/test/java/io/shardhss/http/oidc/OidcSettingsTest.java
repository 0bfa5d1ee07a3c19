package io.shardhss.http.oidc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardhss.core.model.access.Role;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OidcSettingsTest {
  private static final URI ANY = URI.create("https://provider.test");

  @Test
  void theHighestRoleOfAClaimCounts() {
    assertThat(roleIn("groups", Map.of("groups", List.of("desk", "other", "noc"))))
        .contains(Role.ADMIN);
    assertThat(roleIn("realm.roles", Map.of("realm", Map.of("roles", "desk"))))
        .contains(Role.SUPPORT);
    assertThat(roleIn("https://a.test/roles", Map.of("https://a.test/roles", List.of("desk"))))
        .contains(Role.SUPPORT);
    assertThat(Stream.<Object>of("admin", "noc desk", 1, Map.of("noc", true)))
        .allMatch(value -> roleIn("groups", Map.of("groups", value)).isEmpty());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "http://provider.test",
        "http://127.0.0.1.provider.test",
        "provider.test",
        "https://a b"
      })
  void aProviderElsewhereMustHaveTls(String url) {
    assertThatThrownBy(() -> OidcSettings.url(url)).hasMessageContaining("https");
  }

  private static Optional<Role> roleIn(String claim, Map<String, Object> claims) {
    return new OidcSettings(
            ANY,
            "hss",
            Optional.empty(),
            ANY,
            List.of(),
            "name",
            claim,
            Map.of(Role.ADMIN, List.of("noc"), Role.SUPPORT, List.of("desk")),
            Optional.empty())
        .roleIn(claims);
  }
}
