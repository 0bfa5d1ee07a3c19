package io.shardhss.core.model.identity;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardhss.core.model.value.InvalidValueException;
import java.util.HexFormat;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PublicIdentityTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sip:alice@IMS.Test;transport=tcp          | sip:alice@ims.test
          SIP:Alice@ims.test                        | sip:Alice@ims.test
          sip:%61lice@ims.test?subject=x            | sip:alice@ims.test
          sip:+15550100@ims.test;user=phone         | sip:+15550100@ims.test
          sip:a%40b@ims.test                        | sip:a%40b@ims.test
          sip:é@ims.test                            | sip:%C3%A9@ims.test
          sips:alice@[2001:DB8::1]:5061             | sips:alice@[2001:db8::1]:5061
          sip:conference.ims.test;lr                | sip:conference.ims.test
          tel:+1-(555)-01.00;ext=3                  | tel:+15550100
          tel:70-42;phone-context=Example.com       | tel:7042;phone-context=example.com
          """)
  void aUriIsLookedUpInItsCanonicalForm(String written, String canonical) {
    assertThat(new PublicIdentity(written).uri()).isEqualTo(canonical);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "alice",
        "sip:",
        "sip:@ims.test",
        "sip:a b@ims.test",
        "sip:a%4@ims.test",
        "sip:a@",
        "tel:+",
        "tel:555abc",
        "tel:+1234567890123456",
        "mailto:a@b",
        "sip:a\n@b"
      })
  void whatIsNoSipOrTelUriIsRefused(String text) {
    assertThatThrownBy(() -> new PublicIdentity(text)).isInstanceOf(InvalidValueException.class);
  }

  @Property(seed = "29328", tries = 3000)
  void anyTextIsRefusedOrHasAFormThatIsItsOwnCanonicalForm(@ForAll("almostUris") String text) {
    PublicIdentity parsed;
    try {
      parsed = new PublicIdentity(text);
    } catch (InvalidValueException refusal) {
      assertThat(refusal.getMessage()).isNotBlank().doesNotContain("\n");
      return;
    }
    assertThat(new PublicIdentity(parsed.uri()).uri()).isEqualTo(parsed.uri());
  }

  @Property(seed = "29328", tries = 300)
  void escapingTheUserPartChangesNothing(@ForAll("users") String user) {
    String escaped = HexFormat.of().withPrefix("%").formatHex(user.getBytes(UTF_8));
    assertThat(new PublicIdentity("sip:" + escaped + "@ims.test"))
        .isEqualTo(new PublicIdentity("sip:" + user + "@ims.test"));
  }

  @Provide
  Arbitrary<String> almostUris() {
    Arbitrary<String> piece =
        Arbitraries.of(
            "a",
            "B",
            "@",
            "%",
            "%41",
            "%2f",
            ";",
            "?",
            "+",
            "1",
            "-",
            "(",
            ":",
            "5060",
            "[::1]",
            "é",
            "😀",
            "\n",
            ".",
            ";phone-context=");
    return Combinators.combine(
            Arbitraries.of("sip:", "SIPS:", "tel:", "tel:+", ""), piece.list().ofMaxSize(8))
        .as((scheme, pieces) -> scheme + String.join("", pieces));
  }

  @Provide
  Arbitrary<String> users() {
    return Arbitraries.strings()
        .withChars("abcXYZ019-_.!~*'()&=+$,;?/#é")
        .ofMinLength(1)
        .ofMaxLength(20);
  }

  @Test
  void onlyAGlobalNumberWithUserPhoneStandsForATelUri() {
    assertThat(PublicIdentity.numberIn("sip:+1-555-0100;npdi@ims.test;lr;User=Phone"))
        .contains(new PublicIdentity("tel:+15550100"));
    assertThat(PublicIdentity.numberIn("sip:+15550100@ims.test")).isEmpty();
    assertThat(PublicIdentity.numberIn("sip:5550100@ims.test;user=phone")).isEmpty();
  }
}
