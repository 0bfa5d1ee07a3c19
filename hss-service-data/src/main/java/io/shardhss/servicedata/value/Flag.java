package io.shardhss.servicedata.value;

import static io.shardhss.servicedata.value.ServiceDataException.quote;
import static io.shardhss.servicedata.value.ServiceDataException.require;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;

/** A truth value, with its two words in XML. */
public record Flag(String no, String yes) implements Type.Coded<Boolean> {
  public static final Flag BOOLEAN = new Flag("false", "true");

  @Override
  public Boolean parse(String xml) {
    if (equals(BOOLEAN) && xml.matches("[01]")) {
      return xml.equals("1");
    }
    require(
        xml.equals(no) || xml.equals(yes),
        () -> "must be " + yes + " or " + no + ", not " + quote(xml));
    return xml.equals(yes);
  }

  @Override
  public String print(Boolean value) {
    return value ? yes : no;
  }

  @Override
  public Boolean fromJson(JsonNode json) {
    require(json.isBoolean(), () -> "must be true or false");
    return json.booleanValue();
  }

  @Override
  public JsonNode toJson(Boolean value) {
    return BooleanNode.valueOf(value);
  }

  @Override
  public Boolean decode(long code) {
    require(code <= 1, () -> "must be 0 or 1, not " + code);
    return code == 1;
  }

  @Override
  public int encode(Boolean value) {
    return value ? 1 : 0;
  }
}
