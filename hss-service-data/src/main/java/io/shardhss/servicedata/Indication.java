package io.shardhss.servicedata;

import static io.shardhss.servicedata.value.ServiceDataException.quote;
import static io.shardhss.servicedata.value.ServiceDataException.require;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.servicedata.binary.BinaryData;
import io.shardhss.servicedata.binary.FaMember;
import io.shardhss.servicedata.binary.FaPilot;
import io.shardhss.servicedata.binary.Mmtel;
import io.shardhss.servicedata.schema.Camel;
import io.shardhss.servicedata.schema.Groups;
import io.shardhss.servicedata.schema.MmtelServices;
import io.shardhss.servicedata.schema.Odb;
import io.shardhss.servicedata.schema.SharedData;
import io.shardhss.servicedata.schema.SimservsDocument;
import io.shardhss.servicedata.value.Content;
import io.shardhss.servicedata.value.ServiceDataException;
import io.shardhss.servicedata.xml.Declaration;
import io.shardhss.servicedata.xml.Node;
import io.shardhss.servicedata.xml.XmlData;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The Service-Indications that TS 29.364 defines, each with the form of its data. */
public enum Indication {
  MMTEL_BINARY("MMTEL-PSTN-ISDN-CS-BINARY"),
  MMTEL_EXTENSION_BINARY("MMTEL-EXTENSION-BINARY-1"),
  MMTEL_SERVICES("MMTEL-Services"),
  GROUP("IMS-GROUP"),
  GROUP_MEMBER("IMS-GROUP-MEMBER"),
  ODB("IMS-ODB-Information"),
  CAMEL("IMS-CAMEL-Services"),
  SHARED_DATA("SHARED-REPOSITORY-DATA-IDENTIFICATION");

  private static final String SIMSERVS = "simservs";

  private final String text;

  Indication(String text) {
    this.text = text;
  }

  /** Case matters, as it does on Sh. */
  public static Optional<Indication> named(String serviceIndication) {
    return Stream.of(values()).filter(one -> one.text.equals(serviceIndication)).findFirst();
  }

  /**
   * Decodes data whose Service-Indication is not known. Its datasets may be any. It may also be a
   * phone's {@link SimservsDocument}.
   */
  public static Content decodeAny(String text) {
    if (!text.stripLeading().startsWith("<") || text.stripLeading().startsWith("<![")) {
      return binary(text);
    }
    String root = XmlData.rootName(text);
    if (root.equals(SIMSERVS)) {
      return XmlData.parse(SimservsDocument.SCHEMA, text, Map.of());
    }
    return withRoot(element -> element.name().getLocalPart().equals(root))
        .orElseThrow(
            () -> new ServiceDataException("TS 29.364 has no document named " + quote(root)))
        .decode(text);
  }

  /** Reads the JSON of any data. */
  public static Content fromAnyJson(JsonNode json) {
    if (json.has(SIMSERVS)) {
      return XmlData.fromJson(SimservsDocument.SCHEMA, json);
    }
    return withRoot(element -> json.has(element.key()))
        .map(indication -> indication.fromJson(json))
        .orElseGet(() -> BinaryData.fromJson(json));
  }

  /** Decodes what stood between the tags of ServiceData. */
  public Content decode(String text) {
    return decode(text, Map.of());
  }

  /** {@code namespaces} are those declared around the text, by their prefixes. */
  public Content decode(String text, Map<String, String> namespaces) {
    return schema()
        .<Content>map(schema -> XmlData.parse(schema, text, namespaces))
        .orElseGet(() -> complete(binary(text)));
  }

  public Content fromJson(JsonNode json) {
    return schema()
        .<Content>map(schema -> XmlData.fromJson(schema, json))
        .orElseGet(() -> complete(BinaryData.fromJson(json)));
  }

  /** The JSON that a first edit starts from. */
  public ObjectNode blank() {
    return switch (this) {
      case MMTEL_BINARY -> BinaryData.EMPTY.with(Mmtel.BLANK).json();
      case MMTEL_SERVICES -> MmtelServices.BLANK.json();
      default -> JsonNodeFactory.instance.objectNode();
    };
  }

  /** Applies a JSON merge patch (RFC 7396) to the JSON of some data. */
  public Content patch(ObjectNode json, JsonNode patch) {
    Content patched = fromJson(merge(json.deepCopy(), patch));
    return this == MMTEL_SERVICES && !json.path("mmtelServices").has("cdiv")
        ? ((XmlData) patched).edit(MmtelServices::withBufferTimer)
        : patched;
  }

  /** A plain value leaves the unknown parts of its element alone. */
  private static JsonNode merge(JsonNode target, JsonNode patch) {
    if (!patch.isObject()) {
      return target instanceof ObjectNode element && element.has("value") && patch.isValueNode()
          ? element.set("value", patch)
          : patch;
    }
    ObjectNode merged =
        target instanceof ObjectNode object ? object : JsonNodeFactory.instance.objectNode();
    for (Map.Entry<String, JsonNode> field : patch.properties()) {
      if (field.getValue().isNull()) {
        merged.remove(field.getKey());
      } else {
        merged.set(field.getKey(), merge(merged.path(field.getKey()), field.getValue()));
      }
    }
    return merged;
  }

  /** The binary option has none. */
  private Optional<Node> schema() {
    return switch (this) {
      case MMTEL_BINARY, MMTEL_EXTENSION_BINARY -> Optional.empty();
      case MMTEL_SERVICES -> Optional.of(MmtelServices.SCHEMA);
      case GROUP -> Optional.of(Groups.MEMBERS.schema());
      case GROUP_MEMBER -> Optional.of(Groups.MEMBERSHIPS.schema());
      case ODB -> Optional.of(Odb.SCHEMA);
      case CAMEL -> Optional.of(Camel.SCHEMA);
      case SHARED_DATA -> Optional.of(SharedData.SCHEMA);
    };
  }

  private static Optional<Indication> withRoot(Predicate<Declaration> test) {
    return Stream.of(values())
        .filter(one -> one.schema().map(XmlData::documentElement).filter(test).isPresent())
        .findFirst();
  }

  /** §6.2.3. */
  private BinaryData complete(BinaryData data) {
    if (this == MMTEL_BINARY) {
      require(data.find(Mmtel.class).isPresent(), () -> text + " must hold dataset 1 (mmtel)");
    } else {
      require(
          data.find(FaPilot.class).isPresent() || data.find(FaMember.class).isPresent(),
          () -> text + " must hold dataset 3 (faPilot) or dataset 4 (faMember)");
    }
    return data;
  }

  /** Base64 may stand in CDATA, and its line ends may be references. */
  private static BinaryData binary(String text) {
    boolean markup = text.contains("&#") || text.stripLeading().startsWith("<");
    return BinaryData.fromBase64(markup ? XmlData.characters(text) : text);
  }

  /** The Service-Indication. */
  @Override
  public String toString() {
    return text;
  }
}
