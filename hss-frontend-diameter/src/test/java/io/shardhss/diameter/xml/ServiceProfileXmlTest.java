package io.shardhss.diameter.xml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardhss.core.model.settings.ProfileName;
import io.shardhss.core.model.value.InvalidValueException;
import io.shardhss.core.procedure.provisioning.SettingsRequest;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServiceProfileXmlTest {
  private static final ProfileName NAME = new ProfileName("voice");
  private static final String CRITERION =
      """
      <InitialFilterCriteria><Priority>5</Priority><TriggerPoint><ConditionTypeCNF>1</ConditionTypeCNF>\
      <SPT><ConditionNegated>1</ConditionNegated><Group>0</Group><Group>2</Group><Method>REGISTER</Method>\
      <Extension><RegistrationType>2</RegistrationType></Extension></SPT>\
      <SPT><ConditionNegated>0</ConditionNegated><Group>1</Group>\
      <SIPHeader><Header>To</Header><Content>\\p{L}{3}&amp;</Content></SIPHeader></SPT></TriggerPoint>\
      <ApplicationServer><ServerName>sip:as</ServerName><DefaultHandling>1</DefaultHandling>\
      <Extension><IncludeRegisterRequest></IncludeRegisterRequest></Extension></ApplicationServer>\
      <ProfilePartIndicator>0</ProfilePartIndicator></InitialFilterCriteria>\
      """;

  @Test
  void whatIsReadIsWrittenBackAndTheIdentitiesOfATemplateArePassedOver() {
    SettingsRequest.PutProfile read =
        read(
            "<IMSSubscription><PrivateID>{{ imsi }}</PrivateID><ServiceProfile>"
                + CRITERION
                + "<Extension><SharedIFCSetID>7</SharedIFCSetID></Extension></ServiceProfile></IMSSubscription>");

    assertThat(read.sharedSets()).containsExactly(7);
    assertThat(ServiceProfileXml.of(read.profile())).contains(CRITERION);
    assertThat(read(ServiceProfileXml.of(read.profile())).profile()).isEqualTo(read.profile());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sip:as                  | sip:{{ msisdn }}@as                         | template variable
          sip:as                  | sip:{msisdn}@as                             | template variable
          sip:as                  | sip:${MNC}.as                               | template variable
          <InitialFilterCriteria> | {% if x %}<InitialFilterCriteria>           | template variable
          TriggerPoint>           | Triggerpoint>                               | has no element
          <Priority>5</Priority>  | <Priority>5</Priority><Priority>6</Priority> | twice
          <DefaultHandling>1      | <DefaultHandling>2                          | must be below 2
          </SPT>                  | <SPT>                                       | cannot be read
          """)
  void whatCannotBeSentAsItStandsIsRefused(String part, String wrong, String cause) {
    assertThatThrownBy(
            () -> read("<ServiceProfile>" + CRITERION.replace(part, wrong) + "</ServiceProfile>"))
        .isInstanceOf(InvalidValueException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aDoctypeOrDeepNestingIsRefused() {
    for (String document :
        List.of(
            "<!DOCTYPE a [<!ENTITY b 'c'>]><ServiceProfile/>",
            "<a>".repeat(50_000) + "</a>".repeat(50_000))) {
      assertThatThrownBy(() -> read(document)).hasMessageContaining("cannot be read");
    }
  }

  private static SettingsRequest.PutProfile read(String document) {
    return ServiceProfileXml.read(NAME, document.getBytes(UTF_8));
  }
}
