package io.shardhss.it.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shardhss.core.model.identity.ServerName;
import io.shardhss.it.fixture.SampleSubscriber;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.Api;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Finding subscribers through the API. */
class SearchIT {
  private final Api api = TestBed.node().api();
  private final SampleSubscriber customer = new SampleSubscriber(api, new ServerName("sip:as"));
  private final String path = "/v1/subscribers/" + customer.name;

  @Test
  void aSubscriberIsFoundByAnyOfItsNames() {
    assertThat(
            Stream.of(
                    customer.name,
                    customer
                        .sip
                        .toUpperCase(Locale.ROOT)
                        .replace(customer.name.toUpperCase(Locale.ROOT), customer.name),
                    customer.inWildcardedPsi,
                    "+" + customer.msisdn.replaceFirst("...", "$0 "),
                    "00101" + customer.msisdn,
                    customer.external,
                    customer.privateIdentity,
                    "nobody")
                .map(text -> api.get("/v1/search?q=" + Api.segment(text)).json())
                .peek(
                    found ->
                        assertThat(found.findValuesAsText("subscriber"))
                            .allMatch(customer.name::equals))
                .map(found -> String.join(" ", found.findValuesAsText("kind"))))
        .containsExactly(
            "subscriber", "public", "public", "msisdn", "imsi", "external", "private public", "");
  }

  @Test
  void aNameIsFoundAsPeoplePasteIt() {
    String spaced = customer.msisdn.replaceFirst("(.)(...)", "$1\u00a0$2\u2011");
    assertThat(
            List.of(
                customer.name.toUpperCase(Locale.ROOT),
                customer.sip.toUpperCase(Locale.ROOT),
                "Ann <" + customer.sip + ">",
                "tel:+" + spaced,
                "00" + spaced,
                "001 01 " + spaced))
        .allSatisfy(
            text ->
                assertThat(find(text, "").findValuesAsText("subscriber"))
                    .as(text)
                    .containsOnly(customer.name));
  }

  @Test
  void aDeletedSubscriberIsFoundOnRequestUntilItIsErased() {
    api.delete(path);
    assertThat(find(customer.msisdn, "")).isEmpty();
    assertThat(find("+" + customer.msisdn, "&deleted=true"))
        .singleElement()
        .hasToString(
            "{'subscriber':'%s','identity':'%s','kind':'msisdn','deleted':true}"
                .formatted(customer.name, customer.msisdn)
                .replace('\'', '"'));
    assertThat(find(customer.name, "&deleted=true").findValuesAsText("deleted"))
        .containsExactly("true");

    api.send("POST", path + "/erase", "");
    assertThat(find(customer.msisdn, "&deleted=true")).isEmpty();
    assertThat(find(customer.name, "&deleted=true")).isEmpty();
  }

  @Test
  void aSubscriberThatIsCreatedAgainLosesTheNamesOfItsFormerSelf() {
    api.delete(path);
    api.provision(customer.name);
    api.delete(path);
    assertThat(find(customer.msisdn, "&deleted=true")).isEmpty();
  }

  private JsonNode find(String text, String more) {
    return api.get("/v1/search?q=" + Api.segment(text) + more).json().get("items");
  }
}
