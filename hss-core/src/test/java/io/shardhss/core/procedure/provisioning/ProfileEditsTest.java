package io.shardhss.core.procedure.provisioning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardhss.core.entity.subscriber.provisioning.Group;
import io.shardhss.core.entity.subscriber.provisioning.Provisioned;
import io.shardhss.core.fixture.SimUnderTest;
import io.shardhss.core.fixture.SubscriberUnderTest;
import io.shardhss.core.locating.saga.Regrouping;
import io.shardhss.core.model.authentication.AkaAlgorithm;
import io.shardhss.core.model.authentication.Credentials;
import io.shardhss.core.model.authentication.StatedAlgorithm;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.Iccid;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.Msisdn;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.profile.Mobile;
import io.shardhss.core.model.profile.PrivateUser;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.profile.PublicUser;
import io.shardhss.core.model.profile.Sim;
import io.shardhss.core.model.value.Immutable;
import io.shardhss.core.procedure.provisioning.bulk.BulkRow;
import io.shardhss.core.procedure.provisioning.bulk.Column;
import io.shardhss.core.procedure.provisioning.bulk.SubscriberPart;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The daily changes, on a subscriber as an import makes it. */
class ProfileEditsTest {
  private static final Msisdn NUMBER = new Msisdn("15550100");
  private static final Sim FRESH =
      new Sim(
          new Imsi("001010000000002"),
          new Iccid("8900100000000000026"),
          "9001",
          new Credentials("2".repeat(32), null, "3".repeat(32), null));
  private static final PrivateUser CARDLESS =
      new PrivateUser(new PrivateIdentity("phone"), FRESH.imsi(), null, Mobile.PLAIN);
  private static final Credentials XOR =
      new Credentials(
          null, null, null, null, new StatedAlgorithm(AkaAlgorithm.Kind.XOR, null, null));

  private final Profile profile =
      row(Map.of(
              Column.MSISDN,
              NUMBER.digits(),
              Column.APNS,
              "ims",
              Column.STATIC_ADDRESSES,
              "ims=192.0.2.1"))
          .profile();
  private final PrivateUser phone = profile.privateIdentities().get(0);

  @Test
  void aSwapKeepsTheNumberTheSettingsAndThePasswordAndHoldsTheOldImsi() {
    Draft swap = ProfileEdits.swap(profile, phone, FRESH);

    assertThat(swap.profile().identities())
        .map(Identity::key)
        .containsExactlyInAnyOrder(
            "msisdn:15550100",
            "sip:15550100@x",
            "tel:+15550100",
            "sip:001010000000002@x",
            "impi:001010000000002@x",
            "imsi:001010000000002",
            "iccid:8900100000000000026",
            "replaced:001010000000001");
    assertThat(swap.profile().privateIdentities().get(0).packet()).isEqualTo(phone.packet());
    assertThat(
            swap.credentialsOver(
                    Map.of(
                        phone.id(),
                        new Credentials("0".repeat(32), "1".repeat(32), null, "secret")))
                .orThrow()
                .values())
        .containsExactly(new Credentials("2".repeat(32), null, "3".repeat(32), "secret"));
  }

  @Test
  void anOldCopyUndoesNeitherASwapNorASuspension() {
    Provisioned swapped =
        new Provisioned(ProfileEdits.swap(profile, phone, FRESH).profile(), List.of(), null);

    assertThat(Plan.of(new Draft(profile, Map.of()), swapped, Map.of()).isRefused(Reason.CONFLICT))
        .isTrue();
    assertThat(
            new Draft(profile, Map.of())
                .profileOver(profile.withSuspended(true), Map.of())
                .suspended())
        .isTrue();
  }

  @Test
  void aCopyFromBetweenTwoSwapsDoesNotReviveTheSecondSim() {
    Profile once = ProfileEdits.swap(profile, phone, FRESH).profile();
    Profile twice =
        ProfileEdits.swap(
                once,
                once.privateIdentities().get(0),
                new Sim(new Imsi("001010000000003"), null, "8000", FRESH.keys()))
            .profile();

    assertThat(
            Plan.of(new Draft(once, Map.of()), new Provisioned(twice, List.of(), null), Map.of())
                .isRefused(Reason.CONFLICT))
        .isTrue();
  }

  @Test
  void thePacketAndImsPartsOfTwoSystemsJoinInEitherOrder() {
    PrivateUser named =
        new PrivateUser(new PrivateIdentity("alice@x"), phone.imsi(), null, Mobile.PLAIN);
    PublicUser uri = SimUnderTest.user(SimUnderTest.SIP, false, false, null);
    Draft ims = new Draft(new Profile(List.of(named), List.of(), List.of(uri), null), Map.of());
    Draft packet = new Draft(profile, Map.of(phone.id(), FRESH.keys()));

    Draft packetLast = SubscriberPart.PACKET.over(packet, ims.profile());

    assertThat(packetLast.credentials()).containsOnlyKeys(named.id());
    assertThat(List.of(packetLast.profile(), SubscriberPart.IMS.over(ims, profile).profile()))
        .allSatisfy(
            joined -> {
              assertThat(joined.findPrivate(named.id()).orElseThrow().packet())
                  .isEqualTo(phone.packet());
              assertThat(joined.publicIdentities()).containsExactly(uri);
              assertThat(joined.msisdns()).containsExactly(NUMBER);
            });
  }

  @Test
  void aPacketPartLeavesALaterDeviceAndNumberAlone() {
    Profile later =
        ProfileEdits.changeNumber(
                ProfileEdits.addDevice(profile, FRESH).orThrow().profile(),
                NUMBER,
                new Msisdn("15550199"))
            .profile();

    assertThat(SubscriberPart.PACKET.over(new Draft(profile, Map.of()), later).profile())
        .isEqualTo(later);
  }

  @Test
  void aLoneIdentityThatIsRenamedKeepsItsGroup() {
    Profile dataOnly = row(Map.of()).profile();
    Group group =
        new Group(
            SubscriberUnderTest.GROUP, null, List.of(dataOnly.publicIdentities().get(0).uri()));
    Draft swap = ProfileEdits.swap(dataOnly, dataOnly.privateIdentities().get(0), FRESH);

    assertThat(new Regrouping(swap.rename(List.of(group)), swap.profile()).continued())
        .containsExactly(group.id());
  }

  @Test
  void aFurtherDeviceSharesTheNumberButNotTheStaticAddress() {
    Profile both = ProfileEdits.addDevice(profile, FRESH).orThrow().profile();
    PrivateUser added = both.ownersOf(FRESH.imsi()).get(0);

    assertThat(both.ownersOf(NUMBER.uri())).hasSize(2);
    assertThat(both.numbersOf(added)).containsExactly(NUMBER);
    assertThat(added.packet().staticAddresses()).isEmpty();
    assertThat(
            both.defaultOf(
                both.find(new PublicIdentity("sip:001010000000002@x")).orElseThrow().setKey()))
        .contains(new PublicIdentity("sip:15550100@x"));
  }

  @Test
  void aNewNumberLeavesNothingOfTheOldOne() {
    assertThat(
            ProfileEdits.changeNumber(profile, NUMBER, new Msisdn("15550199"))
                .profile()
                .identities())
        .map(Identity::key)
        .contains("msisdn:15550199", "sip:15550199@x", "tel:+15550199")
        .noneMatch(key -> key.contains("15550100"));
  }

  @Test
  void portingOutTheLastNumberSuspends() {
    Profile left = ProfileEdits.portOut(profile, NUMBER).orThrow().profileOver(profile, Map.of());

    assertThat(left.identities()).map(Identity::key).noneMatch(key -> key.contains("15550100"));
    assertThat(left.suspended()).isTrue();
  }

  @Test
  void aRowSaysWhenItLeavesTheFormerKeysAndTheStockReplacesThem() {
    Draft changed =
        new BulkRow(Map.of(Column.ID, "alice", Column.IMSI, FRESH.imsi().digits()))
            .draftOver(Optional.of(profile), new HostName("x"));
    Provisioned current = new Provisioned(profile, List.of(), null);
    Map<PrivateIdentity, Credentials> stored =
        Map.of(phone.id(), new Credentials("0".repeat(32), "1".repeat(32), null, null));

    assertThat(Plan.of(changed, current, stored).orThrow().result().keys())
        .isEqualTo(KeyStatus.OF_FORMER_IMSI);
    assertThat(
            Plan.of(changed.with(FRESH), current, stored)
                .orThrow()
                .credentials()
                .orElseThrow()
                .values())
        .containsExactly(FRESH.keys());
    assertThat(Plan.of(changed, current, Map.of()).orThrow().result().keys())
        .isEqualTo(KeyStatus.MISSING);
  }

  @Test
  void aRowWithoutAnIdDoesNotBringAnOldSimBack() {
    Profile changed =
        ProfileEdits.swap(profile, phone, FRESH).profile().withReplacedSims(List.of());

    assertThatThrownBy(
            () ->
                new BulkRow(Map.of(Column.IMSI, "001010000000001"))
                    .draftOver(Optional.of(changed), new HostName("x")))
        .hasMessageContaining("has got another SIM");
  }

  private static Draft row(Map<Column, String> cells) {
    return new BulkRow(Immutable.with(cells, Column.IMSI, "001010000000001"))
        .draftOver(Optional.empty(), new HostName("x"));
  }

  @Test
  void aSimFromStockBringsItsAlgorithmWhateverAStaleCopySays() {
    assertThat(withFreshSim(XOR).keysOf(CARDLESS)).isEqualTo(FRESH.keys());
  }

  @Test
  void aSimFromStockDoesNotComeUnderAStoredXor() {
    Draft draft = withFreshSim(new Credentials(null, "0".repeat(64), null, null));

    assertThat(draft.credentialsOver(Map.of(CARDLESS.id(), XOR)).isRefused(Reason.INVALID))
        .isTrue();
  }

  private static Draft withFreshSim(Credentials stated) {
    Profile profile =
        new Profile(
            List.of(CARDLESS),
            List.of(),
            List.of(SimUnderTest.user(SimUnderTest.SIP, false, false, null)),
            null);
    return new Draft(profile, Map.of(CARDLESS.id(), stated)).with(FRESH);
  }
}
