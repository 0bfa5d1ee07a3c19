package io.shardhss.diameter.sh;

import io.shardhss.core.model.data.Push;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.core.model.settings.PeerRole;
import io.shardhss.core.model.value.InvalidValueException;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.AvpField;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.xml.ShDataReader;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Says which data a message is about, such as "RepositoryData forwarding". It takes any message.
 */
public final class DataLabels {
  private static final int MAX_WORDS = 16;

  /** A longer one is not read a second time, since refusing must stay cheap. */
  private static final int MAX_DOCUMENT = 16 << 10;

  private DataLabels() {}

  public static String of(Topic topic) {
    Push push = topic.push();
    if (push != null) {
      return push.kind().role() == PeerRole.CSCF
          ? "implicit set " + push.scope().replaceFirst("^set:", "")
          : push.kind().name();
    }
    return words(
        Stream.of(topic.reference().label(), topic.service(), topic.tag())
            .filter(Objects::nonNull)
            .map(Object::toString));
  }

  /** Of a UDR or an SNR. */
  public static String asked(Avps request) {
    Stream<String> keys =
        Stream.of(Attribute.SERVICE_INDICATION, Attribute.DSAI_TAG)
            .flatMap(key -> request.all(key).stream())
            .map(UserIdentities::shown);
    boolean stop =
        request.all(Attribute.SUBS_REQ_TYPE).stream().anyMatch(type -> type.number() == 1);
    return words(Stream.concat(references(request), keys)) + (stop ? " (unsubscribe)" : "");
  }

  /** Of a PUR, whose keys are in its document. */
  public static String updated(Avps request) {
    return words(
        Stream.concat(
            references(request),
            request.all(Attribute.USER_DATA).stream().limit(1).flatMap(DataLabels::services)));
  }

  private static Stream<String> services(AvpField document) {
    byte[] xml = document.bytes();
    try {
      return xml.length > MAX_DOCUMENT
          ? Stream.empty()
          : ShDataReader.read(xml).items().stream().map(item -> item.service().name());
    } catch (InvalidValueException malformed) {
      return Stream.empty();
    }
  }

  private static Stream<String> references(Avps request) {
    return request.all(Attribute.DATA_REFERENCE).stream().map(field -> label(field.number()));
  }

  private static String label(long number) {
    return Stream.of(DataReference.values())
        .filter(reference -> reference.number() == number)
        .map(DataReference::label)
        .findFirst()
        .orElse(Long.toString(number));
  }

  private static String words(Stream<String> words) {
    return words.limit(MAX_WORDS).collect(Collectors.joining(" "));
  }
}
