package io.shardhss.it.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.diameter.sh.ShMessage;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.Result;
import io.shardhss.it.fixture.ScriptedPeer;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.LocalNode;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** TS 29.328 §6.1, against a running node. The watcher has subscribed to the user's one item. */
class ShIT {
  private final LocalNode node = TestBed.node();
  private final String name = TestBed.unique("user");
  private final String user = node.api().provision(name);
  private ScriptedPeer writer;
  private ScriptedPeer watcher;

  @BeforeEach
  void subscribe() throws IOException {
    writer = ScriptedPeer.server(node);
    watcher = ScriptedPeer.server(node);
    writer.update(user, 0, "v0");
    watcher.watch(user);
  }

  @AfterEach
  void close() throws IOException {
    writer.close();
    watcher.close();
  }

  @Test
  void aNotificationIsRepeatedAfterAFailureThatMayPass() throws IOException {
    writer.update(user, 1, "v1");
    for (Result result : List.of(Result.TOO_BUSY, Result.USER_DATA_NOT_AVAILABLE, Result.SUCCESS)) {
      assertThat(content(watcher.reply(result))).isEqualTo("v1");
    }
  }

  @Test
  void aPermanentFailureSettlesTheNotificationAndKeepsTheSubscription() throws IOException {
    double before = rejectedNotifications();
    int sequence = 0;
    for (Result result :
        List.of(
            Result.USER_DATA_NOT_RECOGNIZED,
            Result.TOO_MUCH_DATA,
            Result.NO_SUBSCRIPTION_TO_DATA,
            Result.UNABLE_TO_COMPLY,
            Result.AVP_UNSUPPORTED,
            Result.SUCCESS)) {
      writer.update(user, ++sequence, "v" + sequence);
      assertThat(content(watcher.reply(result))).isEqualTo("v" + sequence);
    }
    assertThat(rejectedNotifications() - before).isEqualTo(5);
  }

  /** Other tests share the node, so only a difference of this count has meaning. */
  private double rejectedNotifications() {
    return node.api().metric("hss_notifications_total{verdict=\"rejected\"}").orElse(0);
  }

  @Test
  void userUnknownEndsTheSubscription() throws IOException {
    writer.update(user, 1, "v1");
    Packet first = watcher.nextRequest();
    writer.update(user, 2, "v2");
    watcher.write(watcher.origin().answer(first, Result.USER_UNKNOWN).encode());
    assertHearsNoMore();
  }

  @Test
  void aWithdrawnPermissionEndsTheSubscriptionForGood() throws IOException {
    node.api().put("/v1/application-servers/" + watcher.origin().host(), "{}");
    node.api().admit(watcher.origin().host().name());
    writer.update(user, 1, "v1");
    assertHearsNoMore();
  }

  @Test
  void theWatcherOfADeletedIdentityIsTold() throws IOException {
    node.api().delete("/v1/subscribers/" + name);
    assertThat(watcher.reply(Result.SUCCESS).document())
        .contains(
            "<Sh-Data><Extension><Extension><DeletedIdentities><IMSPublicIdentity>"
                + user
                + "</IMSPublicIdentity></DeletedIdentities></Extension></Extension></Sh-Data>");
  }

  @Test
  void aUserNameMustGoWithTheIdentityAndReturnsInTheNotification() throws IOException {
    Packet wrong = watcher.subscribe(user);
    wrong.avps().add(Attribute.USER_NAME, "stranger@ims.test");
    assertThat(watcher.ask(wrong).result()).isEqualTo(Result.IDENTITIES_DONT_MATCH);
    Packet right = watcher.subscribe(user);
    right.avps().add(Attribute.USER_NAME, name + "@ims.test");
    watcher.ask(right);
    writer.update(user, 1, "v1");
    assertThat(watcher.reply(Result.SUCCESS).packet().avps().one(Attribute.USER_NAME).text())
        .isEqualTo(name + "@ims.test");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aServersOwnUpdatesKeepTheirOrderForAUserThatIsNotInTheCache(boolean withUserName)
      throws IOException {
    String cold = TestBed.unique("cold");
    String uri = node.api().provision(cold);
    List<Packet> updates =
        IntStream.range(0, 50).mapToObj(sequence -> writer.change(uri, sequence, "v")).toList();
    updates.stream()
        .filter(update -> withUserName)
        .forEach(update -> update.avps().add(Attribute.USER_NAME, cold + "@ims.test"));
    writer.pipeline(updates);
    assertThat(updates.stream().map(update -> writer.nextAnswer().result()))
        .containsOnly(Result.SUCCESS);
  }

  @Test
  void aNotificationThatFailsIsTriedOnTheServersOtherConnection() throws IOException {
    try (ScriptedPeer newer =
        new ScriptedPeer(node.diameter(), watcher.origin().host().name()).greet()) {
      newer.ask(newer.pull(user));
      writer.update(user, 1, "v1");
      newer.reply(Result.TOO_BUSY);
      assertThat(content(watcher.reply(Result.SUCCESS))).isEqualTo("v1");
    }
  }

  @Test
  void aDeletionThatIsStillOwedIsNotToldAfterTheIdentitysNewData() throws IOException {
    node.api().delete("/v1/subscribers/" + name);
    Packet deletion = watcher.nextRequest();
    node.api().provision(name);
    writer.update(user, 0, "anew");
    watcher.watch(user);
    // A later failure is retried no sooner than the deletion would be.
    writer.update(user, 1, "newer");
    watcher.write(watcher.origin().answer(deletion, Result.TOO_BUSY).encode());
    for (Result result : List.of(Result.TOO_BUSY, Result.TOO_BUSY, Result.SUCCESS)) {
      assertThat(watcher.reply(result).document().orElseThrow()).contains("newer");
    }
    assertHearsNoMore();
  }

  @Test
  void aFormerRelayIsSentNobodysData() throws IOException {
    String host = TestBed.unique("dra");
    node.api().put("/v1/peers/" + host, "{\"role\": \"relay\"}");
    try (ScriptedPeer relay = new ScriptedPeer(node.diameter(), host).greet()) {
      relay.ask(watcher.subscribe(user));
      watcher.stopSending();
      watcher.awaitClosed();
      node.api().put("/v1/peers/" + host, "{\"role\": \"mme\"}");
      writer.update(user, 1, "v1");
      node.api().put("/v1/peers/" + host, "{\"role\": \"relay\"}");
      writer.update(user, 2, "v2");
      assertThat(content(relay.reply(Result.SUCCESS))).isEqualTo("v2");
    }
  }

  /** The next notification is about a later change to somebody else. */
  private void assertHearsNoMore() throws IOException {
    String other = node.api().provision(TestBed.unique("user"));
    writer.update(other, 0, "v0");
    watcher.watch(other);
    writer.update(other, 1, "v1");
    assertThat(watcher.reply(Result.SUCCESS).user()).isEqualTo(other);
  }

  private static String content(ShMessage notification) {
    return notification.repositoryData().orElseThrow().data().content();
  }
}
