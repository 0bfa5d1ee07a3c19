package io.shardhss.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.cli.client.ApiClient;
import io.shardhss.core.model.identity.Iccid;
import io.shardhss.core.procedure.provisioning.Stock;
import io.shardhss.http.json.Json;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The stock, and the daily work with SIMs. */
@Command(
    name = "sim",
    description = "Sells, swaps and adds SIMs from the stock, which hss import --stock fills.",
    footer = {
      "%nA SIM is named by its IMSI or its ICCID.",
      "%nExamples:",
      "  hss sim list",
      "  hss sim sell 8988211000000541011 --msisdn 15550301 --service-profile voice --apn ims",
      "  hss sim swap alice 001010000000001 8988211000000541029",
      "  hss sim add alice 999700000054102"
    })
final class SimCommand {
  @Command(name = "list", description = "Prints the IMSI and the ICCID of each SIM in stock.")
  int list(@Mixin ApiOptions api) throws IOException, InterruptedException {
    api.connect().forEach("/v1/sims?", SimCommand::print);
    return 0;
  }

  @Command(name = "show", description = "Finds a SIM in stock.")
  int show(@Mixin ApiOptions api, @Parameters(paramLabel = "SIM") String sim)
      throws IOException, InterruptedException {
    print(api.connect().get("/v1/sims/" + ApiClient.encode(sim)));
    return 0;
  }

  @Command(name = "sell", description = "Creates a subscriber for a SIM in stock.")
  int sell(
      @Mixin ApiOptions api,
      @Parameters(paramLabel = "SIM") String sim,
      @Option(
              names = "--msisdn",
              paramLabel = "NUMBER",
              description = "Without it, the SIM is for data only.")
          @Nullable String msisdn,
      @Option(names = "--service-profile", paramLabel = "NAME") @Nullable String profile,
      @Option(
              names = "--apn",
              paramLabel = "NAME",
              split = ",",
              description = "The first is the default. It may be repeated.")
          @Nullable List<String> apns,
      @Option(names = "--non3gpp-access", description = "Allows Wi-Fi calling.")
          boolean non3gppAccess,
      @Option(
              names = "--id",
              paramLabel = "ID",
              description = "The subscriber's. Default: the IMSI.")
          @Nullable String id)
      throws IOException, InterruptedException {
    ObjectNode body =
        Json.object()
            .put("id", id)
            .put("msisdn", msisdn)
            .put("serviceProfile", profile)
            .put("non3gppAccess", non3gppAccess)
            .putPOJO("apns", apns);
    return Hss.say(
        "Created subscriber "
            + api.connect()
                .require("POST", "/v1/sims/" + ApiClient.encode(sim) + "/sale", body.toString())
                .path("id")
                .asText()
            + ".");
  }

  @Command(
      name = "swap",
      description = "Replaces a subscriber's SIM. The number and the service data stay.")
  int swap(
      @Mixin ApiOptions api,
      @Parameters(paramLabel = "SUBSCRIBER") String id,
      @Parameters(paramLabel = "OLD") String old,
      @Parameters(paramLabel = "NEW") String sim)
      throws IOException, InterruptedException {
    issue(api, id, card(sim).put("replaces", old));
    return Hss.say("SIM " + sim + " has replaced " + old + ", which is now out of service.");
  }

  @Command(name = "add", description = "Gives a subscriber a further device, with the same number.")
  int add(
      @Mixin ApiOptions api,
      @Parameters(paramLabel = "SUBSCRIBER") String id,
      @Parameters(paramLabel = "SIM") String sim)
      throws IOException, InterruptedException {
    issue(api, id, card(sim));
    return Hss.say("Subscriber " + id + " has SIM " + sim + " too.");
  }

  private static void issue(ApiOptions api, String id, ObjectNode body)
      throws IOException, InterruptedException {
    api.connect()
        .require("POST", "/v1/subscribers/" + ApiClient.encode(id) + "/sims", body.toString());
  }

  private static ObjectNode card(String sim) {
    return Json.object().put(Stock.name(sim) instanceof Iccid ? "iccid" : "imsi", sim);
  }

  private static void print(JsonNode sim) {
    Hss.say((sim.path("imsi").asText() + " " + sim.path("iccid").asText()).strip());
  }
}
