package io.shardhss.it.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.FreePorts;
import io.shardhss.load.rig.Program;
import java.io.IOException;
import java.net.CookieManager;
import java.net.URI;
import java.net.URLDecoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;

/** A real OpenID provider on loopback. A user's scopes are its claim {@code roles}. */
final class Glewlwyd implements AutoCloseable {
  static final String CLIENT = "hss";
  static final String SECRET = "client-secret";
  static final String PASSWORD = "password";

  private static final Path SCHEMA =
      Path.of("/usr/share/dbconfig-common/data/glewlwyd/install/sqlite3");

  final String url = "http://127.0.0.1:" + FreePorts.next();

  private final HttpClient admin =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .cookieHandler(new CookieManager())
          .build();
  private final Program server;

  Glewlwyd(String redirectUri) throws IOException, GeneralSecurityException {
    assumeTrue(
        TestBed.isInstalled("glewlwyd") && TestBed.isInstalled("sqlite3"),
        "glewlwyd and sqlite3 are not installed");
    Path folder = TestBed.folder("glewlwyd");
    Program.run("sqlite3", "-cmd", "PRAGMA synchronous = OFF", folder + "/db", ".read " + SCHEMA);
    Path settings =
        Files.writeString(
            folder.resolve("conf"),
            """
            port = %s
            bind_address = "127.0.0.1"
            external_url = "%s"
            login_url = "login.html"
            api_prefix = "api"
            log_mode = "console"
            log_level = "INFO"
            cookie_secure = 0
            user_module_path = "/usr/lib/glewlwyd/user"
            client_module_path = "/usr/lib/glewlwyd/client"
            user_auth_scheme_module_path = "/usr/lib/glewlwyd/scheme"
            plugin_module_path = "/usr/lib/glewlwyd/plugin"
            database = { type = "sqlite3"; path = "%s/db"; }
            """
                .formatted(URI.create(url).getPort(), url, folder));
    server =
        new Program(folder, List.of("glewlwyd", "--config-file=" + settings), Map.of()).start();
    await()
        .atMost(Duration.ofMinutes(1))
        .ignoreExceptions()
        .untilAsserted(() -> post("auth/", "{'username': 'admin', 'password': 'password'}"));

    KeyPair keys = KeyPairGenerator.getInstance("RSA").generateKeyPair();
    post(
        "mod/plugin/",
        """
        {'module': 'oidc', 'name': 'oidc', 'display_name': 'oidc', 'parameters': {
          'iss': '%s', 'jwt-type': 'rsa', 'jwt-key-size': '256', 'key': '%s', 'cert': '%s', 'jwks-show': true,
          'auth-type-code-enabled': true, 'auth-type-refresh-enabled': true, 'auth-type-id-token-enabled': true,
          'pkce-allowed': true, 'pkce-required': true, 'subject-type': 'public',
          'claims': [{'name': 'preferred_username', 'user-property': 'username', 'mandatory': true},
                     {'name': 'roles', 'user-property': 'scope', 'mandatory': true}]}}
        """
            .formatted(
                issuer(),
                pem("PRIVATE", keys.getPrivate().getEncoded()),
                pem("PUBLIC", keys.getPublic().getEncoded())));
    post(
        "client/",
        """
        {'client_id': '%s', 'confidential': true, 'password': '%s', 'redirect_uri': ['%s'], 'authorization_type': ['code'],
         'token_endpoint_auth_method': ['client_secret_basic'], 'scope': [], 'enabled': true}
        """
            .formatted(CLIENT, SECRET, redirectUri));
  }

  String issuer() {
    return url + "/api/oidc";
  }

  /** Each user needs a group of its own. */
  void addUser(String name, String group) {
    post("scope/", "{'name': '%s', 'password_required': true, 'scheme': {}}".formatted(group));
    post(
        "user/",
        "{'username': '%s', 'password': '%s', 'scope': ['openid', '%s'], 'enabled': true}"
            .formatted(name, PASSWORD, group));
  }

  /** Does what the provider's login page does, which Debian's package lacks. */
  void logIn(Browser browser, String user) {
    String login = browser.awaitAddress(url);
    browser.open(issuer() + "/jwks");
    browser.run(
        """
        const call = (method, path, body) =>
          fetch("/api/" + path, {method, headers: {"Content-Type": "application/json"}, body: JSON.stringify(body)});
        return call("POST", "auth/", {username: "%s", password: "%s"})
          .then(() => call("PUT", "auth/grant/%s", {scope: "openid"})).then(() => true);
        """
            .formatted(user, PASSWORD, CLIENT));
    browser.open(
        URLDecoder.decode(login.replaceFirst(".*callback_url=([^&]*).*", "$1"), UTF_8)
            + "&g_continue");
  }

  @Override
  public void close() {
    server.close();
  }

  private void post(String path, String body) {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(url + "/api/" + path))
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofString(body.replace('\'', '"')))
            .build();
    HttpResponse<String> answer =
        admin.sendAsync(request, HttpResponse.BodyHandlers.ofString()).join();
    assertThat(answer.statusCode()).as(path + " " + answer.body()).isEqualTo(200);
  }

  private static String pem(String kind, byte[] key) {
    return "-----BEGIN %1$s KEY-----\\n%2$s\\n-----END %1$s KEY-----\\n"
        .formatted(kind, Base64.getEncoder().encodeToString(key));
  }
}
