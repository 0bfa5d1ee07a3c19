package io.shardhss.cluster.journal;

import static java.util.Objects.requireNonNull;

import com.datastax.oss.driver.api.core.cql.Row;
import com.datastax.oss.driver.api.core.data.ByteUtils;
import java.io.NotSerializableException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import org.apache.pekko.actor.ActorSystem;
import org.apache.pekko.serialization.SerializationExtension;
import org.apache.pekko.serialization.SerializerWithStringManifest;

/** An entry or a snapshot as it is stored: the name of its format, and its bytes. */
public record Serialized(String manifest, ByteBuffer bytes) {
  /** The identifier of the serializer that reads these formats. It is stored in every row. */
  public static final int SERIALIZER = 29328;

  /** The serializer with that identifier. */
  public static SerializerWithStringManifest serializerOf(ActorSystem system) {
    return (SerializerWithStringManifest)
        SerializationExtension.get(system).serializerByIdentity().apply(SERIALIZER);
  }

  public static Serialized of(Object value, SerializerWithStringManifest serializer) {
    return new Serialized(serializer.manifest(value), ByteBuffer.wrap(serializer.toBinary(value)));
  }

  /** The manifest is in the given column of the row, and the bytes are in the next. */
  public static Serialized in(Row row, int column) {
    return new Serialized(
        requireNonNull(row.getString(column)), requireNonNull(row.getByteBuffer(column + 1)));
  }

  @SuppressWarnings({
    "unchecked",
    "TypeParameterUnusedInFormals"
  }) // A table and a persistence id have one type of content.
  <T> T read(SerializerWithStringManifest serializer) {
    try {
      return (T) serializer.fromBinary(ByteUtils.getArray(bytes), manifest);
    } catch (NotSerializableException unknown) {
      throw new UncheckedIOException(unknown);
    }
  }
}
