package io.shardhss.servicedata.value;

import static io.shardhss.servicedata.value.ServiceDataException.quote;
import static io.shardhss.servicedata.value.ServiceDataException.require;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;

/**
 * A string that matches a regular expression.
 *
 * @param meaning the expression in words
 */
public record Text(String expression, String meaning) implements Type<String> {
  public static final Text ANY = new Text("\\P{Cs}*", "Unicode text");

  @Override
  public String parse(String xml) {
    require(xml.matches(expression), () -> "must be " + meaning + ", not " + quote(xml));
    return xml;
  }

  @Override
  public String print(String value) {
    return value;
  }

  @Override
  public String fromJson(JsonNode json) {
    require(json.isTextual(), () -> "must be a string");
    return parse(json.textValue());
  }

  @Override
  public JsonNode toJson(String value) {
    return TextNode.valueOf(value);
  }
}
