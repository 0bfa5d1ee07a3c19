package io.shardhss.core.model.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Map;

/**
 * Opaque data, character for character as it stood between its tags.
 *
 * @param namespaces the prefixes that the content uses but that were declared around it
 */
public record ServiceData(String content, Map<String, String> namespaces) {

  public ServiceData {
    namespaces = Map.copyOf(namespaces);
  }

  /** The size of the content in UTF-8. */
  public long bytes() {
    return content.getBytes(UTF_8).length;
  }

  public long namespaceBytes() {
    long bytes = 0;
    for (Map.Entry<String, String> binding : namespaces.entrySet()) {
      bytes += (binding.getKey() + binding.getValue()).getBytes(UTF_8).length;
    }
    return bytes;
  }
}
