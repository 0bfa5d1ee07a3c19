package io.shardhss.it.sh;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shardhss.core.model.data.Edits;
import io.shardhss.core.model.data.SmsGateway;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.identity.Msisdn;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.network.Domain;
import io.shardhss.core.model.network.LocationRequest;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.diameter.sh.ShMessage;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.Result;
import io.shardhss.diameter.xml.ShDataWriter;
import io.shardhss.it.fixture.Documents;
import io.shardhss.it.fixture.SampleSubscriber;
import io.shardhss.it.fixture.ScriptedPeer;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.Api;
import io.shardhss.load.rig.LocalNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Where values come from: wildcards in the directory, and the gateway. */
class SourcesIT {
  private final LocalNode node = TestBed.node();
  private ScriptedPeer server;
  private SampleSubscriber customer;

  @BeforeEach
  void provision() throws IOException {
    server = ScriptedPeer.server(node);
    customer = new SampleSubscriber(node.api(), server.name());
  }

  @AfterEach
  void close() throws IOException {
    server.close();
  }

  @Test
  void aDistinctIdentityWinsThenTheWildcardWithTheMostLiteralTextForAsLongAsEachExists()
      throws IOException {
    String wide = customer.inWildcardedPsi.replace("room7", "room!.*!");
    String narrow = customer.inWildcardedPsi.replace("room7", "room!.*!7");
    assertThat(matched()).contains(wide);
    provision("narrow", narrow);
    assertThat(matched()).contains(narrow);
    provision("distinct", customer.inWildcardedPsi);
    assertThat(matched()).isEmpty();

    Packet named = server.pull(customer.inWildcardedPsi);
    named.avps().add(Attribute.WILDCARDED_PUBLIC_IDENTITY, wide);
    assertThat(server.ask(named).wildcard().map(PublicIdentity::uri)).contains(wide);
    named.avps().add(Attribute.WILDCARDED_IMPU, wide);
    assertThat(server.ask(named).result()).isEqualTo(Result.CONTRADICTING_AVPS);

    node.api().delete("/v1/subscribers/distinct" + customer.name);
    assertThat(matched()).contains(narrow);
    node.api().delete("/v1/subscribers/narrow" + customer.name);
    assertThat(
            node.api()
                .get("/v1/identities/" + Api.segment(customer.inWildcardedPsi))
                .json()
                .get("uri")
                .asText())
        .isEqualTo(wide);
    node.api().delete("/v1/subscribers/" + customer.name);
    assertThat(server.ask(server.pull(customer.inWildcardedPsi)).result())
        .isEqualTo(Result.USER_UNKNOWN);
  }

  @Test
  void aSharedIdentityLacksItsUserNameAsAKey() throws IOException {
    customer.edit("'privateIdentities': \\[", "$0{'id': 'second" + customer.name + "'}, ");
    ShMessage answer =
        server.ask(server.requests().pull(customer.sip, Topic.of(DataReference.IMEISV)));
    assertThat(answer.result()).isEqualTo(Result.MISSING_AVP);
    assertThat(answer.packet().avps().one(Attribute.FAILED_AVP).group().all(Attribute.USER_NAME))
        .hasSize(1);
    assertThat(
            Documents.brief(
                server.ask(
                    server.requests().pull(customer.external, Topic.of(DataReference.IMEISV)))))
        .contains("3534900698733101");
  }

  @Test
  void aGatewayThatRegistersForShortMessagesHidesThePreconfiguredOneUntilItLeaves()
      throws IOException {
    for (SmsGateway gateway : List.of(new SmsGateway(new Msisdn("1666"), true), SmsGateway.NONE)) {
      server.ask(
          server
              .requests()
              .update(
                  customer.msisdn,
                  List.of(DataReference.SMS_REGISTRATION_INFO),
                  0,
                  ShDataWriter.update(List.of(), new Edits(null, Map.of(), gateway, null))));
      assertThat(
              Documents.brief(
                  server.ask(
                      server
                          .requests()
                          .pull(customer.sip, Topic.of(DataReference.SMS_REGISTRATION_INFO)))))
          .contains(
              gateway.number() == null
                  ? "IP-SM-GW-Number(15559002)[SCAddress(15559003)]"
                  : "IP-SM-GW-Number(1666)[SCAddress(15559003)[IP-SM-GW-SBISupportIndication(1)]]");
    }
  }

  @Test
  void theGatewayIsAskedWithWhatTheServerWantsAndItsAnswerIsServed() throws IOException {
    List<JsonNode> questions = new CopyOnWriteArrayList<>();
    TestBed.gateway()
        .script(
            customer.privateIdentity,
            question -> {
              questions.add(question);
              return "{'eps': {'location': {'mmeName': 'paged'}}, 'roamingRetry': true}";
            });
    assertThat(locate())
        .isEqualTo(
            "[[[[EPSLocationInformation(MMEName(paged)CurrentLocationRetrieved(1)AgeOfLocationInformation(0))]]]]");
    Packet csrn =
        server
            .requests()
            .pull(
                customer.sip,
                List.of(Topic.of(DataReference.CSRN)),
                Set.of(LocationRequest.Flag.PRE_PAGING));
    csrn.avps()
        .add(
            Attribute.CALL_REFERENCE_INFO,
            new Avps()
                .add(Attribute.CALL_REFERENCE_NUMBER, new byte[] {1, 2, 3})
                .add(Attribute.AS_NUMBER, new byte[] {4}));
    assertThat(Documents.brief(server.ask(csrn)))
        .isEqualTo("Sh-IMS-Data([[[[CSRN()[[MTRRIndication(1)]]]]]])");
    assertThat(questions)
        .map(
            question ->
                Stream.of(
                        "want",
                        "domain",
                        "msisdn",
                        "activeRetrieval",
                        "prePaging",
                        "callReferenceNumber")
                    .map(field -> question.path(field).asText("-"))
                    .toList())
        .containsExactly(
            List.of("location", "eps", customer.msisdn, "true", "-", "-"),
            List.of("csrn", "cs", customer.msisdn, "-", "true", "AQID"));
  }

  @Test
  void aGatewayThatStallsOrTalksNonsenseLeavesTheStoredValueWithItsAge() throws IOException {
    customer.report(
        "{'eps': {'location': {'mmeName': 'stored', 'time': '2001-01-01T00:00:00+02:00'}}}");
    for (String answer :
        Arrays.asList(
            null, "{'eps': 7}", "<html>", " ".repeat(100_000) + "{'eps': {'location': {}}}")) {
      TestBed.gateway().script(customer.privateIdentity, question -> answer);
      assertThat(locate())
          .isEqualTo(
              "[[[[EPSLocationInformation(MMEName(stored)AgeOfLocationInformation(32767))]]]]");
    }
  }

  private String locate() throws IOException {
    return Documents.brief(
        server.ask(
            server
                .requests()
                .pull(
                    customer.sip,
                    List.of(Topic.of(DataReference.LOCATION_INFORMATION).with(Domain.EPS)),
                    Set.of(LocationRequest.Flag.ACTIVE_RETRIEVAL))));
  }

  private Optional<String> matched() throws IOException {
    ShMessage answer = server.ask(server.pull(customer.inWildcardedPsi));
    assertThat(answer.result()).isEqualTo(Result.SUCCESS);
    return answer.wildcard().map(PublicIdentity::uri);
  }

  private void provision(String kind, String uri) {
    node.api()
        .put(
            "/v1/subscribers/" + kind + customer.name,
            """
            {"privateIdentities": [{"id": "%s"}], "publicIdentities": [{"uri": "%s", "type": "service"}]}\
            """
                .formatted(kind + customer.name, uri));
  }
}
