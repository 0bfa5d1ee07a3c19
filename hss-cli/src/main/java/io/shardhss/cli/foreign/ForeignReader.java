package io.shardhss.cli.foreign;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Supplier;

/** The subscribers of another system's file, one at a time. */
public interface ForeignReader extends Closeable {
  /**
   * One subscriber.
   *
   * @param name tells it from the others on the same line, in messages; it never holds a key
   * @param item makes an item of a batch, or throws an {@code InvalidValueException}
   */
  record Entry(long line, String name, Supplier<ObjectNode> item) {}

  Optional<Entry> next() throws IOException;

  @Override
  default void close() throws IOException {}
}
