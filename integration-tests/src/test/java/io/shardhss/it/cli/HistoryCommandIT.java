package io.shardhss.it.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.it.fixture.SampleSim;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.Api;
import io.shardhss.load.rig.Program;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class HistoryCommandIT {
  private final Api api = TestBed.node().api();
  private final String name = TestBed.unique("told");
  private final String uri = api.provision(name);

  @Test
  void aChangeIsShownUndoneAndErased() {
    String item = "/v1/identities/" + Api.segment(uri) + "/repository-data/svc";
    api.put(item, "{\"sequenceNumber\": 0, \"serviceData\": \"good\"}");
    api.put(item, "{\"sequenceNumber\": 1, \"serviceData\": \"bad\\u009b\\n\"}");

    List<String> lines = hss(0, "history", uri, "--service", "svc", "--diff").lines().toList();
    assertThat(lines.get(0)).endsWith("Changed svc");
    assertThat(lines.subList(1, 5))
        .map(String::strip)
        .containsExactly(
            "- sequenceNumber: 0",
            "+ sequenceNumber: 1",
            "- serviceData: \"good\"",
            "+ serviceData: \"bad?\\n\"");

    hss(0, "history", name, "--service", "svc", "--restore", "--at", lines.get(5).split(" ")[0]);
    assertThat(api.get(item).json().get("serviceData").asText()).isEqualTo("good");
    assertThat(
            api.get("/v1/subscribers/" + name + "/history").json().at("/items/0/author").asText())
        .isEqualTo("api:" + System.getProperty("user.name"));

    api.delete("/v1/subscribers/" + name);
    api.provision(name + "-next", "sip:" + name);
    assertThat(hss(0, "history", name))
        .as("an id wins over another's identity")
        .contains("Deleted the subscriber");
    hss(0, "erase", name);
    api.delete("/v1/subscribers/" + name + "-next");
    assertThat(hss(1, "history", name)).contains("there is no history of a subscriber " + name);
  }

  @Test
  void portingOutTheLastNumberSaysThatItSuspendsAndTheHistoryNamesTheFields() {
    SampleSim phone = new SampleSim(api);

    assertThat(hss(0, "subscriber", "port-out", phone.name, phone.msisdn)).contains("is suspended");
    assertThat(hss(0, "history", phone.name, "--limit", "1"))
        .contains("Changed the subscriber [", "msisdns", "suspended")
        .doesNotContain("charging");
  }

  private String hss(int status, String... arguments) {
    Program program =
        TestBed.hss(Map.of("HSS_URL", api.url(), "HSS_API_TOKEN", api.token()), arguments);
    assertThat(program.awaitExit()).as(program.output()).isEqualTo(status);
    return program.output();
  }
}
