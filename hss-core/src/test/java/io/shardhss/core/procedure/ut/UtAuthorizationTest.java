package io.shardhss.core.procedure.ut;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.profile.Mobile;
import io.shardhss.core.model.profile.PrivateUser;
import io.shardhss.core.model.profile.Privileges;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.profile.PublicUser;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class UtAuthorizationTest {
  private static final PrivateIdentity ANN = new PrivateIdentity("ann@ims.test");
  private static final PrivateIdentity BEN = new PrivateIdentity("ben@ims.test");
  private static final Profile FAMILY =
      new Profile(
          Stream.of(ANN, BEN).map(id -> new PrivateUser(id, null, null, Mobile.PLAIN)).toList(),
          List.of(),
          List.of(user("imsi", ANN, true), user("ann", ANN, false), user("ben", BEN, false)),
          null);

  @Test
  void aDocumentIsOpenToItsOwnPrivateIdentityAndImplicitSetOnly() {
    assertThat(
            Stream.<Identity>of(
                ANN,
                uri("ann"),
                uri("imsi"),
                BEN,
                uri("ben"),
                new PrivateIdentity("eve@ims.test"),
                uri("eve")))
        .filteredOn(
            caller -> UtAuthorization.dataOf(uri("ann"), List.of(caller), FAMILY).isPresent())
        .containsExactly(ANN, uri("ann"), uri("imsi"));
  }

  @Test
  void anIdentityOfAllDevicesIsStillClosedToStrangers() {
    Profile shared =
        FAMILY.withIdentities(
            FAMILY.privateIdentities(),
            List.of(),
            List.of(user("ann", ANN, false).with(uri("ann"), List.of())));
    assertThat(Stream.of(BEN, new PrivateIdentity("eve@ims.test")))
        .map(caller -> UtAuthorization.dataOf(uri("ann"), List.of(caller), shared).isPresent())
        .containsExactly(true, false);
  }

  @Test
  void aBarredIdentityStandsForTheDefaultOfItsSet() {
    assertThat(UtAuthorization.dataOf(uri("imsi"), List.of(ANN), FAMILY)).contains(uri("ann"));
  }

  @Test
  void aSuspendedSubscriberHasNoDocument() {
    assertThat(UtAuthorization.dataOf(uri("ann"), List.of(ANN), FAMILY.withSuspended(true)))
        .isEmpty();
  }

  private static PublicUser user(String name, PrivateIdentity owner, boolean barred) {
    return new PublicUser(
        uri(name), false, false, barred, owner.name(), null, null, List.of(owner), Privileges.NONE);
  }

  private static PublicIdentity uri(String name) {
    return new PublicIdentity("sip:" + name + "@ims.test");
  }
}
