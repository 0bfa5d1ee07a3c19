package io.shardhss.it.sh;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.model.data.Edits;
import io.shardhss.core.model.data.IdentitySet;
import io.shardhss.core.model.data.RepositoryData;
import io.shardhss.core.model.data.SequenceNumber;
import io.shardhss.core.model.data.ServiceData;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.diameter.sh.ShMessage;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.Result;
import io.shardhss.diameter.xml.ShDataWriter;
import io.shardhss.it.fixture.Documents;
import io.shardhss.it.fixture.EmbeddedNode;
import io.shardhss.it.fixture.SampleSubscriber;
import io.shardhss.it.fixture.ScriptedPeer;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.LocalNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** TS 29.329 §7.1, and TS 29.229 §7.2. */
class FeaturesIT {
  private static final List<DataReference> BOTH =
      List.of(DataReference.REPOSITORY_DATA, DataReference.DSAI);

  private final LocalNode node = TestBed.node();
  private ScriptedPeer server;
  private SampleSubscriber customer;

  @BeforeEach
  void provision() throws IOException {
    server = ScriptedPeer.server(node);
    customer = new SampleSubscriber(node.api(), server.name());
  }

  @AfterEach
  void close() throws IOException {
    server.close();
  }

  @Test
  void everyAnswerListsAllFeaturesAndOneThatIsUnknownMayBeOfferedButNotReliedOn()
      throws IOException {
    Packet plain = server.pull(customer.sip);
    plain.avps().remove(Attribute.SUPPORTED_FEATURES);
    List<ShMessage> answers =
        List.of(
            server.ask(plain),
            server.ask(with(server.pull(customer.sip), 0x11, false)),
            server.ask(with(server.pull(customer.sip), 0x11, true)));
    assertThat(answers)
        .map(ShMessage::result)
        .containsExactly(Result.SUCCESS, Result.SUCCESS, Result.FEATURE_UNSUPPORTED);
    assertThat(answers)
        .map(answer -> answer.packet().avps().one(Attribute.SUPPORTED_FEATURES))
        .allMatch(
            field ->
                !field.isMandatory() && field.group().one(Attribute.FEATURE_LIST).number() == 15);
  }

  @Test
  void whatNeedsAFeatureIsRefusedWithoutIt() throws IOException {
    Topic sets = Topic.of(DataReference.IMS_PUBLIC_IDENTITY);
    for (List<Topic> topics :
        List.of(
            List.of(Topic.item(EmbeddedNode.SERVICE), Topic.item(new ServiceIndication("other"))),
            List.of(sets.with(IdentitySet.ALL), sets.with(IdentitySet.ALIAS)),
            List.of(Topic.of(DataReference.IMSI), Topic.of(DataReference.MSISDN)))) {
      assertThat(
              server
                  .ask(with(server.requests().pull(customer.sip, topics, Set.of()), 14, false))
                  .result())
          .isEqualTo(Result.AVP_OCCURS_TOO_MANY_TIMES);
    }
    assertThat(server.ask(with(both(0, "tag", false), 4, false)).result())
        .as("Enhance without Update-Eff")
        .isEqualTo(Result.AVP_OCCURS_TOO_MANY_TIMES);
  }

  @Test
  void anAdditionalMsisdnNeedsItsFeature() throws IOException {
    assertThat(
            Documents.brief(
                server.ask(
                    with(
                        server
                            .requests()
                            .pull("9" + customer.msisdn, Topic.of(DataReference.MSISDN)),
                        7,
                        false))))
        .isEqualTo("PublicIdentifiers(MSISDN(" + customer.msisdn + "))");
  }

  @Test
  void anUpdateOfBothEntitiesIsWholeOrNothingAndNamesWhatFailed() throws IOException {
    Avps stale = server.ask(both(5, "tag", false)).packet().avps();
    assertThat(Result.in(stale)).isEqualTo(Result.TRANSPARENT_DATA_OUT_OF_SYNC);
    assertThat(stale.one(Attribute.DATA_REFERENCE).number()).isZero();
    assertThat(
            stale.one(Attribute.REPOSITORY_DATA_ID).group().one(Attribute.SEQUENCE_NUMBER).number())
        .isEqualTo(5);
    Avps untagged = server.ask(both(0, "other", false)).packet().avps();
    assertThat(Result.in(untagged)).isEqualTo(Result.DSAI_NOT_AVAILABLE);
    assertThat(untagged.one(Attribute.DATA_REFERENCE).number()).isEqualTo(19);
    assertThat(read(server))
        .isEqualTo(
            "RepositoryData(ServiceIndication(svc)SequenceNumber(0))Sh-IMS-Data([[DSAI(DSAI-Tag(tag)DSAI-Value(0))]])");

    Packet first = both(0, "tag", false);
    server.pipeline(
        List.of(
            first, server.change(customer.sip, 1, "between"), both(2, "tag", true), first.again()));
    assertThat(Stream.generate(server::nextAnswer).limit(4).map(ShMessage::result))
        .containsOnly(Result.SUCCESS);
    assertThat(read(server)).contains("SequenceNumber(2)ServiceData(true)", "DSAI-Value(0)");
  }

  @Test
  void aReaderNeverSeesHalfOfAnUpdate() throws IOException {
    server.ask(both(0, "tag", true));
    try (ScriptedPeer reader =
        new ScriptedPeer(node.diameter(), server.origin().host().name()).greet()) {
      for (int sequence = 1; sequence <= 60; sequence++) {
        server.write(both(sequence, "tag", sequence % 2 == 0).encode());
        for (int reads = 0; reads < 3; reads++) {
          assertThat(read(reader))
              .matches(".*\\(true\\).*Value\\(0\\).*|.*\\(false\\).*Value\\(1\\).*");
        }
        assertThat(server.nextAnswer().result()).isEqualTo(Result.SUCCESS);
      }
    }
  }

  @Test
  void ofSeveralSubscriptionsAllStandOrNone() throws IOException {
    Topic state = Topic.of(DataReference.IMS_USER_STATE);
    assertThat(
            server
                .ask(
                    server
                        .requests()
                        .subscribe(customer.sip, List.of(state, Topic.item(EmbeddedNode.SERVICE))))
                .result())
        .isEqualTo(Result.SUBS_DATA_ABSENT);
    server.ask(server.requests().subscribe(customer.inWildcardedImpu, List.of(state)));
    customer.register(customer.sip, "NOT_REGISTERED");
    customer.register(customer.inWildcardedImpu, "NOT_REGISTERED");
    assertThat(server.reply(Result.SUCCESS).user()).isEqualTo(customer.inWildcardedImpu);
  }

  @Test
  void withoutNotifEffOneWatchedSetIsInPublicIdentifiersAndSeveralInTheirOwnElements()
      throws IOException {
    Topic sets = Topic.of(DataReference.IMS_PUBLIC_IDENTITY);
    server.ask(
        with(
            server.requests().subscribe(customer.psi, List.of(sets.with(IdentitySet.ALL))),
            0,
            false));
    customer.edit("-room", "-hall");
    assertThat(Documents.brief(server.reply(Result.SUCCESS)))
        .startsWith("PublicIdentifiers(")
        .contains("-hall");
    server.ask(
        with(
            server.requests().subscribe(customer.psi, List.of(sets.with(IdentitySet.IMPLICIT))),
            0,
            false));
    customer.edit("-hall", "-room");
    assertThat(Documents.brief(server.reply(Result.SUCCESS))).startsWith("[AllIdentities(");
  }

  /** The item says in words what the DSAI is set to. */
  private Packet both(int sequence, String tag, boolean active) {
    RepositoryData item =
        new RepositoryData(
            EmbeddedNode.SERVICE,
            new SequenceNumber(sequence),
            new ServiceData(String.valueOf(active), Map.of()));
    return server
        .requests()
        .update(
            customer.sip,
            BOTH,
            1,
            ShDataWriter.update(List.of(item), new Edits(null, Map.of(tag, active), null, null)));
  }

  private String read(ScriptedPeer reader) throws IOException {
    return Documents.brief(
        reader.ask(
            reader
                .requests()
                .pull(
                    customer.sip,
                    List.of(
                        Topic.item(EmbeddedNode.SERVICE),
                        Topic.of(DataReference.DSAI).with(server.name()).tagged("tag")),
                    Set.of())));
  }

  private static Packet with(Packet request, int features, boolean reliedOn) {
    request
        .avps()
        .remove(Attribute.SUPPORTED_FEATURES)
        .add(
            Attribute.SUPPORTED_FEATURES,
            new Avps()
                .add(Attribute.VENDOR_ID, Attribute.TGPP)
                .add(Attribute.FEATURE_LIST_ID, 1)
                .add(Attribute.FEATURE_LIST, features)
                .encode(),
            reliedOn);
    return request;
  }
}
