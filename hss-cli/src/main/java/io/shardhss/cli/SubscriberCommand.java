package io.shardhss.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.cli.client.ApiClient;
import io.shardhss.http.json.Json;
import java.io.IOException;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The daily work with subscribers and their numbers. */
@Command(
    name = "subscriber",
    description = "Suspends, renumbers, lists and moves subscribers.",
    footer = {
      "%nExamples:",
      "  hss subscriber suspend alice",
      "  hss subscriber change-number alice 15550100 15550199",
      "  hss subscriber port-out alice 15550199",
      "  hss subscriber list --mme mme1.epc.test",
      "  hss subscriber move --service-profile basic --to premium"
    })
final class SubscriberCommand {
  /** Which subscribers are meant. */
  static final class Filter {
    @Option(names = "--service-profile", paramLabel = "NAME")
    private @Nullable String serviceProfile;

    @Option(names = "--apn", paramLabel = "NAME")
    private @Nullable String apn;

    @Option(names = "--scscf", paramLabel = "SIP-URI")
    private @Nullable String scscf;

    @Option(names = "--mme", paramLabel = "HOST")
    private @Nullable String mme;

    ObjectNode json() {
      return Json.object()
          .put("serviceProfile", serviceProfile)
          .put("apn", apn)
          .put("scscf", scscf)
          .put("mme", mme)
          .removeNulls();
    }
  }

  @Command(
      name = "suspend",
      description = "Suspends voice and data. The devices are deregistered and detached.")
  int suspend(@Mixin ApiOptions api, @Parameters(paramLabel = "SUBSCRIBER") String id)
      throws IOException, InterruptedException {
    api.connect().require("PUT", path(id, "suspension"), "{}");
    return Hss.say("Subscriber " + id + " is suspended.");
  }

  @Command(name = "resume", description = "Ends a suspension.")
  int resume(@Mixin ApiOptions api, @Parameters(paramLabel = "SUBSCRIBER") String id)
      throws IOException, InterruptedException {
    api.connect().require("DELETE", path(id, "suspension"), "");
    return Hss.say("Subscriber " + id + " may attach and register again.");
  }

  @Command(
      name = "change-number",
      description =
          "Replaces a number, also in the URIs that are made of it. The service data stays.")
  int changeNumber(
      @Mixin ApiOptions api,
      @Parameters(paramLabel = "SUBSCRIBER") String id,
      @Parameters(paramLabel = "OLD") String old,
      @Parameters(paramLabel = "NEW") String fresh)
      throws IOException, InterruptedException {
    api.connect()
        .require(
            "PUT",
            path(id, "msisdns/" + ApiClient.encode(old)),
            Json.object().put("msisdn", fresh).toString());
    return Hss.say("Subscriber " + id + " has the number " + fresh + ".");
  }

  @Command(
      name = "port-out",
      description =
          "Takes a number away, with its URIs. A subscriber that has no other is suspended.")
  int portOut(
      @Mixin ApiOptions api,
      @Parameters(paramLabel = "SUBSCRIBER") String id,
      @Parameters(paramLabel = "NUMBER") String number)
      throws IOException, InterruptedException {
    ApiClient client = api.connect();
    client.require("DELETE", path(id, "msisdns/" + ApiClient.encode(number)), "");
    Hss.say("Subscriber " + id + " no longer has the number " + number + ".");
    if (client.get("/v1/subscribers/" + ApiClient.encode(id)).path("suspended").asBoolean()) {
      Hss.say("Subscriber " + id + " is suspended.");
    }
    return 0;
  }

  @Command(
      name = "list",
      description =
          "Prints the ids of all subscribers, or of those of a profile, an APN, an S-CSCF or an"
              + " MME.")
  int list(@Mixin ApiOptions api, @ArgGroup @Nullable Filter filter)
      throws IOException, InterruptedException {
    String query =
        filter == null
            ? ""
            : filter
                .json()
                .propertyStream()
                .map(one -> one.getKey() + "=" + ApiClient.encode(one.getValue().asText()) + "&")
                .collect(Collectors.joining());
    api.connect().forEach("/v1/subscribers?" + query, item -> Hss.say(item.path("id").asText()));
    return 0;
  }

  @Command(
      name = "move",
      description =
          "Gives such a list another service profile. The cluster finishes the move, even if this"
              + " is stopped.")
  int move(
      @Mixin ApiOptions api,
      @ArgGroup(multiplicity = "1") Filter filter,
      @Option(names = "--to", paramLabel = "PROFILE", required = true) String to)
      throws IOException, InterruptedException {
    ApiClient node = api.connect();
    JsonNode move = node.require("POST", "/v1/bulk/moves", filter.json().put("to", to).toString());
    try (ProgressBar bar = new ProgressBar(true, OptionalDouble::empty)) {
      while (!move.path("done").asBoolean()) {
        Thread.sleep(250);
        move = node.get("/v1/bulk/moves/" + move.path("id").asLong());
        bar.reached(move.path("moved").asLong());
      }
    } catch (IOException failure) {
      throw new IOException(
          failure.getMessage() + ". The cluster goes on with move " + move.path("id").asLong(),
          failure);
    }
    String moved = move.path("moved").asLong() + " moved to service profile " + to;
    if (move.has("problem")) {
      throw new IOException(moved + ". Then it ended early: " + move.path("problem").asText());
    }
    return Hss.say(moved + ".");
  }

  private static String path(String id, String rest) {
    return "/v1/subscribers/" + ApiClient.encode(id) + "/" + rest;
  }
}
