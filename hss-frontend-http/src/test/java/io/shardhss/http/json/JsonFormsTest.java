package io.shardhss.http.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.core.model.authentication.Credentials;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.network.Attachment;
import io.shardhss.core.model.network.Domain;
import io.shardhss.core.model.network.Location;
import io.shardhss.core.model.network.NetworkState;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.core.model.settings.ProfileName;
import io.shardhss.core.model.value.InvalidValueException;
import io.shardhss.core.procedure.provisioning.Draft;
import java.io.IOException;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The samples have single quotes for double ones. */
class JsonFormsTest {
  private static final SubscriberId ID = new SubscriberId("alice");
  private static final String LEAST =
      "'privateIdentities': [{'id': 'a'}], 'publicIdentities': [{'uri': 'sip:a@b'}]";

  @Test
  void aServiceProfileComesBackAsItWasPut() throws IOException {
    String profile =
        """
        {'filterCriteria': [{'priority': 10, 'serverName': 'sip:as;lr', 'defaultHandling': 'SESSION_TERMINATED', 'serviceInfo': '<&>',
          'includeRegisterRequest': true, 'includeRegisterResponse': true, 'profilePartIndicator': 'UNREGISTERED', 'dsaiTags': ['t'],
          'trigger': {'cnf': true, 'points': [
            {'groups': [0, 1], 'method': 'REGISTER', 'registrationType': [0, 2], 'conditionNegated': true},
            {'groups': [0], 'sessionCase': 4}, {'groups': [0], 'requestUri': 'sip:.*'},
            {'groups': [0], 'sipHeader': {'header': 'To', 'content': 'x'}}, {'groups': [0], 'sessionDescription': {'line': 'm'}}]}}]}\
        """;
    assertThat(
            (JsonNode)
                ProfileJson.of(ProfileJson.profile(new ProfileName("p"), parse(profile)).profile()))
        .isEqualTo(tree(profile));
  }

  /** An export as CSV reads subscribers this way too. */
  @Test
  void theAlgorithmAndWhatSwxAndZhNeedComeBackAsTheyWerePut() throws IOException {
    String shown =
        """
        {'privateIdentities': [{'id': 'a@b', 'aka': {'amf': '8000', 'algorithm': 'tuak', 'resLength': 128, 'keccakIterations': 2},
           'non3gppAccess': true, 'forbiddenAccess': ['wlan', 'trusted-non-3gpp'],
           'gba': {'gbaU': true, 'lifetime': 60, 'services': [{'type': 2},
             {'type': 1, 'id': 'x', 'nafGroup': 'A', 'identities': ['n'], 'flags': [1], 'keyChoice': 'me-uicc'}]}}],
         'publicIdentities': [{'uri': 'sip:a@b'}]}\
        """;
    assertThat((JsonNode) SubscriberJson.of(SubscriberJson.draft(ID, parse(shown)).profile()))
        .isEqualTo(tree(shown));
  }

  @Test
  void aSubscriberComesBackAsItWasPutButForItsSecrets() throws IOException {
    String shown =
        """
        {'privateIdentities': [{'id': 'a@b', 'imsi': '001010000000001', %s 'aka': {%s 'amf': '9001'},
           'msisdns': ['15550100'], 'externalIdentifiers': ['d@b'], 'stnSr': '1', 'ipSmGwNumber': '2', 'scAddress': '3',
           'serviceLevelTraceInfo': '<t/>', 'referenceLocation': {'accessType': 'ADSL', 'accessInfo': 'i', 'accessValue': 'v'}}], 'msisdns': ['15550100'],
         'publicIdentities': [{'uri': 'sip:a@b', 'implicitSet': 's', 'aliasGroup': 'g', 'serviceProfile': 'p', 'barred': true,
           'servicePriorityLevel': 0, 'extendedPriorities': [{'namespace': 'wps', 'level': '1'}], 'serviceLevelTraceInfo': '<u/>'},
                              {'uri': 'sip:psi![0-9]{2}!@b', 'type': 'service', 'privateIdentities': ['a@b']}],
         'charging': {'primaryOffline': 'aaa://c', 'secondaryOnline': 'aaa://d'}}\
        """;
    Draft draft =
        SubscriberJson.draft(
            ID,
            parse(
                shown.formatted(
                    "'password': 'secret',",
                    "'k': '%1$s', 'op': '%1$s',".formatted("ab".repeat(16)))));
    assertThat((JsonNode) SubscriberJson.of(draft.profile()))
        .isEqualTo(tree(shown.formatted("", "")));
    assertThat(draft.credentials().values())
        .containsExactly(new Credentials("ab".repeat(16), null, "ab".repeat(16), "secret"));
  }

  @Test
  void whatTheNetworkKnowsComesBackAsItWasPutAndAPatchReplacesOnlyItsFields() throws IOException {
    String known =
        """
        {'cs': {'state': 'AssumedIdle', 'location': {'time': '2030-01-01T00:00:00Z', 'vlrNumber': 'kVFVAQA='}},
         'ps': {'gnGp': true, 'purged': true, 'homogeneousImsVoice': false, 'tadsRetrieval': true},
         '5gs': {'lastContact': {'imsVoice': true, 'time': '2030-01-01T00:00:00Z', 'ratType': 1006, 'non3gpp': false}},
         'ipBinding': {'ipv4Address': '192.0.2.1', 'ipv6Prefix': '2001:db8::/64', 'ipv6InterfaceIdentifier': '::1:2:3:4'},
         'imeisv': '3534900698733101', 'srvccCapable': true, 'srvcc5gCapable': false, 'csrn': '1555', 'roamingRetry': true}\
        """;
    ObjectNode shown = NetworkJson.of(NetworkJson.network(parse(known), Instant.EPOCH));
    assertThat((JsonNode) shown).isEqualTo(tree(known));
    NetworkState patched =
        NetworkJson.network(
            parse("{'cs': {'location': {}}, 'csrn': null}").over(shown), Instant.EPOCH);
    assertThat(patched.in(Domain.CS))
        .contains(
            new Attachment(null, new Location(Map.of(), Instant.EPOCH), Attachment.Voice.UNKNOWN));
    assertThat(parse("'2030-01-31 13:00:00+01:00'").time()).isEqualTo("2030-01-31T12:00:00Z");
    assertThat(patched.csrn()).isNull();
    assertThat(patched.imeisv()).isEqualTo("3534900698733101");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'eps': {'location': {'vlrNumber': 'AA=='}}}           | eps.location has no field "vlrNumber"
          {'eps': {'location': {'trackingAreaId': 'AAAA'}}}      | eps.location.trackingAreaId: "AAAA" is not the base64 of 5 to 6 octets
          {'eps': {'location': {'timeZone': '+4'}}}              | eps.location: timeZone and daylightSavingTime go together
          {'eps': {'location': {'time': '2030-13-01T00:00:00Z'}}} | eps.location.time must be a time
          {'cs': {'state': 4}}                                   | cs.state must be one of [CAMELBusy
          {'twan': {'state': 0}}                                 | twan has no field "state"
          {'ipBinding': {'ipv4Address': '1.2.3.256'}}            | ipBinding: ipv4Address must be
          {'ipBinding': {'ipv6Prefix': '1::2::3/64'}}            | ipBinding: ipv6Prefix must be
          {'imeisv': '123456789012345'}                          | imeisv must have 14 or 16 digits
          """)
  void aWrongFieldOfTheNetworkIsNamed(String body, String detail) {
    assertThatThrownBy(() -> NetworkJson.network(parse(body), Instant.EPOCH))
        .isInstanceOf(InvalidValueException.class)
        .hasMessageContaining(detail);
  }

  @Test
  void aDataReferenceIsItsNumberOrItsName() {
    assertThat(
            HostJson.server(
                    parse("{'permissions': {'pull': [0, 5, 'S-CSCFName', 'RepositoryData']}}"))
                .pull())
        .containsExactlyInAnyOrder(DataReference.REPOSITORY_DATA, DataReference.S_CSCF_NAME);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ``                                                           | the body must be an object
          {LEAST, 'msisdn': '1'}                                       | no field "msisdn"
          {LEAST, 'msisdns': [15550100]}                               | msisdns[0] must be a string
          {LEAST, 'msisdns': '1'}                                      | msisdns must be an array
          {LEAST, 'msisdns': ['1', '+1']}                              | msisdns has 1 twice
          {LEAST, 'msisdns': [], 'msisdns': []}                        | Duplicate field
          {LEAST, 'id': 'bob'}                                         | id differs
          {LEAST} {}                                                   | not valid JSON
          {'privateIdentities': [{'imsi': '001010000000001'}]}         | privateIdentities[0] lacks id
          {'privateIdentities': [{'id': 'a', 'aka': {'ki': '1'}}]}     | privateIdentities[0].aka has no field "ki"
          {'publicIdentities': [{'uri': 'sip:a@b', 'barred': 'yes'}]}  | publicIdentities[0].barred must be true or false
          {'publicIdentities': [{'uri': 'sip:a!(*!@b'}]}               | publicIdentities[0].uri: "(*" is no regular expression
          {'publicIdentities': [{'uri': 'sip:a@b!.*!'}]}               | publicIdentities[0].uri: "sip:a@b!.*!" is not a URI
          {'privateIdentities': [{'id': 'a', 'stnSr': 'x'}]}           | privateIdentities[0].stnSr: "x" is not an MSISDN
          """)
  void aWrongFieldIsNamed(String body, String detail) {
    assertThatThrownBy(() -> SubscriberJson.draft(ID, parse(body.replace("LEAST", LEAST))))
        .isInstanceOf(InvalidValueException.class)
        .hasMessageContaining(detail);
  }

  @Test
  void aServiceOfGbaListsAtMost64Identities() {
    String gba =
        "'gba': {'services': [{'type': 1, 'identities': [" + "'n', ".repeat(64) + "'n']}]}";
    assertThatThrownBy(
            () -> SubscriberJson.draft(ID, parse("{" + LEAST.replace("'a'", "'a', " + gba) + "}")))
        .hasMessageContaining("identities may have at most 64 items");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"'password': hunter22", "'aka': {'k': 'hunter22'}", "'password': ['hunter22']"})
  void aComplaintNeverQuotesASecret(String field) {
    assertThatThrownBy(
            () ->
                SubscriberJson.draft(ID, parse("{" + LEAST.replace("'a'", "'a', " + field) + "}")))
        .isInstanceOf(InvalidValueException.class)
        .hasMessageNotContaining("hunter22");
  }

  private static Json parse(String sample) {
    return Json.parse(sample.replace('\'', '"').getBytes(UTF_8));
  }

  private static JsonNode tree(String sample) throws IOException {
    return new ObjectMapper().readTree(sample.replace('\'', '"'));
  }
}
