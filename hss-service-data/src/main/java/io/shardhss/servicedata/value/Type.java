package io.shardhss.servicedata.value;

import com.fasterxml.jackson.databind.JsonNode;

/** The values of a field, and how XML and JSON write them. */
public interface Type<T> {
  T parse(String xml);

  String print(T value);

  T fromJson(JsonNode json);

  JsonNode toJson(T value);

  /** Refuses a value that is out of range. */
  default T check(T value) {
    return parse(print(value));
  }

  /** A type that the binary option writes as a number. */
  interface Coded<T> extends Type<T> {
    T decode(long code);

    int encode(T value);
  }
}
