package io.shardhss.cluster.format;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.KeyDeserializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;

/** A Jackson module for the types that are written as plain text, as values and as keys. */
final class TextValues {
  private final SimpleModule module = new SimpleModule(UUID.randomUUID().toString());

  <T> TextValues add(Class<T> type, Function<T, String> write, Function<String, T> read) {
    module.addSerializer(
        type,
        new JsonSerializer<>() {
          @Override
          public void serialize(T value, JsonGenerator out, SerializerProvider unused)
              throws IOException {
            out.writeString(write.apply(value));
          }
        });
    module.addKeySerializer(
        type,
        new JsonSerializer<>() {
          @Override
          public void serialize(T value, JsonGenerator out, SerializerProvider unused)
              throws IOException {
            out.writeFieldName(write.apply(value));
          }
        });
    module.addDeserializer(
        type,
        new JsonDeserializer<>() {
          @Override
          public T deserialize(JsonParser in, DeserializationContext unused) throws IOException {
            return read.apply(in.getText());
          }
        });
    module.addKeyDeserializer(
        type,
        new KeyDeserializer() {
          @Override
          public Object deserializeKey(String key, DeserializationContext unused) {
            return read.apply(key);
          }
        });
    return this;
  }

  /** A sealed type and its kinds, which its text tells apart. */
  <T> TextValues addFamily(Class<T> family, Function<T, String> write, Function<String, T> read) {
    Stream.of(family.getPermittedSubclasses())
        .forEach(kind -> addKind(kind.asSubclass(family), write, read));
    return add(family, write, read);
  }

  private <T, K extends T> void addKind(
      Class<K> kind, Function<T, String> write, Function<String, T> read) {
    add(kind, write::apply, text -> kind.cast(read.apply(text)));
  }

  SimpleModule module() {
    return module;
  }
}
