package io.shardhss.http.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.shardhss.core.identity.SubscriberId;
import io.shardhss.core.provisioning.Draft;
import io.shardhss.core.settings.DataReference;
import io.shardhss.core.subscriber.Credentials;
import io.shardhss.core.value.InvalidValueException;
import java.io.IOException;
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
    assertThat((JsonNode) ProfileJson.of(ProfileJson.profile(parse(profile))))
        .isEqualTo(tree(profile));
  }

  @Test
  void aSubscriberComesBackAsItWasPutButForItsSecrets() throws IOException {
    String shown =
        """
        {'privateIdentities': [{'id': 'a@b', 'imsi': '001010000000001', %s 'aka': {%s 'amf': '9001'}}], 'msisdns': ['15550100'],
         'publicIdentities': [{'uri': 'sip:a@b', 'implicitSet': 's', 'aliasGroup': 'g', 'serviceProfile': 'p', 'barred': true},
                              {'uri': 'sip:psi@b', 'type': 'service', 'privateIdentities': ['a@b']}],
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
          {'publicIdentities': [{'uri': 'sip:a!.*!@b'}]}               | publicIdentities[0].uri is wildcarded
          """)
  void aWrongFieldIsNamed(String body, String detail) {
    assertThatThrownBy(() -> SubscriberJson.draft(ID, parse(body.replace("LEAST", LEAST))))
        .isInstanceOf(InvalidValueException.class)
        .hasMessageContaining(detail);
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
