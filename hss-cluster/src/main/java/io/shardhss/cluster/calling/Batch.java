package io.shardhss.cluster.calling;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardhss.cluster.entity.EntityCall;
import io.shardhss.cluster.entity.Reply;
import java.io.NotSerializableException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.pekko.actor.ActorRef;
import org.apache.pekko.serialization.SerializerWithStringManifest;

/**
 * The calls and answers that one node has gathered for another. A remote message costs several
 * times as much as a read, so they share one.
 *
 * @param from the inbox that takes the answers to its calls
 * @param items each {@link Call}, {@link Answer} or other message as its manifest, its length and
 *     its bytes
 */
public record Batch(ActorRef from, ByteBuffer items) {
  /** A call. Its id comes back with the {@link Answer}. */
  public record Call(long id, EntityCall call) {}

  /** The reply to the {@link Call} with this id. */
  public record Answer(long id, Reply reply) {}

  static byte[] encode(Object item, SerializerWithStringManifest serializer) {
    byte[] manifest = serializer.manifest(item).getBytes(UTF_8);
    byte[] bytes = serializer.toBinary(item);
    return ByteBuffer.allocate(1 + manifest.length + Integer.BYTES + bytes.length)
        .put((byte) manifest.length)
        .put(manifest)
        .putInt(bytes.length)
        .put(bytes)
        .array();
  }

  /** An item that cannot be read costs no other its turn. */
  List<Object> decode(SerializerWithStringManifest serializer, Consumer<Exception> onFailure) {
    List<Object> decoded = new ArrayList<>();
    ByteBuffer rest = items.duplicate();
    while (rest.hasRemaining()) {
      byte[] manifest = new byte[rest.get()];
      byte[] bytes = new byte[rest.get(manifest).getInt()];
      rest.get(bytes);
      try {
        decoded.add(serializer.fromBinary(bytes, new String(manifest, UTF_8)));
      } catch (NotSerializableException | RuntimeException failure) {
        onFailure.accept(failure);
      }
    }
    return decoded;
  }
}
