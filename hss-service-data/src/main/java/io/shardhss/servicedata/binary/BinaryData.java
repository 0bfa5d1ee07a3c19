package io.shardhss.servicedata.binary;

import static io.shardhss.servicedata.value.ServiceDataException.require;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.servicedata.value.Content;
import io.shardhss.servicedata.value.Located;
import io.shardhss.servicedata.value.Range;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The datasets under one Service-Indication, in their order. */
public record BinaryData(List<Dataset> datasets) implements Content {
  public static final BinaryData EMPTY = new BinaryData(List.of());

  private static final String UNKNOWN = "unknownDatasets";

  public BinaryData {
    datasets = List.copyOf(datasets);
    for (Kind<?> kind : Kind.ALL) {
      require(
          datasets.stream().filter(one -> one.identifier() == kind.identifier()).count() <= 1,
          () -> Kind.title(kind.identifier()) + " occurs twice");
    }
  }

  public static BinaryData fromBase64(String text) {
    return fromBytes(Base64Text.decode(Content.limited(text)));
  }

  public static BinaryData fromBytes(byte[] bytes) {
    require(bytes.length > 0, () -> "the data holds no dataset");
    ByteBuffer data = ByteBuffer.wrap(bytes);
    List<Dataset> datasets = new ArrayList<>();
    Set<Integer> known = new HashSet<>();
    while (data.hasRemaining()) {
      int origin = data.position();
      Dataset dataset = next(data);
      require(
          dataset instanceof UnknownDataset || known.add(dataset.identifier()),
          () ->
              Input.place(Kind.title(dataset.identifier()), "dataset_identifier", origin, 0)
                  + ": the dataset occurs twice");
      datasets.add(dataset);
    }
    return new BinaryData(datasets);
  }

  /** §6.4.1. */
  private static Dataset next(ByteBuffer data) {
    int origin = data.position();
    int left = data.remaining();
    String title = left < 2 ? "a dataset" : Kind.title(data.getChar(origin));
    require(
        left >= Dataset.HEADER,
        () ->
            Input.place(title, "DATASET_HEADER", origin, 0)
                + ": the data is truncated after "
                + left
                + " of its 4 bytes");
    int identifier = data.getChar(origin);
    int length = data.getChar(origin + 2);
    String claim = Input.place(title, "dataset_length", origin, 2) + ": " + length + " bytes ";
    require(length <= left, () -> claim + "are announced, but the data is truncated after " + left);
    require(length >= Dataset.HEADER, () -> claim + "are too few for the header");
    require(length % 4 == 0, () -> claim + "are not aligned to four");
    byte[] bytes = new byte[length];
    data.get(bytes);
    return Kind.of(identifier)
        .map(kind -> kind.read(ByteBuffer.wrap(bytes), origin))
        .orElseGet(
            () ->
                new UnknownDataset(
                    identifier, Octets.of(Arrays.copyOfRange(bytes, Dataset.HEADER, length))));
  }

  public static BinaryData fromJson(JsonNode document) {
    Located json = new Located(document).only(keys());
    List<Dataset> datasets = new ArrayList<>();
    for (String name : json.names()) {
      for (Kind<?> kind : Kind.ALL) {
        if (kind.key().equals(name)) {
          json.find(name).map(kind::fromJson).ifPresent(datasets::add);
        }
      }
    }
    for (Located item : json.items(UNKNOWN)) {
      item.only(List.of("identifier", "content", "position"));
      int identifier = item.get("identifier").as(UnknownDataset.IDENTIFIERS);
      Octets content = Octets.of(item.get("content"));
      int position =
          item.find("position")
              .map(given -> given.as(new Range(0, Integer.MAX_VALUE)))
              .orElse(Integer.MAX_VALUE);
      datasets.add(
          Math.min(position, datasets.size()),
          item.make(() -> new UnknownDataset(identifier, content)));
    }
    json.require(!datasets.isEmpty(), "holds no dataset");
    return new BinaryData(datasets);
  }

  /** The fields that its JSON may have. */
  public static List<String> keys() {
    return Stream.concat(Kind.ALL.stream().map(Kind::key), Stream.of(UNKNOWN)).toList();
  }

  public <D extends Dataset> Optional<D> find(Class<D> type) {
    return datasets.stream().filter(type::isInstance).map(type::cast).findFirst();
  }

  /** A copy with a dataset in place of the first with its identifier, or else at the end. */
  public BinaryData with(Dataset dataset) {
    List<Dataset> all = new ArrayList<>(datasets);
    int index = all.stream().map(Dataset::identifier).toList().indexOf(dataset.identifier());
    if (index < 0) {
      all.add(dataset);
    } else {
      all.set(index, dataset);
    }
    return new BinaryData(all);
  }

  public BinaryData without(Class<? extends Dataset> type) {
    return new BinaryData(datasets.stream().filter(one -> !type.isInstance(one)).toList());
  }

  public byte[] bytes() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    datasets.forEach(dataset -> out.writeBytes(dataset.bytes()));
    return out.toByteArray();
  }

  /** Base64 on one line, which decoders of RFC 2045 and of RFC 4648 both read. */
  @Override
  public String text() {
    return Base64.getEncoder().encodeToString(bytes());
  }

  @Override
  public ObjectNode json() {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    for (int position = 0; position < datasets.size(); position++) {
      Dataset dataset = datasets.get(position);
      Optional<Kind<?>> kind = Kind.of(dataset.identifier());
      if (kind.isPresent()) {
        json.set(kind.get().key(), dataset.json());
      } else {
        json.withArrayProperty(UNKNOWN).add(dataset.json().put("position", position));
      }
    }
    return json;
  }
}
