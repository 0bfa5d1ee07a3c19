package io.shardhss.servicedata.xml;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.shardhss.servicedata.value.ServiceDataException;
import io.shardhss.servicedata.value.Type;

/** The content of an element that speaks by being there. In JSON it is {@code true}. */
enum Mark implements Type<String> {
  TYPE;

  @Override
  public String parse(String xml) {
    return xml;
  }

  @Override
  public String print(String value) {
    return value;
  }

  @Override
  public String fromJson(JsonNode json) {
    ServiceDataException.require(
        json.isBoolean() || json.isTextual(), () -> "must be true or false");
    return json.isTextual() ? json.textValue() : "";
  }

  @Override
  public JsonNode toJson(String value) {
    return value.isEmpty() ? BooleanNode.TRUE : TextNode.valueOf(value);
  }
}
