package io.shardhss.servicedata;

import static io.shardhss.servicedata.Vectors.resource;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardhss.servicedata.binary.BinaryData;
import io.shardhss.servicedata.schema.MmtelServices;
import io.shardhss.servicedata.schema.Rule;
import io.shardhss.servicedata.value.Content;
import io.shardhss.servicedata.xml.XmlData;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ForwardingTest {
  private final XmlData services = (XmlData) Indication.decodeAny(resource("mmtel.xml"));

  @ParameterizedTest
  @EnumSource
  void eachConditionIsSetAndStoppedAloneInBothOptions(Forwarding forwarding) {
    for (Content blank : List.of(BinaryData.EMPTY, MmtelServices.BLANK)) {
      Content set = Indication.decodeAny(forwarding.to(blank, "+1555").text());
      assertThat(targets(set)).containsExactly(Map.entry(forwarding, "tel:+1555"));
      assertThat(targets(forwarding.stop(set))).isEmpty();
      assertThat(forwarding.stop(set).json().toString()).contains("tel:+1555");
    }
  }

  @Test
  void anExistingRuleKeepsItsOptionsAndOtherRulesAreUntouched() {
    assertThat(Forwarding.BUSY.to(services, "sip:new@ims.test").text())
        .isEqualTo(services.text().replace("tel:+15550199", "sip:new@ims.test"));
  }

  @Test
  void aRuleWithMoreConditionsIsAnotherRuleAndItsIdIsNotReused() {
    assertThat(Forwarding.NO_REPLY.target(services)).isEmpty();
    XmlData changed = (XmlData) Forwarding.NO_REPLY.to(services, "tel:1");
    assertThat(changed.root().parts(MmtelServices.DIVERSION_RULES))
        .map(rule -> rule.find(Rule.ID).orElseThrow())
        .containsExactly("busy", "cfnr", "cfnr-2");
  }

  @Test
  void theUnconditionalRuleComesFirstAndNoBarringRuleLosesItsId() {
    Content data = Indication.decodeAny(resource("mmtel.xml").replace("\"abroad\"", "\"cfu\""));
    assertThat(
            ((XmlData) Forwarding.UNCONDITIONAL.to(data, "tel:1"))
                .root()
                .parts(MmtelServices.DIVERSION_RULES))
        .map(rule -> rule.find(Rule.ID).orElseThrow())
        .containsExactly("cfu-2", "busy", "cfnr");
  }

  @Test
  void activatingTheServiceWakesNoOtherRule() {
    XmlData asleep = services.with(MmtelServices.CDIV.user().active(), false);
    assertThat(targets(asleep)).isEmpty();
    assertThat(targets(Forwarding.NOT_REACHABLE.to(asleep, "tel:1")))
        .containsOnlyKeys(Forwarding.NOT_REACHABLE);
  }

  @Test
  void aDocumentWithoutAVersionGetsNoBufferTimer() {
    assertThat(Forwarding.BUSY.to(Vectors.mmtel(""), "tel:1").text()).doesNotContain("buffer");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "5550100", "http://x", "tel:1 2", "+"})
  void aTargetMustBeAUriOrAnInternationalNumber(String target) {
    assertThatThrownBy(() -> Forwarding.BUSY.to(services, target))
        .hasMessageContaining("SIP or tel URI");
  }

  static Map<Forwarding, String> targets(Content data) {
    Map<Forwarding, String> targets = new EnumMap<>(Forwarding.class);
    for (Forwarding one : Forwarding.values()) {
      one.target(data).ifPresent(target -> targets.put(one, target));
    }
    return targets;
  }
}
