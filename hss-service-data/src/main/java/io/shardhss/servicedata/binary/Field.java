package io.shardhss.servicedata.binary;

import com.fasterxml.jackson.databind.JsonNode;
import io.shardhss.servicedata.value.Located;
import java.util.Optional;

/**
 * A field of the dataset or list entry {@code S}, with values of the type {@code T}. It lies within
 * one 4-byte tuple.
 */
public abstract sealed class Field<S, T> permits Bits, Pointer, Entries {
  final String name;
  final int offset;
  final T initial;

  Field(String name, int offset, T initial) {
    this.name = name;
    this.offset = offset;
    this.initial = initial;
  }

  /** The bits that it takes in its tuple. */
  int mask() {
    return -1;
  }

  /** Whether an offset of 0 can say that it is not provided (§6.3.6). */
  boolean isVariable() {
    return true;
  }

  /** Empty where it is not provided. */
  abstract Optional<T> read(Input in, int tuple, String path);

  abstract void write(Output out, int tuple, T value);

  abstract T check(T value);

  abstract T fromJson(Located json);

  abstract JsonNode toJson(T value);

  /** Its name in JSON and in errors. */
  @Override
  public String toString() {
    return name;
  }
}
