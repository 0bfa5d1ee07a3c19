package io.shardhss.servicedata.binary;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.servicedata.value.ServiceDataException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The immutable values of a dataset, or of an entry in one of its lists. */
public abstract class Struct<S extends Struct<S>> {
  final State<S> state;

  /**
   * @param values lacks a variable field that is not provided
   */
  record State<S extends Struct<S>>(
      Layout<S> layout, Map<Field<S, ?>, Object> values, Reserved reserved) {}

  Struct(State<S> state) {
    this.state = state;
  }

  /** A string or a list that is not provided is empty. */
  public <T> T get(Field<S, T> field) {
    return find(field).orElse(field.initial);
  }

  /** A copy with one value changed. Reserved bits stay as they are. */
  public <T> S with(Field<S, T> field, T value) {
    Map<Field<S, ?>, Object> values = new HashMap<>(state.values());
    values.put(field, ServiceDataException.at(field.name, () -> field.check(value)));
    return state.layout().make(values, state.reserved());
  }

  public ObjectNode json() {
    return state.layout().toJson(this);
  }

  @SuppressWarnings("unchecked") // A field holds only values of its own type.
  <T> Optional<T> find(Field<S, T> field) {
    return Optional.ofNullable((T) state.values().get(field));
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof Struct<?> struct && state.equals(struct.state);
  }

  @Override
  public final int hashCode() {
    return state.hashCode();
  }

  @Override
  public final String toString() {
    return json().toString();
  }
}
