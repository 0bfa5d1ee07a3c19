package io.shardhss.cluster.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.shardhss.cluster.calling.Batch;
import io.shardhss.cluster.entity.EntityCall;
import io.shardhss.cluster.entity.Reply;
import io.shardhss.core.entity.Request;
import io.shardhss.core.entity.group.DataRequest;
import io.shardhss.core.entity.group.MembershipRequest;
import io.shardhss.core.entity.group.StoredItem;
import io.shardhss.core.entity.subscriber.ChangeRequest;
import io.shardhss.core.entity.subscriber.ims.ImsEvent;
import io.shardhss.core.entity.subscriber.ims.Registration;
import io.shardhss.core.entity.watcher.DeliveryRequest;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.data.SequenceNumber;
import io.shardhss.core.model.data.ServiceData;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.data.ShFeature;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.Route;
import io.shardhss.core.model.network.NetworkState;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.core.procedure.provisioning.NetworkRequest;
import io.shardhss.core.procedure.sh.PrepareIntent;
import io.shardhss.core.procedure.sh.ShQuery;
import io.shardhss.core.procedure.sh.ShRequest;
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
    JavaClasses core =
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.shardhss.core");
    assertThat(TypeNames.STORED.values()).containsAll(implementers(core, Event.class));
    assertThat(TypeNames.REQUESTS.values()).containsAll(implementers(core, Request.class));
  }

  private static List<Class<?>> implementers(JavaClasses classes, Class<?> type) {
    List<Class<?>> found =
        classes.stream()
            .filter(each -> !each.isInterface() && each.isAssignableTo(type))
            .<Class<?>>map(JavaClass::reflect)
            .toList();
    assertThat(found).isNotEmpty();
    return found;
  }

  @Test
  void anAnswerCrossesToAnotherNodeWithItsType() throws IOException {
    StoredItem item = new StoredItem(SequenceNumber.NEW, new ServiceData("<a/>", Map.of()));
    for (Reply reply :
        List.of(
            new Reply.Served(
                DataRequest.Read.class, List.of(item.under(new ServiceIndication("svc")))),
            new Reply.Served(MembershipRequest.DecideIntent.class, Optional.empty()),
            new Reply.Served(ShRequest.Pull.class, ActivitySamples.reading()),
            new Reply.Served(
                DeliveryRequest.Remind.class, List.of(new Route(new HostName("as"), null))),
            new Reply.Served(ChangeRequest.Begin.class, 7L),
            new Reply.Refused(
                Reason.USER_UNKNOWN, "why", Topic.of(DataReference.DSAI).tagged("tag")))) {
      Batch.Answer answer = new Batch.Answer(-7, reply);
      assertThat(SERIALIZER.fromBinary(SERIALIZER.toBinary(answer), SERIALIZER.manifest(answer)))
          .isEqualTo(answer);
    }
  }

  @Test
  void everyRequestOfTheCoreNetworkCrossesAndSoDoesItsAnswer() throws IOException {
    for (Map.Entry<Request<?, ?>, Object> exchange : CoreSamples.exchanges().entrySet()) {
      for (Object message :
          List.of(
              new Batch.Call(6, new EntityCall(1, "x", exchange.getKey(), Author.API, 5)),
              new Batch.Answer(
                  6, new Reply.Served(exchange.getKey().getClass(), exchange.getValue())))) {
        assertThat(
                SERIALIZER.fromBinary(SERIALIZER.toBinary(message), SERIALIZER.manifest(message)))
            .isEqualTo(message);
      }
    }
  }

  @Test
  void everyKindOfValueCrosses() {
    assertThat(ActivitySamples.reading().data())
        .<Class<?>>map(Object::getClass)
        .containsExactlyInAnyOrderElementsOf(leaves(Datum.class).toList());
  }

  @Test
  void aRequestCrossesWithTheRequestInsideIt() throws IOException {
    ShQuery query =
        new ShQuery(
            Samples.SERVER,
            Samples.NUMBER,
            Samples.SIP,
            "name",
            List.of(ActivitySamples.TOPIC),
            Set.of(ShFeature.UPDATE_EFF),
            4);
    for (Request<?, ?> request :
        List.<Request<?, ?>>of(
            new PrepareIntent(new ShRequest.Edit(query, ActivitySamples.EDITS, 7), Samples.GROUP),
            new DataRequest.CarryOut(1, new DataRequest.Browse(Samples.SIP)),
            new NetworkRequest.Register(
                new ImsEvent.RegistrationChanged(
                    Samples.SIP, ActivitySamples.ID, Registration.Status.NOT_REGISTERED, null)),
            new NetworkRequest.Report(
                ActivitySamples.ID, NetworkState.NOTHING, ActivitySamples.NETWORK))) {
      Batch.Call call = new Batch.Call(6, new EntityCall(1, "x", request, Author.API, 5));
      assertThat(SERIALIZER.fromBinary(SERIALIZER.toBinary(call), SERIALIZER.manifest(call)))
          .isEqualTo(call);
    }
  }

  private static Stream<Class<?>> leaves(Class<?> type) {
    return type.isSealed()
        ? Stream.of(type.getPermittedSubclasses()).flatMap(FormatsTest::leaves)
        : Stream.of(type);
  }
}
