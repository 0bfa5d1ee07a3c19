package io.shardhss.it.sh;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.model.data.Edits;
import io.shardhss.core.model.data.IdentitySet;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.diameter.sh.ShMessage;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Result;
import io.shardhss.diameter.xml.ShDataWriter;
import io.shardhss.it.fixture.Documents;
import io.shardhss.it.fixture.EmbeddedNode;
import io.shardhss.it.fixture.SampleSubscriber;
import io.shardhss.it.fixture.ScriptedPeer;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.LocalNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** TS 29.328 §6.1.4.1, for what a subscriber holds. */
class NotificationsIT {
  private final LocalNode node = TestBed.node();
  private final List<String> documents = new ArrayList<>();
  private ScriptedPeer watcher;
  private SampleSubscriber customer;

  @BeforeEach
  void provision() throws IOException {
    watcher = ScriptedPeer.server(node);
    customer = new SampleSubscriber(node.api(), watcher.name());
  }

  @AfterEach
  void close() throws IOException {
    watcher.close();
  }

  @Test
  void everySubscribableValueIsToldWhenItChangesAndWhenItIsRemoved() throws Exception {
    watch(
        customer.sip,
        Stream.of(11, 16, 21, 22, 23, 28, 29, 33, 35)
            .map(DataReference::numbered)
            .map(Topic::of)
            .toArray(Topic[]::new));
    watch(customer.psi, Topic.of(DataReference.S_CSCF_NAME));
    told(() -> customer.register(customer.sip, "NOT_REGISTERED"), "Sh-IMS-Data(IMSUserState(0))");
    told(() -> customer.register(customer.psi, "NOT_REGISTERED"), "Sh-IMS-Data(SCSCFName())");
    told(
        () -> customer.edit("'charging': \\{.*?}", "'charging': {'primaryOnline': 'aaa://new'}"),
        "Sh-IMS-Data(ChargingInformation(PrimaryEventChargingFunctionName(aaa://new)))");
    told(
        () -> customer.edit("'charging': \\{.*?}", "'charging': null"),
        "Sh-IMS-Data(ChargingInformation())");
    told(() -> customer.edit("'<trace/>'", "null"), "Sh-IMS-Data([[[ServiceLevelTraceInfo()]]])");
    told(
        () -> customer.edit("Level': 2", "Level': 0"),
        "Sh-IMS-Data([[[ServicePriorityLevel(0)]]])");
    told(() -> customer.edit("Level': 0", "Level': null"), "Sh-IMS-Data([[[]]])");
    told(
        () -> customer.edit("wps", "ets"),
        "Sh-IMS-Data([[[[ExtendedPriority(PriorityNamespace(ets)PriorityLevel(1))]]]])");
    told(
        () -> customer.report("{'ipBinding': {'ipv6Prefix': '2001:db8::/64'}}"),
        "Sh-IMS-Data([[[IPv4Address()IPv6Prefix(2001:db8::/64)IPv6InterfaceIdentifier()]]])");
    told(
        () -> customer.report("{'ipBinding': null}"),
        "Sh-IMS-Data([[[IPv4Address()IPv6Prefix()IPv6InterfaceIdentifier()]]])");
    told(
        () -> customer.report("{'srvccCapable': false}"),
        "Sh-IMS-Data([[[[UE-SRVCC-Capability(0)]]]])");
    told(
        () -> customer.report("{'srvcc5gCapable': true}"),
        "Sh-IMS-Data([[[[[[[UE-5G-SRVCC-Capability(1)]]]]]]])");
    watcher.ask(
        watcher
            .requests()
            .unsubscribe(
                customer.sip,
                List.of(
                    Topic.of(DataReference.UE_SRVCC_CAPABILITY),
                    Topic.of(DataReference.UE_5G_SRVCC_CAPABILITY))));
    told(
        () -> customer.edit("'privateIdentities': \\[", "$0{'id': 'z" + customer.name + "'}, "),
        "[[[[[IMSPrivateUserIdentity(%s)IMSPrivateUserIdentity(z%s)]]]]]"
            .formatted(customer.privateIdentity, customer.name));
    watch(customer.sip, Topic.of(DataReference.IMS_PUBLIC_IDENTITY).with(IdentitySet.REGISTERED));
    told(
        () -> customer.register(customer.inWildcardedImpu, "NOT_REGISTERED"),
        "[RegisteredIdentities()]");
    Documents.validate("Rel18", documents);
  }

  @Test
  void reachabilityIsToldOnceToEachKindOfKey() throws Exception {
    for (String user : List.of(customer.msisdn, customer.external)) {
      watch(user, Topic.of(DataReference.UE_REACHABILITY_FOR_IP));
      assertThat(
              told(
                      () -> customer.reach("['mme', 'amf_non_3gpp']"),
                      "Sh-IMS-Data([[[UEReachabilityForIP(UEIPReachabilityMME(0)[[UEIPReachabilityAMFnon3GPP(0)]])]]])")
                  .user())
          .isEqualTo(user);
    }
    customer.reach("['sgsn']");
    assertHearsNoMore();
    Documents.validate("Rel18", documents);
  }

  @Test
  void criteriaAreToldAfterMaskingAnEditOfTheirProfileAndAChangeOfProfile() throws IOException {
    Topic criteria = Topic.of(DataReference.INITIAL_FILTER_CRITERIA).with(watcher.name());
    watch(customer.sip, criteria, Topic.of(DataReference.DSAI).with(watcher.name()).tagged("tag"));
    watcher.ask(
        watcher
            .requests()
            .update(
                customer.sip,
                List.of(DataReference.DSAI),
                0,
                ShDataWriter.update(List.of(), new Edits(null, Map.of("tag", false), null, null))));
    assertThat(Documents.brief(watcher.reply(Result.SUCCESS))).isEqualTo("Sh-IMS-Data(IFCs())");
    customer.editProfile(
        "'filterCriteria': \\[", "$0{'priority': 1, 'serverName': '" + watcher.name() + "'}, ");
    String added =
        "Sh-IMS-Data(IFCs(InitialFilterCriteria(Priority(1)ApplicationServer(ServerName("
            + watcher.name()
            + ")))))";
    assertThat(Documents.brief(watcher.reply(Result.SUCCESS))).isEqualTo(added);
    customer.edit("'serviceProfile': '\\w+'", "'serviceProfile': null");
    assertThat(List.of(watcher.reply(Result.SUCCESS), watcher.reply(Result.SUCCESS)))
        .map(Documents::brief)
        .containsExactlyInAnyOrder("Sh-IMS-Data(IFCs())", "Sh-IMS-Data([[]])");
  }

  @Test
  void aNotificationForAWildcardNamesItAndTheIdentityThatWasUsed() throws IOException {
    watch(customer.inWildcardedImpu, Topic.of(DataReference.IMS_USER_STATE));
    ShMessage news =
        told(
            () ->
                customer.register(
                    customer.inWildcardedImpu.replace("desk7", "desk8"), "NOT_REGISTERED"),
            "Sh-IMS-Data(IMSUserState(0))");
    assertThat(news.user()).isEqualTo(customer.inWildcardedImpu);
    assertThat(news.packet().avps().one(Attribute.WILDCARDED_IMPU).text())
        .isEqualTo(customer.inWildcardedImpu.replace("desk7", "desk!.*!"));
    try (ScriptedPeer writer = ScriptedPeer.server(node)) {
      writer.update(customer.inWildcardedPsi, 0, "v0");
      watcher.watch(customer.inWildcardedPsi);
      writer.update(customer.inWildcardedPsi.replace("room7", "room8"), 1, "v1");
      assertThat(
              watcher
                  .reply(Result.SUCCESS)
                  .packet()
                  .avps()
                  .one(Attribute.WILDCARDED_PUBLIC_IDENTITY)
                  .text())
          .contains("room!.*!");
    }
  }

  @Test
  void aDeletionIsToldOnceThoughTheSubscriptionsLieInTwoEntities() throws Exception {
    watcher.update(customer.psi, 0, "v0");
    watch(
        customer.psi,
        Topic.item(EmbeddedNode.SERVICE),
        Topic.of(DataReference.PSI_ACTIVATION),
        Topic.of(DataReference.S_CSCF_NAME));
    told(
        () -> customer.edit("-service@", "-other@"),
        "[[DeletedIdentities(IMSPublicIdentity(" + customer.psi + "))]]");
    assertHearsNoMore();
    Documents.validate("Rel18", documents);
  }

  @Test
  void userUnknownEndsTheSubscriptionsInBothEntities() throws IOException {
    try (ScriptedPeer writer = ScriptedPeer.server(node)) {
      writer.update(customer.psi, 0, "v0");
      watch(customer.psi, Topic.item(EmbeddedNode.SERVICE), Topic.of(DataReference.S_CSCF_NAME));
      customer.register(customer.psi, "NOT_REGISTERED");
      watcher.reply(Result.USER_UNKNOWN);
      assertHearsNoMore();
      writer.update(customer.psi, 1, "v1");
      customer.register(customer.psi, "REGISTERED_UNREG_SERVICES");
      assertHearsNoMore();
    }
  }

  @Test
  void aServerThatWasAwayIsCaughtUpWithTheLatestValue() throws IOException {
    watch(customer.sip, Topic.of(DataReference.IMS_USER_STATE));
    watcher.stopSending();
    watcher.awaitClosed();
    customer.register(customer.sip, "NOT_REGISTERED");
    customer.register(customer.sip, "REGISTERED_UNREG_SERVICES");
    try (ScriptedPeer back =
        new ScriptedPeer(node.diameter(), watcher.origin().host().name()).greet()) {
      assertThat(Documents.brief(back.reply(Result.SUCCESS)))
          .isEqualTo("Sh-IMS-Data(IMSUserState(2))");
    }
  }

  private void watch(String user, Topic... topics) throws IOException {
    assertThat(watcher.ask(watcher.requests().subscribe(user, List.of(topics))).result())
        .isEqualTo(Result.SUCCESS);
  }

  private ShMessage told(Runnable change, String expected) throws IOException {
    change.run();
    ShMessage news = watcher.reply(Result.SUCCESS);
    assertThat(Documents.brief(news)).isEqualTo(expected);
    documents.add(news.document().orElseThrow());
    return news;
  }

  /** The next notification is about a later change to somebody else. */
  private void assertHearsNoMore() throws IOException {
    SampleSubscriber other = new SampleSubscriber(node.api(), watcher.name());
    watch(other.sip, Topic.of(DataReference.IMS_USER_STATE));
    assertThat(
            told(() -> other.register(other.sip, "NOT_REGISTERED"), "Sh-IMS-Data(IMSUserState(0))")
                .user())
        .isEqualTo(other.sip);
  }
}
