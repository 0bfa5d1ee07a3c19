package io.shardhss.servicedata.value;

import static io.shardhss.servicedata.value.ServiceDataException.quote;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.Comparator;
import java.util.Currency;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** A currency by its number in ISO 4217, or 0 for none. JSON gives its letters, if it has any. */
public final class Currencies implements Type.Coded<Integer> {
  public static final Currencies ISO_4217 = new Currencies();

  private static final Range NUMBERS = new Range(0, 999);

  private Currencies() {}

  /** Some numbers have been given twice: a currency that a country uses comes first. */
  public static Optional<String> letters(int number) {
    return Stream.concat(
            Stream.of(Locale.getISOCountries())
                .map(country -> Currency.getInstance(new Locale("", country)))
                .filter(Objects::nonNull),
            Currency.getAvailableCurrencies().stream()
                .sorted(Comparator.comparing(Currency::getCurrencyCode)))
        .filter(currency -> number > 0 && currency.getNumericCode() == number)
        .map(Currency::getCurrencyCode)
        .findFirst();
  }

  public static Optional<Integer> number(String letters) {
    return Currency.getAvailableCurrencies().stream()
        .filter(currency -> currency.getCurrencyCode().equalsIgnoreCase(letters))
        .map(Currency::getNumericCode)
        .filter(number -> number > 0)
        .findFirst();
  }

  @Override
  public Integer parse(String xml) {
    return NUMBERS.parse(xml);
  }

  @Override
  public String print(Integer value) {
    return NUMBERS.print(value);
  }

  @Override
  public Integer fromJson(JsonNode json) {
    return json.isTextual()
        ? number(json.textValue())
            .orElseThrow(
                () ->
                    new ServiceDataException(
                        "must be a currency such as EUR, or its number, not "
                            + quote(json.textValue())))
        : NUMBERS.fromJson(json);
  }

  @Override
  public JsonNode toJson(Integer value) {
    return letters(value).<JsonNode>map(TextNode::valueOf).orElseGet(() -> NUMBERS.toJson(value));
  }

  @Override
  public Integer decode(long code) {
    return NUMBERS.decode(code);
  }

  @Override
  public int encode(Integer value) {
    return value;
  }
}
