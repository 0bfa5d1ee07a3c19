package io.shardhss.cluster.format;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.typesafe.config.Config;
import io.shardhss.cluster.calling.Batch;
import io.shardhss.cluster.entity.Message;
import io.shardhss.cluster.entity.Reply;
import io.shardhss.cluster.journal.JournalEntry;
import io.shardhss.cluster.journal.Replayed;
import io.shardhss.cluster.journal.Serialized;
import io.shardhss.cluster.membership.ClockCheck;
import io.shardhss.cluster.membership.MemberTraceLogs;
import io.shardhss.cluster.membership.VitalsQuery;
import io.shardhss.cluster.routing.RouterMessage;
import io.shardhss.core.entity.Request;
import io.shardhss.core.locating.port.ClusterStatus;
import io.shardhss.core.procedure.trace.TraceLog;
import java.io.IOException;
import java.io.NotSerializableException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.pekko.actor.ExtendedActorSystem;
import org.apache.pekko.serialization.Serialization;
import org.apache.pekko.serialization.SerializerWithStringManifest;

/** Puts {@link Formats} at Pekko's service. A manifest names a format and its version. */
public final class CborSerializer extends SerializerWithStringManifest {
  private static final String JOINS = "shardhss.joins";
  private static final Map<Class<?>, String> MANIFESTS =
      Map.ofEntries(
          Map.entry(JournalEntry.class, "entry.v1"),
          Map.entry(Replayed.class, "snapshot.v1"),
          Map.entry(Message.Locate.class, "locate.v1"),
          Map.entry(Message.Located.class, "located.v1"),
          Map.entry(Batch.class, "batch.v1"),
          Map.entry(Batch.Call.class, "call.v2"),
          Map.entry(Reply.Moved.class, "moved.v1"),
          Map.entry(Reply.Refused.class, "refused.v1"),
          Map.entry(Reply.Unavailable.class, "unavailable.v1"),
          Map.entry(RouterMessage.Presence.class, "presence.v2"),
          Map.entry(RouterMessage.Forward.class, "forward.v2"),
          Map.entry(RouterMessage.Forwarded.class, "forwarded.v2"),
          Map.entry(RouterMessage.ProbeRequest.class, "consult.v1"),
          Map.entry(RouterMessage.ProbeAnswer.class, "consulted.v1"),
          Map.entry(ClockCheck.Question.class, "clock.v1"),
          Map.entry(ClockCheck.Reading.class, "time.v1"),
          Map.entry(VitalsQuery.Question.class, "census.v1"),
          Map.entry(ClusterStatus.Vitals.class, "vitals.v1"),
          Map.entry(MemberTraceLogs.Trace.class, "trace.v1"),
          Map.entry(MemberTraceLogs.Refusals.class, "refusals.v1"),
          Map.entry(MemberTraceLogs.Forget.class, "forget-traces.v1"),
          Map.entry(TraceLog.Excerpt.class, "excerpt.v1"));

  private final ObjectMapper mapper = Formats.mapper();
  private final Map<Class<?>, String> manifests = new HashMap<>(MANIFESTS);
  private final Map<String, JavaType> types = new HashMap<>();
  private final Map<String, Class<?>> served = new HashMap<>();

  public CborSerializer(ExtendedActorSystem system) {
    mapper.registerModule(
        new TextValues()
            .add(
                org.apache.pekko.actor.ActorRef.class,
                Serialization::serializedActorPath,
                path -> system.provider().resolveActorRef(path))
            .module());
    MANIFESTS.forEach((type, manifest) -> types.put(manifest, mapper.constructType(type)));
    // A served request is answered with the bare value, whose type the request declares.
    TypeNames.REQUESTS.forEach(
        (name, request) -> {
          String manifest = "served." + name;
          manifests.put(request, manifest);
          served.put(manifest, request);
          types.put(manifest, mapper.constructType(request).findTypeParameters(Request.class)[1]);
        });
    Config config = system.settings().config();
    if (config.hasPath(JOINS) && config.getBoolean(JOINS)) {
      prepare();
    }
  }

  /**
   * Jackson loads its classes and inspects a type when it first meets it. In a node that has joined
   * a cluster, that would happen on the threads that also carry the heartbeats.
   */
  private void prepare() {
    Stream.concat(types.values().stream(), served.values().stream().map(mapper::constructType))
        .forEach(
            type -> {
              mapper.readerFor(type);
              mapper.writerFor(type);
            });
  }

  @Override
  public int identifier() {
    return Serialized.SERIALIZER;
  }

  @Override
  public String manifest(Object message) {
    Object content = message instanceof Batch.Answer answer ? answer.reply() : message;
    return requireNonNull(
        manifests.get(
            content instanceof Reply.Served reply ? reply.request() : content.getClass()));
  }

  /** An answer is its id, and then its reply. */
  @Override
  public byte[] toBinary(Object message) {
    try {
      if (message instanceof Batch.Answer answer) {
        byte[] reply =
            answer.reply() instanceof Reply.Served served
                ? mapper.writerFor(types.get(manifest(answer))).writeValueAsBytes(served.value())
                : mapper.writeValueAsBytes(answer.reply());
        return ByteBuffer.allocate(Long.BYTES + reply.length)
            .putLong(answer.id())
            .put(reply)
            .array();
      }
      return mapper.writeValueAsBytes(message);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  @Override
  public Object fromBinary(byte[] bytes, String manifest) throws NotSerializableException {
    JavaType type = types.get(manifest);
    if (type == null) {
      throw new NotSerializableException("this release does not know the format " + manifest);
    }
    try {
      Class<?> request = served.get(manifest);
      if (request == null && !type.isTypeOrSubTypeOf(Reply.class)) {
        return mapper.readValue(bytes, type);
      }
      Object value = mapper.readValue(bytes, Long.BYTES, bytes.length - Long.BYTES, type);
      return new Batch.Answer(
          ByteBuffer.wrap(bytes).getLong(),
          request == null ? (Reply) value : new Reply.Served(request, value));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
