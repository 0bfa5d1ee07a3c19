package io.shardhss.core.procedure.provisioning.bulk;

import static io.shardhss.core.procedure.provisioning.bulk.Column.AMF;
import static io.shardhss.core.procedure.provisioning.bulk.Column.ID;
import static io.shardhss.core.procedure.provisioning.bulk.Column.IMSI;
import static io.shardhss.core.procedure.provisioning.bulk.Column.MSISDN;
import static io.shardhss.core.procedure.provisioning.bulk.Column.PRIVATE_IDENTITY;
import static io.shardhss.core.procedure.provisioning.bulk.Column.PUBLIC_IDENTITIES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.shardhss.core.model.authentication.AkaAlgorithm;
import io.shardhss.core.model.authentication.StatedAlgorithm;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.Msisdn;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.profile.Charging;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.profile.PublicUser;
import io.shardhss.core.model.value.Immutable;
import io.shardhss.core.procedure.provisioning.Draft;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class BulkRowTest {
  private static final HostName REALM = new HostName("ims.test");
  private static final String SIM = "001010000000001";
  private static final Profile PHONE = over(null, Map.of(IMSI, SIM, MSISDN, "15550100"));

  @Test
  void anImsiIsEnough() {
    Profile profile = over(null, Map.of(IMSI, SIM));
    assertThat(new BulkRow(Map.of(IMSI, SIM)).id().name()).isEqualTo(SIM);
    assertThat(profile.privateIdentities().get(0).id().name()).isEqualTo(SIM + "@ims.test");
    assertThat(profile.publicIdentities())
        .extracting(user -> user.uri().uri(), PublicUser::barred)
        .containsExactly(tuple("sip:" + SIM + "@ims.test", false));
  }

  @Test
  void aNumberGivesTwoAliasesAndBarsTheIdentityOfTheImsi() {
    assertThat(PHONE.publicIdentities())
        .extracting(
            user -> user.uri().uri(),
            PublicUser::implicitSet,
            PublicUser::aliasGroup,
            PublicUser::barred)
        .containsExactly(
            tuple("sip:15550100@ims.test", "main", "main", false),
            tuple("tel:+15550100", "main", "main", false),
            tuple("sip:" + SIM + "@ims.test", "main", null, true));
  }

  @Test
  void aRowStatesAnAlgorithmOnlyThroughItsOwnColumns() {
    Profile stored = PHONE.withAlgorithms(user -> new AkaAlgorithm(AkaAlgorithm.Kind.XOR, 128, 1));
    Function<Map<Column, String>, StatedAlgorithm> stated =
        cells ->
            new BulkRow(Immutable.with(cells, IMSI, SIM))
                .draftOver(Optional.of(stored), REALM)
                .credentials()
                .values()
                .iterator()
                .next()
                .algorithm();

    assertThat(stated.apply(Map.of(Column.RES_LENGTH, ""))).isEqualTo(StatedAlgorithm.NOTHING);
    assertThat(stated.apply(Map.of(Column.ALGORITHM, "tuak", Column.KECCAK_ITERATIONS, "2")))
        .isEqualTo(new StatedAlgorithm(AkaAlgorithm.Kind.TUAK, null, 2));
    assertThat(BulkRow.loss(stored)).isEmpty();
  }

  @Test
  void whatARowHasNoColumnForIsKept() {
    Profile charged = charged();
    assertThat(over(charged, Map.of(IMSI, SIM))).isEqualTo(charged);
    Profile changed = over(charged, Map.of(ID, SIM, AMF, "9001"));
    assertThat(changed.publicIdentities()).isEqualTo(charged.publicIdentities());
    assertThat(changed.charging()).isEqualTo(charged.charging());
  }

  @Test
  void anEmptyCellClearsItsValue() {
    assertThat(over(PHONE, Map.of(IMSI, SIM, MSISDN, ""))).isEqualTo(over(null, Map.of(IMSI, SIM)));
  }

  @Test
  void derivedIdentitiesFollowANewNumberAndListedOnesStay() {
    Map<Column, String> moved = Map.of(IMSI, SIM, MSISDN, "15550199");
    assertThat(over(PHONE, moved)).isEqualTo(over(null, moved));
    Profile named = over(null, Map.of(IMSI, SIM, PUBLIC_IDENTITIES, "sip:alice@ims.test"));
    assertThat(over(named, moved).publicIdentities()).isEqualTo(named.publicIdentities());
  }

  @Test
  void aRowMakesItsSubscriberAnewInAnyRealm() {
    Profile listed =
        over(null, Map.of(PRIVATE_IDENTITY, "a@b", PUBLIC_IDENTITIES, "sip:a@b tel:+1555"));
    for (Profile profile : List.of(PHONE, listed, over(null, Map.of(IMSI, SIM)))) {
      BulkRow row = BulkRow.of(new SubscriberId("any"), profile);
      assertThat(BulkRow.loss(profile)).isEmpty();
      assertThat(row.draftOver(Optional.empty(), new HostName("other.test")).profile())
          .isEqualTo(profile);
    }
  }

  @Test
  void whatARowWouldLoseIsNamed() {
    assertThat(BulkRow.loss(charged())).contains("charging addresses");
    Profile reordered =
        new Profile(
            PHONE.privateIdentities(),
            PHONE.msisdns(),
            PHONE.publicIdentities().subList(2, 3),
            null);
    assertThat(BulkRow.loss(reordered).orElseThrow()).contains("public identities");
  }

  @Test
  void aRowNeverFlattensAStoredSubscriber() {
    Profile twoNumbers =
        new Profile(
            PHONE.privateIdentities(),
            List.of(new Msisdn("15550100"), new Msisdn("15550101")),
            PHONE.publicIdentities(),
            null);
    assertThatThrownBy(() -> over(twoNumbers, Map.of(IMSI, SIM)))
        .hasMessageContaining("several MSISDNs");
  }

  private static Profile charged() {
    return new Profile(
        PHONE.privateIdentities(),
        PHONE.msisdns(),
        PHONE.publicIdentities(),
        new Charging("aaa://cdf.ims.test", null, null, null));
  }

  private static Profile over(Profile stored, Map<Column, String> cells) {
    return new BulkRow(cells).draftOver(Optional.ofNullable(stored), REALM).profile();
  }

  @Test
  void aNewImsiKeepsTheKeysAndLeavesTheOldIdentityBarred() {
    Draft draft =
        new BulkRow(
                Map.of(
                    Column.ID,
                    SIM,
                    IMSI,
                    "001010000000002",
                    PUBLIC_IDENTITIES,
                    PUBLIC_IDENTITIES.cellOf(PHONE)))
            .draftOver(Optional.of(PHONE), REALM);
    assertThat(draft.formerNames())
        .containsEntry(
            new PrivateIdentity("001010000000002@ims.test"),
            new PrivateIdentity(SIM + "@ims.test"));
    assertThat(draft.profile().publicIdentities()).isEqualTo(PHONE.publicIdentities());
  }

  @Test
  void theColumnsOfThePacketCoreMakeTheirSubscriberAnew() {
    Profile profile =
        over(
            null,
            Map.of(
                IMSI,
                SIM,
                Column.APNS,
                "Internet, ims",
                Column.AMBR_DOWNLINK,
                "5",
                Column.STATIC_ADDRESSES,
                "ims=2001:DB8::7 ims=192.0.2.7",
                Column.BARRING,
                "Home APNs"));
    assertThat(BulkRow.loss(profile)).isEmpty();
    assertThat(BulkRow.of(new SubscriberId("any"), profile).cells())
        .containsAllEntriesOf(
            Map.of(
                Column.APNS,
                "internet ims",
                Column.AMBR_UPLINK,
                "1000000000",
                Column.AMBR_DOWNLINK,
                "5",
                Column.STATIC_ADDRESSES,
                "ims=2001:db8::7 ims=192.0.2.7",
                Column.BARRING,
                "home-apns"));
    assertThat(over(profile, Map.of(IMSI, SIM))).isEqualTo(profile);
    assertThatThrownBy(() -> over(profile, Map.of(IMSI, SIM, Column.APNS, "internet")))
        .hasMessageContaining("a static address for ims");
  }
}
