package io.shardhss.cli;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.shardhss.cli.client.ApiClient;
import io.shardhss.http.json.Json;
import io.shardhss.server.config.TextFiles;
import java.io.Console;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The users of the API and of the console, and their tokens. */
@Command(
    name = "user",
    description = "Adds and removes the users of the API and the console, and their tokens.",
    footer = {
      "%nThe roles are admin, provisioning, support and read-only.",
      "%nExamples:",
      "  hss user add ann --role admin --password",
      "  hss user add billing --role read-only",
      "  hss user token billing --expires 2030-01-31T00:00:00Z",
      "  hss user tokens billing",
      "  hss user revoke billing 3f9c41d07b2e"
    })
final class UserCommand {
  private static final int MAX_PASSWORD_BYTES = 4096;

  @Command(name = "add", description = "Creates a user, or changes its role or its password.")
  int add(
      @Mixin ApiOptions api,
      @Parameters(paramLabel = "NAME") String name,
      @Option(names = "--role", paramLabel = "ROLE", required = true) String role,
      @Option(
              names = "--password",
              description = "Asks for a password for the console, or reads it from standard input.")
          boolean password)
      throws IOException, InterruptedException {
    api.connect()
        .require(
            "PUT",
            path(name),
            Json.object()
                .put("role", role)
                .put("password", password ? readPassword() : null)
                .toString());
    return Hss.say("User " + name + " has the role " + role + ".");
  }

  @Command(name = "remove", description = "Deletes a user. Its tokens and sessions end.")
  int remove(@Mixin ApiOptions api, @Parameters(paramLabel = "NAME") String name)
      throws IOException, InterruptedException {
    api.connect().require("DELETE", path(name), "");
    return Hss.say("User " + name + " is deleted.");
  }

  @Command(name = "list", description = "Prints each user with its role.")
  int list(@Mixin ApiOptions api) throws IOException, InterruptedException {
    api.connect()
        .forEach(
            "/v1/users?",
            user -> Hss.say(user.path("name").asText() + " " + user.path("role").asText()));
    return 0;
  }

  @Command(name = "token", description = "Prints a new token. It is never shown again.")
  int token(
      @Mixin ApiOptions api,
      @Parameters(paramLabel = "NAME") String name,
      @Option(names = "--expires", paramLabel = "TIME", description = "Default: never.")
          @Nullable String expires)
      throws IOException, InterruptedException {
    return Hss.say(
        api.connect()
            .require(
                "POST", path(name) + "/tokens", Json.object().put("expires", expires).toString())
            .path("token")
            .asText());
  }

  @Command(name = "tokens", description = "Prints the ids of a user's tokens and sessions.")
  int tokens(@Mixin ApiOptions api, @Parameters(paramLabel = "NAME") String name)
      throws IOException, InterruptedException {
    for (JsonNode token : api.connect().get(path(name) + "/tokens").path("items")) {
      Hss.say(
          "%s  %s  created %s  expires %s"
              .formatted(
                  token.path("id").asText(),
                  token.has("session") ? "session" : "token  ",
                  token.path("created").asText(),
                  token.path("expires").asText("never")));
    }
    return 0;
  }

  @Command(name = "revoke", description = "Ends a token or a session.")
  int revoke(
      @Mixin ApiOptions api,
      @Parameters(paramLabel = "NAME") String name,
      @Parameters(paramLabel = "ID") String id)
      throws IOException, InterruptedException {
    api.connect().require("DELETE", path(name) + "/tokens/" + ApiClient.encode(id), "");
    return Hss.say("Token " + id + " is revoked.");
  }

  @SuppressWarnings("SystemConsoleNull") // A later JDK's console reads a pipe just as well.
  private static String readPassword() {
    Console terminal = System.console();
    return terminal == null
        ? TextFiles.read(Path.of("-"), MAX_PASSWORD_BYTES).lines().findFirst().orElse("")
        : new String(requireNonNullElse(terminal.readPassword("Password: "), new char[0]));
  }

  private static String path(String name) {
    return "/v1/users/" + ApiClient.encode(name);
  }
}
