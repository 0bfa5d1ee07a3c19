package io.shardhss.servicedata.value;

import static io.shardhss.servicedata.value.ServiceDataException.quote;
import static io.shardhss.servicedata.value.ServiceDataException.require;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * One of some constants. JSON names it in lower case with hyphens; its code is its position.
 *
 * @param words what XML calls each
 */
public record Choice<E extends Enum<E>>(List<E> constants, List<String> words)
    implements Type.Coded<E> {
  public Choice {
    constants = List.copyOf(constants);
    words = List.copyOf(words);
  }

  /** XML uses the same names as JSON. */
  public static <E extends Enum<E>> Choice<E> named(Class<E> type) {
    List<E> constants = List.of(type.getEnumConstants());
    return new Choice<>(constants, constants.stream().map(Choice::name).toList());
  }

  /** XML uses the codes. */
  public static <E extends Enum<E>> Choice<E> numbered(Class<E> type) {
    List<E> constants = List.of(type.getEnumConstants());
    return new Choice<>(
        constants, IntStream.range(0, constants.size()).mapToObj(Integer::toString).toList());
  }

  public static String name(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  @Override
  public E parse(String xml) {
    return find(words, xml);
  }

  @Override
  public String print(E value) {
    return words.get(constants.indexOf(find(names(), name(value))));
  }

  @Override
  public E fromJson(JsonNode json) {
    return find(names(), json.asText().toLowerCase(Locale.ROOT).replace('_', '-'));
  }

  @Override
  public JsonNode toJson(E value) {
    return TextNode.valueOf(name(value));
  }

  @Override
  public E decode(long code) {
    require(
        code < constants.size(),
        () -> "must be from 0 to " + (constants.size() - 1) + " " + names() + ", not " + code);
    return constants.get((int) code);
  }

  @Override
  public int encode(E value) {
    return constants.indexOf(value);
  }

  private List<String> names() {
    return constants.stream().map(Choice::name).toList();
  }

  private E find(List<String> known, String word) {
    require(known.contains(word), () -> "must be one of " + known + ", not " + quote(word));
    return constants.get(known.indexOf(word));
  }
}
