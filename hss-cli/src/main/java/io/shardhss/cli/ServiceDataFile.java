package io.shardhss.cli;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.shardhss.core.model.value.InvalidValueException;
import io.shardhss.diameter.xml.XmlText;
import io.shardhss.server.config.TextFiles;
import io.shardhss.servicedata.Indication;
import io.shardhss.servicedata.value.Content;
import io.shardhss.servicedata.value.ServiceDataException;
import java.nio.file.Path;
import java.util.Optional;

/** A file of service data, as base64, XML or JSON, however an editor has saved it. */
final class ServiceDataFile {
  /** JSON takes several times the room of the data that it describes. */
  private static final int MAX_BYTES = 16 * Content.MAX_LENGTH;

  private static final JsonMapper JSON =
      JsonMapper.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  private ServiceDataFile() {}

  static Content read(Path file, Optional<Indication> indication) {
    String text = text(TextFiles.bytes(file, MAX_BYTES));
    if (!text.stripLeading().startsWith("{")) {
      return indication.map(one -> one.decode(text)).orElseGet(() -> Indication.decodeAny(text));
    }
    JsonNode json = json(text);
    return indication.map(one -> one.fromJson(json)).orElseGet(() -> Indication.fromAnyJson(json));
  }

  private static String text(byte[] bytes) {
    try {
      return XmlText.decode(bytes);
    } catch (InvalidValueException wrong) {
      throw new ServiceDataException(String.valueOf(wrong.getMessage()));
    }
  }

  private static JsonNode json(String text) {
    try {
      return JSON.readTree(text);
    } catch (JsonProcessingException wrong) {
      JsonLocation at = wrong.getLocation();
      throw new ServiceDataException(
          "the JSON is wrong"
              + (at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr())
              + ": "
              + String.valueOf(wrong.getOriginalMessage()).replaceFirst(" ?\\(start marker.*", ""));
    }
  }
}
