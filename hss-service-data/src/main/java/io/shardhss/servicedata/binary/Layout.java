package io.shardhss.servicedata.binary;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.servicedata.value.Choice;
import io.shardhss.servicedata.value.Flag;
import io.shardhss.servicedata.value.Located;
import io.shardhss.servicedata.value.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * The table of a dataset's fields, or of a list entry's. The class {@code S} fills it once, as it
 * is loaded. A bit that no field takes is reserved.
 */
final class Layout<S extends Struct<S>> {
  /** The bytes of the fixed part. */
  final int size;

  private final Function<Struct.State<S>, S> constructor;
  private final List<Field<S, ?>> fields = new ArrayList<>();
  private final Map<Integer, Integer> reservedBits = new TreeMap<>();

  /** The fields start at the offset {@code first}. */
  Layout(int first, int size, Function<Struct.State<S>, S> constructor) {
    this.size = size;
    this.constructor = constructor;
    for (int tuple = first; tuple < size; tuple += 4) {
      reservedBits.put(tuple, -1);
    }
  }

  Field<S, Boolean> flag(String name, int tuple, int high, int low, boolean initial) {
    return bits(name, tuple, high, low, Flag.BOOLEAN, initial);
  }

  /** A choice in two bits. */
  <E extends Enum<E>> Field<S, E> choice(String name, int tuple, int high, E initial) {
    return bits(name, tuple, high, high - 1, Choice.named(initial.getDeclaringClass()), initial);
  }

  <T> Field<S, T> bits(String name, int tuple, int high, int low, Type.Coded<T> type, T initial) {
    return add(new Bits<>(name, tuple, high, low, type, initial));
  }

  /** Strings are written in the order in which they are added. */
  Field<S, String> text(String name, int tuple) {
    return add(new Pointer<>(name, tuple));
  }

  <E extends Struct<E>> Field<S, List<E>> list(String name, int tuple, Layout<E> entry) {
    return add(new Entries<>(name, tuple, entry));
  }

  private <T> Field<S, T> add(Field<S, T> field) {
    fields.add(field);
    reservedBits.computeIfPresent(
        field.offset, (tuple, free) -> free == field.mask() ? null : free & ~field.mask());
    return field;
  }

  S make(Map<Field<S, ?>, Object> values, Reserved reserved) {
    return constructor.apply(new Struct.State<>(this, Map.copyOf(values), reserved));
  }

  S blank() {
    Map<Field<S, ?>, Object> values = new HashMap<>();
    fields.forEach(field -> values.put(field, field.initial));
    return make(values, Reserved.NONE);
  }

  /** Reads a whole dataset. */
  S read(Input in) {
    Struct.State<S> fixed = read(in, 0, "").state;
    return make(fixed.values(), new Reserved(fixed.reserved().words(), in.extension(), in.tail()));
  }

  S read(Input in, int start, String prefix) {
    Map<Field<S, ?>, Object> values = new HashMap<>();
    for (Field<S, ?> field : fields) {
      field
          .read(in, start + field.offset, prefix + field.name)
          .ifPresent(value -> values.put(field, value));
    }
    Map<Integer, Integer> words = new HashMap<>();
    reservedBits.forEach((tuple, mask) -> words.put(tuple, in.word(start + tuple) & mask));
    return make(values, new Reserved(words, Octets.NONE, Octets.NONE));
  }

  /** Writes a whole dataset. */
  byte[] write(int identifier, Struct<S> dataset) {
    Output out = new Output(identifier);
    out.append(new byte[size - Dataset.HEADER]);
    out.append(dataset.state.reserved().extension().toArray());
    write(out, 0, dataset);
    out.append(dataset.state.reserved().tail().toArray());
    return out.finish();
  }

  void write(Output out, int start, Struct<S> struct) {
    struct.state.reserved().words().forEach((tuple, bits) -> out.set(start + tuple, bits));
    fields.forEach(field -> write(out, start, struct, field));
  }

  private <T> void write(Output out, int start, Struct<S> struct, Field<S, T> field) {
    struct.find(field).ifPresent(value -> field.write(out, start + field.offset, value));
  }

  /** A name with a dot stands in an object of its own. What is not provided is null. */
  ObjectNode toJson(Struct<S> struct) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    for (Field<S, ?> field : fields) {
      String group = group(field);
      (group.isEmpty() ? json : json.withObjectProperty(group))
          .set(member(field), toJson(struct, field));
    }
    struct.state.reserved().addTo(json);
    return json;
  }

  private <T> JsonNode toJson(Struct<S> struct, Field<S, T> field) {
    return struct.find(field).map(field::toJson).orElse(NullNode.instance);
  }

  /** A field that is left out has its default. {@code whole} tells a dataset from an entry. */
  S fromJson(Located json, boolean whole) {
    Map<String, List<String>> groups = new LinkedHashMap<>();
    for (Field<S, ?> field : fields) {
      groups.computeIfAbsent(group(field), unused -> new ArrayList<>()).add(member(field));
    }
    List<String> top = new ArrayList<>(requireNonNullElse(groups.remove(""), List.<String>of()));
    top.addAll(groups.keySet());
    top.add(Reserved.KEY);
    json.only(top);
    groups.forEach((group, members) -> json.find(group).ifPresent(given -> given.only(members)));

    Map<Field<S, ?>, Object> values = new HashMap<>();
    for (Field<S, ?> field : fields) {
      Located holder = group(field).isEmpty() ? json : json.field(group(field));
      if (!(field.isVariable() && holder.field(member(field)).json().isNull())) {
        values.put(
            field, holder.find(member(field)).<Object>map(field::fromJson).orElse(field.initial));
      }
    }
    return make(
        values,
        json.find(Reserved.KEY)
            .map(given -> Reserved.fromJson(given, reservedBits, whole))
            .orElse(Reserved.NONE));
  }

  private static String group(Field<?, ?> field) {
    return field.name.substring(0, Math.max(0, field.name.indexOf('.')));
  }

  private static String member(Field<?, ?> field) {
    return field.name.substring(field.name.indexOf('.') + 1);
  }
}
