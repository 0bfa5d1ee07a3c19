package io.shardhss.servicedata.binary;

import com.fasterxml.jackson.databind.JsonNode;
import io.shardhss.servicedata.value.Located;
import io.shardhss.servicedata.value.ServiceDataException;
import io.shardhss.servicedata.value.Type;
import java.util.Optional;

/** A run of bits in the fixed part. Bit 31 is the first of its tuple. */
final class Bits<S, T> extends Field<S, T> {
  private final int high;
  private final int low;
  private final Type.Coded<T> type;

  Bits(String name, int offset, int high, int low, Type.Coded<T> type, T initial) {
    super(name, offset, initial);
    this.high = high;
    this.low = low;
    this.type = type;
  }

  @Override
  int mask() {
    return (-1 >>> (31 - high)) & (-1 << low);
  }

  @Override
  boolean isVariable() {
    return false;
  }

  @Override
  Optional<T> read(Input in, int tuple, String path) {
    long code = Integer.toUnsignedLong(in.word(tuple) & mask()) >>> low;
    return Optional.of(
        ServiceDataException.at(in.place(path, tuple + (31 - high) / 8), () -> type.decode(code)));
  }

  @Override
  void write(Output out, int tuple, T value) {
    out.set(tuple, type.encode(value) << low);
  }

  @Override
  T check(T value) {
    return type.check(value);
  }

  @Override
  T fromJson(Located json) {
    return json.as(type);
  }

  @Override
  JsonNode toJson(T value) {
    return type.toJson(value);
  }
}
