package io.shardhss.cluster.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.cluster.entity.Reply;
import io.shardhss.core.entity.Reason;
import io.shardhss.core.identity.HostName;
import io.shardhss.core.repository.DataRequest;
import io.shardhss.core.repository.DeliveryRequest;
import io.shardhss.core.repository.GroupEvent;
import io.shardhss.core.repository.GroupRequest;
import io.shardhss.core.repository.Item;
import io.shardhss.core.repository.Route;
import io.shardhss.core.repository.SequenceNumber;
import io.shardhss.core.repository.ServiceData;
import io.shardhss.core.settings.SettingsEvent;
import io.shardhss.core.settings.SettingsRequest;
import io.shardhss.core.subscriber.SubscriberEvent;
import io.shardhss.core.subscriber.SubscriberRequest;
import java.io.IOException;
import java.io.InputStream;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.pekko.actor.ActorSystem;
import org.apache.pekko.actor.ExtendedActorSystem;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FormatsTest {
  private static final ActorSystem SYSTEM = ActorSystem.create();
  private static final CborSerializer SERIALIZER = new CborSerializer((ExtendedActorSystem) SYSTEM);

  @AfterAll
  static void stop() {
    SYSTEM.terminate();
  }

  /**
   * Each line has a sample's name, its manifest and its bytes. Lines are added, and never changed.
   */
  static Stream<List<String>> frozen() throws IOException {
    try (InputStream file = FormatsTest.class.getResourceAsStream("frozen.txt")) {
      return new String(file.readAllBytes(), UTF_8).lines().map(line -> List.of(line.split(" ")));
    }
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("frozen")
  void whatWasStoredIsStillRead(List<String> line) throws IOException {
    assertThat(SERIALIZER.fromBinary(Base64.getDecoder().decode(line.get(2)), line.get(1)))
        .isEqualTo(Samples.stored().get(line.get(0)));
  }

  @Test
  void whatIsWrittenIsReadBack() throws IOException {
    for (Object sample : Samples.stored().values()) {
      assertThat(SERIALIZER.fromBinary(SERIALIZER.toBinary(sample), SERIALIZER.manifest(sample)))
          .isEqualTo(sample);
    }
  }

  @Test
  void everyStoredTypeHasAFrozenSample() throws IOException {
    Set<String> names = new HashSet<>();
    for (List<String> line : frozen().toList()) {
      names.addAll(
          Formats.mapper()
              .readTree(Base64.getDecoder().decode(line.get(2)))
              .findValuesAsText("type"));
    }
    assertThat(names).containsAll(TypeNames.STORED.keySet());
  }

  @Test
  void everyEventAndRequestHasAStableName() {
    assertThat(TypeNames.STORED.values())
        .containsAll(
            Stream.of(GroupEvent.class, SubscriberEvent.class, SettingsEvent.class)
                .flatMap(FormatsTest::leaves)
                .toList());
    assertThat(TypeNames.REQUESTS.values())
        .containsAll(
            Stream.of(GroupRequest.class, SubscriberRequest.class, SettingsRequest.class)
                .flatMap(FormatsTest::leaves)
                .toList());
  }

  @Test
  void anAnswerCrossesToAnotherNodeWithItsType() throws IOException {
    Item item = new Item(SequenceNumber.NEW, new ServiceData("<a/>", Map.of()));
    for (Reply reply :
        List.of(
            new Reply.Served(DataRequest.Read.class, Optional.of(item)),
            new Reply.Served(DataRequest.Read.class, Optional.empty()),
            new Reply.Served(
                DeliveryRequest.Remind.class, List.of(new Route(new HostName("as"), null))),
            new Reply.Served(SubscriberRequest.Begin.class, 7L),
            new Reply.Refused(Reason.USER_UNKNOWN, "why"))) {
      assertThat(SERIALIZER.fromBinary(SERIALIZER.toBinary(reply), SERIALIZER.manifest(reply)))
          .isEqualTo(reply);
    }
  }

  private static Stream<Class<?>> leaves(Class<?> type) {
    return type.isSealed()
        ? Stream.of(type.getPermittedSubclasses()).flatMap(FormatsTest::leaves)
        : Stream.of(type);
  }
}
