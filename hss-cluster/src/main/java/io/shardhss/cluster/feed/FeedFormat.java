package io.shardhss.cluster.feed;

import static java.util.Objects.requireNonNull;

import com.datastax.oss.driver.api.core.data.ByteUtils;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.shardhss.cluster.format.Formats;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The bytes of the feed's rows: CBOR, by the names of record components. */
final class FeedFormat {
  private static final ObjectMapper CBOR = Formats.mapper();

  private FeedFormat() {}

  static ByteBuffer write(Object value) {
    try {
      return ByteBuffer.wrap(CBOR.writeValueAsBytes(value));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  static <T> T read(@Nullable ByteBuffer bytes, Class<T> type) {
    try {
      return CBOR.readValue(ByteUtils.getArray(requireNonNull(bytes)), type);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
