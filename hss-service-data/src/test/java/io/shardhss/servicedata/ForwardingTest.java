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
  void aRuleForSomeCallersIsListedAndAGeneralOneGoesBeforeIt() {
    assertThat(Forwarding.NO_REPLY.target(services)).contains("sip:desk@ims.test");
    XmlData changed = (XmlData) Forwarding.NO_REPLY.to(services, "tel:1");
    assertThat(changed.root().parts(MmtelServices.DIVERSION_RULES))
        .map(rule -> rule.find(Rule.ID).orElseThrow())
        .containsExactly("busy", "cfnr-2", "cfnr");
    assertThat(Forwarding.NO_REPLY.target(changed)).contains("tel:1");
    assertThat(Forwarding.NO_REPLY.target(Forwarding.NO_REPLY.stop(changed))).isEmpty();
  }

  @Test
  void aRuleForVoiceCallsIsTheForwardingItself() {
    XmlData voice = Vectors.diversion(rule("voice", "<no-answer/><media>audio</media>", "tel:1"));
    assertThat(Forwarding.NO_REPLY.target(voice)).contains("tel:1");
    assertThat(Forwarding.NO_REPLY.to(voice, "tel:2").text())
        .isEqualTo(voice.text().replace("tel:1", "tel:2"));
    assertThat(Forwarding.NO_REPLY.stop(voice).text()).contains("<rule-deactivated/><no-answer/>");
  }

  @Test
  void anExceptionBeforeTheGeneralRuleStaysAndNoRuleBehindItTakesOver() {
    XmlData three =
        Vectors.diversion(
            rule("video", "<busy/><media>video</media>", "tel:1")
                + rule("all", "<busy/>", "tel:2")
                + rule("spare", "<busy/>", "tel:3"));
    assertThat(Forwarding.BUSY.target(three)).contains("tel:2");
    assertThat(Forwarding.BUSY.to(three, "tel:4").text()).contains("tel:1").doesNotContain("tel:2");
    assertThat(Forwarding.BUSY.target(Forwarding.BUSY.stop(three))).isEmpty();
  }

  @Test
  void aRuleWithoutATargetForwardsNothingUntilItGetsOne() {
    XmlData empty =
        Vectors.diversion(
            "<cp:rule id='always'><cp:conditions/></cp:rule>" + rule("engaged", "<busy/>", ""));
    assertThat(targets(empty)).isEmpty();
    assertThat(
            ((XmlData) Forwarding.UNCONDITIONAL.to(empty, "tel:1"))
                .root()
                .parts(MmtelServices.DIVERSION_RULES))
        .map(rule -> rule.find(Rule.TARGET).orElseThrow())
        .containsExactly("tel:1", "");
  }

  @Test
  void aRuleThatTakesAllCallsAndForwardsNoneHidesThoseBehindItUntilOneIsSet() {
    XmlData hidden =
        Vectors.diversion(
            "<cp:rule id='always'><cp:conditions/></cp:rule>"
                + rule("engaged", "<busy/>", "tel:1"));
    assertThat(targets(hidden)).isEmpty();
    assertThat(targets(Forwarding.BUSY.to(hidden, "tel:2")))
        .containsExactly(Map.entry(Forwarding.BUSY, "tel:2"));
  }

  private static String rule(String id, String conditions, String target) {
    return "<cp:rule id='%s'><cp:conditions>%s</cp:conditions><cp:actions><forward-to><target>%s</target></forward-to></cp:actions></cp:rule>"
        .formatted(id, conditions, target);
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
