package io.shardhss.it.sh;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.model.data.Edits;
import io.shardhss.core.model.data.IdentitySet;
import io.shardhss.core.model.data.RepositoryData;
import io.shardhss.core.model.data.SequenceNumber;
import io.shardhss.core.model.data.ServiceData;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.data.SmsGateway;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.identity.Msisdn;
import io.shardhss.core.model.network.Domain;
import io.shardhss.core.model.network.LocationRequest;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.core.model.settings.Operation;
import io.shardhss.diameter.sh.ShMessage;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.Result;
import io.shardhss.diameter.xml.ShDataWriter;
import io.shardhss.it.fixture.Documents;
import io.shardhss.it.fixture.EmbeddedNode;
import io.shardhss.it.fixture.SampleSubscriber;
import io.shardhss.it.fixture.ScriptedPeer;
import io.shardhss.it.fixture.TestBed;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Every row of table 7.6.1, with every operation and every kind of key. {@code references.txt} has
 * the rows as TS 29.328 gives them.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ReferencesIT {
  private static final Set<LocationRequest.Flag> EVERYTHING =
      Set.of(
          LocationRequest.Flag.TIME_ZONE,
          LocationRequest.Flag.RAT_TYPE,
          LocationRequest.Flag.EPS_IN_CS);
  private static final Edits EDITS =
      new Edits(true, Map.of("tag", true), SmsGateway.NONE, new Msisdn("15559001"));

  private final Map<Integer, Set<String>> documents = new TreeMap<>();
  private ScriptedPeer server;
  private SampleSubscriber customer;

  @BeforeAll
  void provision() throws IOException {
    server = ScriptedPeer.server(TestBed.node());
    customer = new SampleSubscriber(TestBed.node().api(), server.name());
    for (String user :
        List.of(customer.sip, customer.psi, customer.inWildcardedImpu, customer.inWildcardedPsi)) {
      server.update(user, 0, "<a/>");
    }
  }

  @AfterAll
  void close() throws IOException {
    server.close();
  }

  @Order(1)
  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "references.txt", delimiter = '|')
  void aReferenceHasExactlyItsOperationsAndKeys(
      int number, String keys, String operations, String value) throws IOException {
    DataReference reference = DataReference.numbered(number);
    Map<String, String> users =
        Map.of(
            "U",
            customer.sip,
            "u",
            customer.inWildcardedImpu,
            "S",
            customer.psi,
            "s",
            customer.inWildcardedPsi,
            "M",
            customer.msisdn,
            "X",
            customer.external);
    for (String kind : users.keySet()) {
      String user = users.get(kind);
      Result keyed =
          keys.contains(kind.toUpperCase(Locale.ROOT))
              ? Result.SUCCESS
              : Result.OPERATION_NOT_ALLOWED;
      List<Topic> topic = List.of(topic(reference));
      String pulled =
          expect(
              number,
              server.requests().pull(user, topic, EVERYTHING),
              operations.contains("R") ? keyed : Result.USER_DATA_CANNOT_BE_READ);
      String subscribed =
          expect(
              number,
              server.requests().subscribe(user, topic),
              operations.contains("N") ? keyed : Result.USER_DATA_CANNOT_BE_NOTIFIED);
      expect(
          number,
          server.requests().unsubscribe(user, topic),
          operations.contains("N") ? keyed : Result.USER_DATA_CANNOT_BE_NOTIFIED);
      if (keyed.isSuccess() && operations.contains("R")) {
        String expected =
            number == 10 && kind.matches("[us]")
                ? "PublicIdentifiers(IMSPublicIdentity(*" + user + "*[Wildcarded*!.*!@ims.test)*"
                : value;
        assertThat(pulled).as(kind).matches(glob(expected));
        assertThat(subscribed).as(kind).isEqualTo(operations.contains("N") ? pulled : "none");
      }
      Result updated = number == 18 && kind.equals("s") ? Result.OPERATION_NOT_ALLOWED : keyed;
      RepositoryData item =
          new RepositoryData(
              new ServiceIndication("new"), SequenceNumber.NEW, new ServiceData("", Map.of()));
      expect(
          number,
          server
              .requests()
              .update(user, List.of(reference), 1, ShDataWriter.update(List.of(item), EDITS)),
          operations.contains("W") ? updated : Result.USER_DATA_CANNOT_BE_MODIFIED);
    }
  }

  @Order(1)
  @ParameterizedTest(name = "{0} {1}")
  @CsvFileSource(resources = "domains.txt", delimiter = '|')
  void eachDomainHasItsOwnElements(int number, Domain domain, String value) throws IOException {
    assertThat(
            expect(
                100,
                server
                    .requests()
                    .pull(
                        customer.sip,
                        List.of(Topic.of(DataReference.numbered(number)).with(domain)),
                        EVERYTHING),
                Result.SUCCESS))
        .matches(glob(value));
  }

  @ParameterizedTest
  @CsvSource({
    "USER_DATA, 0, SERVICE_INDICATION",
    "USER_DATA, 13, SERVER_NAME",
    "USER_DATA, 14, REQUESTED_DOMAIN",
    "USER_DATA, 14, CURRENT_LOCATION",
    "USER_DATA, 15, REQUESTED_DOMAIN",
    "USER_DATA, 19, DSAI_TAG",
    "USER_DATA, 19, SERVER_NAME",
    "SUBSCRIBE_NOTIFICATIONS, 10, IDENTITY_SET",
    "SUBSCRIBE_NOTIFICATIONS, 13, SERVER_NAME",
    "SUBSCRIBE_NOTIFICATIONS, 19, DSAI_TAG",
    "SUBSCRIBE_NOTIFICATIONS, 25, ONE_TIME_NOTIFICATION"
  })
  void aMissingKeyIsNamed(CommandCode command, int number, Attribute missing) throws IOException {
    List<Topic> topic = List.of(topic(DataReference.numbered(number)));
    Packet request =
        command == CommandCode.USER_DATA
            ? server.requests().pull(customer.sip, topic, Set.of())
            : server.requests().subscribe(customer.sip, topic);
    request.avps().remove(missing);
    ShMessage answer = server.ask(request);
    assertThat(answer.result()).isEqualTo(Result.MISSING_AVP);
    assertThat(answer.packet().avps().one(Attribute.FAILED_AVP).group().all(missing)).hasSize(1);
    assertThat(answer.packet().avps().all(Attribute.SUPPORTED_FEATURES)).hasSize(1);
  }

  @Order(2)
  @Test
  void allAtOnceTheyMakeOneDocumentWithOrWithoutData() throws IOException {
    List<Topic> all = new ArrayList<>();
    Stream.of(DataReference.values())
        .filter(one -> one.offers(Operation.PULL) && one != DataReference.PSI_ACTIVATION)
        .map(this::topic)
        .forEach(all::add);
    Stream.of(IdentitySet.values())
        .map(Topic.of(DataReference.IMS_PUBLIC_IDENTITY)::with)
        .forEach(all::add);
    Stream.of(Domain.PS, Domain.TWAN, Domain.FIVE_GS)
        .map(Topic.of(DataReference.LOCATION_INFORMATION)::with)
        .forEach(all::add);
    assertThat(expect(100, server.requests().pull(customer.sip, all, EVERYTHING), Result.SUCCESS))
        .contains("RegisteredIdentities(", "AliasIdentities(", "Sh-5GSUserState(5)", "UE-5G");
    String bare = TestBed.node().api().provision(TestBed.unique("bare"));
    assertThat(expect(100, server.requests().pull(bare, all, EVERYTHING), Result.SUCCESS))
        .matches(
            glob(
                "PublicIdentifiers()RepositoryData(ServiceIndication(svc)SequenceNumber(0))Sh-IMS-Data(SCSCFName()IFCs()IMSUserState(0)"
                    + "[[[IPv4Address()IPv6Prefix()[STN-SR()CSRN()]]]])PSLocationInformation()[RegisteredIdentities()ImplicitIdentities(*"
                    + "[[TADSinformation(IMSVoiceOverPSSessionSupport(0))[EPSLocationInformation()[IMSI()TWANLocationInformation()IMSPrivateUserIdentity(*)[[Sh-5GSLocationInformation()]]]]]]]"));
    assertThat(
            expect(
                100,
                server
                    .requests()
                    .pull(
                        bare,
                        List.of(topic(DataReference.S_CSCF_NAME), topic(DataReference.IMSI)),
                        Set.of()),
                Result.SUCCESS))
        .isEqualTo("none");
    assertThat(
            expect(
                12,
                server.requests().subscribe(bare, List.of(topic(DataReference.S_CSCF_NAME))),
                Result.SUCCESS))
        .isEqualTo("Sh-IMS-Data(SCSCFName())");
  }

  /**
   * The schema of Release 8 knows neither SessionCase 4 nor ProfilePartIndicator, which reference
   * 13 has here.
   */
  @Test
  void theDocumentsAboveAreValid() throws Exception {
    Documents.validate("Rel18", documents.values().stream().flatMap(Set::stream).toList());
    Documents.validate(
        "Rel8",
        Stream.of(0, 11, 12, 16, 18, 19, 21, 22)
            .flatMap(number -> documents.get(number).stream())
            .toList());
  }

  private Topic topic(DataReference reference) {
    return switch (reference.number()) {
      case 0 -> Topic.item(EmbeddedNode.SERVICE);
      case 10 -> Topic.of(reference).with(IdentitySet.ALL);
      case 13 -> Topic.of(reference).with(server.name());
      case 14, 15 -> Topic.of(reference).with(Domain.EPS);
      case 19 -> Topic.of(reference).with(server.name()).tagged("tag");
      default -> Topic.of(reference);
    };
  }

  private String expect(int number, Packet request, Result result) throws IOException {
    ShMessage answer = server.ask(request);
    assertThat(answer.result())
        .as("%d for %s: %s", request.command(), new ShMessage(request).user(), answer.explanation())
        .isEqualTo(result);
    answer.document().ifPresent(documents.computeIfAbsent(number, unused -> new HashSet<>())::add);
    return Documents.brief(answer);
  }

  /** An asterisk stands for anything. */
  private static String glob(String text) {
    return Pattern.quote(text).replace("*", "\\E.*\\Q");
  }
}
