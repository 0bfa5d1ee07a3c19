package io.shardhss.core.model.identity;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpellingsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          <sip:alice@ims.test>                      | sip:alice@ims.test
          "Alice A." <sip:alice@ims.test>;tag=7     | sip:alice@ims.test
          \u00a0alice\u200b                         | alice
          tel:+1 555 0123                           | +15550123
          <TEL:+1-555-0123;npdi>                    | +15550123
          sip:+1-555-0123@ims.test;user=phone       | +15550123
          001 555 0123                              | +15550123
          \u202a+1\u00a0555\u20110123\u202c         | +15550123
          +1\u202f555\u20130123                     | +15550123
          ＋１５５５０１２３                        | +15550123
          +44 (0)20 7946 0000                       | +442079460000
          8900 1010 0000 0004 019F                  | 8900101000000004019F
          """)
  void whatWasMeantIsAmongTheSpellings(String typed, String meant) {
    assertThat(Spellings.of(typed)).startsWith(typed).contains(meant);
  }

  @Test
  void digitsThatBeginWithTwoZerosAreAnImsiBeforeTheyAreANumber() {
    assertThat(Spellings.of("001 01 0000000001"))
        .containsExactly("001 01 0000000001", "001010000000001", "+1010000000001");
  }

  @Test
  void otherCasesComeAfterTheTextAsItIs() {
    assertThat(Spellings.inAnyCase("aNN.lee"))
        .containsExactly("aNN.lee", "ann.lee", "Ann.Lee", "ANN.LEE");
  }

  @Test
  void aNameThatHoldsDigitsIsNoNumber() {
    assertThat(Spellings.of("room 1-2")).containsExactly("room 1-2");
  }
}
