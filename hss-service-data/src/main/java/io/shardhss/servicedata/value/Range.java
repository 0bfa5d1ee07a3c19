package io.shardhss.servicedata.value;

import static io.shardhss.servicedata.value.ServiceDataException.quote;
import static io.shardhss.servicedata.value.ServiceDataException.require;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.IntNode;

/** A whole number between two bounds, which it may equal. */
public record Range(int min, int max) implements Type.Coded<Integer> {
  @Override
  public Integer parse(String xml) {
    require(xml.matches("[+-]?[0-9]{1,18}"), () -> complaint(quote(xml)));
    return decode(Long.parseLong(xml));
  }

  @Override
  public String print(Integer value) {
    return value.toString();
  }

  @Override
  public Integer fromJson(JsonNode json) {
    require(
        json.canConvertToExactIntegral() && json.canConvertToLong(),
        () -> complaint(json.isTextual() ? "a string" : quote(json.toString())));
    return decode(json.longValue());
  }

  @Override
  public JsonNode toJson(Integer value) {
    return IntNode.valueOf(value);
  }

  @Override
  public Integer decode(long code) {
    require(code >= min && code <= max, () -> complaint(Long.toString(code)));
    return (int) code;
  }

  @Override
  public int encode(Integer value) {
    return value;
  }

  private String complaint(String given) {
    return "must be a whole number from " + min + " to " + max + ", not " + given;
  }
}
