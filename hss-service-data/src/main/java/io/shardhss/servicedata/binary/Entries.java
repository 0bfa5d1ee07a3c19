package io.shardhss.servicedata.binary;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.shardhss.servicedata.value.Located;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The offset of a list, and the number of its entries (§6.4.4.6, §6.4.5.6). */
final class Entries<S, E extends Struct<E>> extends Field<S, List<E>> {
  private final Layout<E> entry;

  Entries(String name, int offset, Layout<E> entry) {
    super(name, offset, List.of());
    this.entry = entry;
  }

  @Override
  Optional<List<E>> read(Input in, int tuple, String path) {
    return in.follow(tuple, entry.size, path)
        .map(
            span ->
                IntStream.range(0, span.length() / entry.size)
                    .mapToObj(
                        i -> entry.read(in, span.start() + i * entry.size, path + "[" + i + "]."))
                    .toList());
  }

  /** The whole list comes before the first string that it points to. */
  @Override
  void write(Output out, int tuple, List<E> entries) {
    out.point(tuple, entries.size());
    int start = out.append(new byte[entries.size() * entry.size]);
    for (int i = 0; i < entries.size(); i++) {
      entry.write(out, start + i * entry.size, entries.get(i));
    }
  }

  @Override
  List<E> check(List<E> entries) {
    return List.copyOf(entries);
  }

  @Override
  List<E> fromJson(Located json) {
    return json.items().stream().map(item -> entry.fromJson(item, false)).toList();
  }

  @Override
  JsonNode toJson(List<E> entries) {
    return JsonNodeFactory.instance.arrayNode().addAll(entries.stream().map(E::json).toList());
  }
}
