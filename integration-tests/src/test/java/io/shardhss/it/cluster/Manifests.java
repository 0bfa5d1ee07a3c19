package io.shardhss.it.cluster;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import java.util.List;
import java.util.Objects;
import java.util.stream.StreamSupport;
import org.yaml.snakeyaml.Yaml;

/** Kubernetes objects, read into a client library's types so that an unknown field is an error. */
record Manifests(List<HasMetadata> all) {
  private static final ObjectMapper STRICT =
      new ObjectMapper()
          .setAnnotationIntrospector(
              new JacksonAnnotationIntrospector() {
                @Override
                public Boolean hasAnySetter(Annotated member) {
                  return false;
                }
              });

  static Manifests parse(String yaml) {
    KubernetesSerialization kinds = new KubernetesSerialization();
    return new Manifests(
        StreamSupport.stream(new Yaml().loadAll(yaml).spliterator(), false)
            .filter(Objects::nonNull)
            .map(STRICT::<JsonNode>valueToTree)
            .<HasMetadata>map(
                object ->
                    (HasMetadata)
                        STRICT.convertValue(
                            object,
                            kinds.getRegisteredKubernetesResource(
                                object.get("apiVersion").asText(), object.get("kind").asText())))
            .toList());
  }

  <T extends HasMetadata> T get(Class<T> kind, String name) {
    return all.stream()
        .filter(object -> kind.isInstance(object) && object.getMetadata().getName().equals(name))
        .map(kind::cast)
        .findFirst()
        .orElseThrow();
  }
}
