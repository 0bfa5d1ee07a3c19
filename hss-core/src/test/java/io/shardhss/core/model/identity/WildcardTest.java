package io.shardhss.core.model.identity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardhss.core.model.value.InvalidValueException;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** TS 23.003 §13.4A and §13.5. */
class WildcardTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          sip:chatlist!.*!@example.com     ~ sip:chatlist42@example.com   ~ true
          sip:chatlist!.*!@example.com     ~ sip:chatlist!1@example.com   ~ true
          sip:chatlist!.*!@example.com     ~ sip:chatlist@EXAMPLE.com;lr  ~ true
          sip:chatlist!.*!@example.com     ~ sip:chatlist42@exampleXcom   ~ false
          sip:chatlist!.*!@example.com     ~ sips:chatlist42@example.com  ~ false
          sip:a.b![0-9]{2}!+c@x            ~ sip:a.b42+c@x                ~ true
          sip:a.b![0-9]{2}!+c@x            ~ sip:aXb42+c@x                ~ false
          sip:a.b![0-9]{2}!+c@x            ~ sip:a.b421+c@x               ~ false
          sip:ab!.*!ba@x                   ~ sip:aba@x                    ~ false
          sip:a!b!c|d!@x                   ~ sip:ab!c@x                   ~ true
          sip:a!b!c|d!@x                   ~ sip:ad@x                     ~ true
          sip:![^@]+!@x                    ~ sip:anybody@x                ~ true
          sip:!\\*[[:digit:]]+#!@x         ~ sip:*21%23@x                 ~ true
          sip:!^rooms?-.*$!@x              ~ sip:room-1@x                 ~ true
          tel:+1-555![0-9]{4}!             ~ tel:+1(555)0100;npdi         ~ true
          tel:+1555![0-9]{4}!              ~ tel:+15550                   ~ false
          """)
  void theExpressionLiesBetweenTheOutermostMarksAndAllElseIsLiteral(
      String pattern, String uri, boolean covered) {
    Wildcard wildcard = wildcard(pattern);
    PublicIdentity identity = new PublicIdentity(uri);
    assertThat(wildcard.covers(identity)).isEqualTo(covered);
    assertThat(!covered || Anchor.all(identity).contains(wildcard.anchor())).isTrue();
    assertThat(wildcard(wildcard.name()).name()).isEqualTo(wildcard.name());
  }

  @Property(seed = "23003", tries = 3000)
  void aWildcardThatCoversAnIdentityIsFoundByOneOfItsAnchors(
      @ForAll("literal") String prefix,
      @ForAll("expression") String expression,
      @ForAll("literal") String middle,
      @ForAll("literal") String suffix) {
    PublicIdentity identity = new PublicIdentity("sip:u" + prefix + middle + suffix + "@x");
    Wildcard wildcard = wildcard("sip:u" + prefix + "!" + expression + "!" + suffix + "@x");
    assertThat(wildcard.covers(identity)).isEqualTo(Pattern.matches(expression, middle));
    assertThat(!wildcard.covers(identity) || Anchor.all(identity).contains(wildcard.anchor()))
        .isTrue();
  }

  @Provide
  Arbitrary<String> literal() {
    return Arbitraries.of("a", "b", "é", "a".repeat(47))
        .list()
        .ofMaxSize(3)
        .map(parts -> String.join("", parts));
  }

  @Provide
  Arbitrary<String> expression() {
    return Arbitraries.of("a", "b", "a*", "b?", "a+", "a{0,2}", ".*", "(a|b)", "a|b", "[ab]")
        .list()
        .ofMinSize(1)
        .ofMaxSize(3)
        .map(parts -> String.join("", parts));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "(",
        "[a",
        "*",
        "(a)\\1",
        "((a{1000}){1000}){1000}",
        "a{1000}{1000}",
        "(a{99}b){99}"
      })
  void aFaultyOrBoundlessExpressionIsRefused(String expression) {
    assertThatThrownBy(() -> wildcard("sip:!" + expression + "!@x"))
        .isInstanceOf(InvalidValueException.class);
  }

  /** A matcher that backtracks would not finish. */
  @Test
  void anExpressionThatInvitesBacktrackingIsMatchedAllTheSame() {
    assertThat(
            wildcard("sip:!(.*a){30}b!@x")
                .covers(new PublicIdentity("sip:" + "a".repeat(1000) + "@x")))
        .isFalse();
  }

  @Test
  void theSpanWithTheMostLiteralTextOrTheFewestNumbersComesFirst() {
    assertThat(
            IdentityPattern.covering(
                new PublicIdentity("tel:+15550142"),
                Stream.of(
                    wildcard("tel:+1!.*!"),
                    range("15550000-15559999"),
                    wildcard("tel:+15550!.*!"),
                    range("15550140-15550149"),
                    range("15550143-15550149"),
                    range("1555014-1555015"))))
        .containsExactly("15550140-15550149", "tel:+15550!.*!", "15550000-15559999", "tel:+1!.*!");
  }

  @Property(seed = "23003")
  void aRangeCoversItsNumbersAndIsFoundByThem(
      @ForAll("number") int one, @ForAll("number") int other, @ForAll("number") int asked) {
    NumberRange range = range(Math.min(one, other) + "-" + Math.max(one, other));
    PublicIdentity number = new PublicIdentity("tel:+" + asked);
    boolean inside = asked >= Math.min(one, other) && asked <= Math.max(one, other);
    assertThat(range.covers(number)).isEqualTo(inside);
    assertThat(!inside || Anchor.all(number).contains(range.anchor())).isTrue();
  }

  @Provide
  Arbitrary<Integer> number() {
    return Arbitraries.integers().between(1985, 2015);
  }

  private static Wildcard wildcard(String uri) {
    return new Wildcard(new PublicIdentity(uri));
  }

  private static NumberRange range(String text) {
    return NumberRange.parse(text).orElseThrow();
  }
}
