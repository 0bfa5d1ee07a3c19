package io.shardhss.core.procedure.cx;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.entity.subscriber.AuthenticationData;
import io.shardhss.core.entity.subscriber.ims.Registration;
import io.shardhss.core.fixture.SimUnderTest;
import io.shardhss.core.model.authentication.Credentials;
import io.shardhss.core.model.network.IpBinding;
import io.shardhss.core.model.profile.Mobile;
import io.shardhss.core.model.profile.PrivateUser;
import io.shardhss.core.model.profile.ReferenceLocation;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The choice of a scheme in a MAR (TS 29.228 §6.3.1, steps 3 and 5). */
class AuthenticationSchemeTest {
  private static final String KEY = "00".repeat(16);

  @ParameterizedTest
  @CsvSource({
    "Digest-AKAv1-MD5, card password, AKA, Digest-AKAv1-MD5",
    "digest-akav2-md5, card, AKA, Digest-AKAv2-MD5",
    "SIP Digest, card password, DIGEST, SIP Digest",
    "Digest-MD5, password, CLEAR, Digest-MD5",
    "NASS-Bundled, password line, LINE, NASS-Bundled",
    "Early-IMS-Security, address, ADDRESS, Early-IMS-Security",
    "Unknown, card password, DIGEST, SIP Digest",
    "Unknown, card line, LINE, NASS-Bundled",
    "unknown, card password, AKA, Digest-AKAv1-MD5"
  })
  void aUserGetsTheSchemeThatIsAskedForAndSuitsIt(
      String asked, String has, AuthenticationScheme scheme, String answered) {
    assertThat(choose(asked, has)).contains(new AuthenticationScheme.Named(scheme, answered));
  }

  @ParameterizedTest
  @CsvSource({
    "Digest-AKAv1-MD5, password line address",
    "SIP Digest, card line address",
    "NASS-Bundled, card password address",
    "Early-IMS-Security, card password line",
    "Unknown, card address",
    "Kerberos, card password line address"
  })
  void aSchemeThatTheUserLacksIsNotSupported(String asked, String has) {
    assertThat(choose(asked, has)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "AKA, AUTHENTICATION_PENDING",
    "DIGEST, AUTHENTICATION_PENDING",
    "LINE, NOT_REGISTERED",
    "ADDRESS, NOT_REGISTERED"
  })
  void onlyASchemeWithAChallengeLeavesTheAuthenticationPending(
      AuthenticationScheme scheme, Registration.Status status) {
    SimUnderTest sim = new SimUnderTest();
    sim.ask(
        new MultimediaAuth.Begin(
            SimUnderTest.SIP,
            SimUnderTest.PHONE,
            CscfRequests.name("cscf1"),
            SimUnderTest.address("cscf1"),
            scheme,
            null));
    assertThat(sim.subscriber.state.ims().registrations())
        .extracting(Registration::state)
        .containsExactly(status);
  }

  private static Optional<AuthenticationScheme.Named> choose(String asked, String has) {
    ReferenceLocation line =
        has.contains("line") ? new ReferenceLocation(null, null, "line 7") : null;
    Mobile mobile = new Mobile(List.of(), List.of(), null, null, null, line, null);
    IpBinding binding = new IpBinding(has.contains("address") ? "192.0.2.7" : null, null, null);
    String key = has.contains("card") ? KEY : null;
    return AuthenticationScheme.choose(
        asked,
        new AuthenticationData(
            new PrivateUser(SimUnderTest.PHONE, null, null, mobile), null, binding, true, 0),
        new Credentials(key, key, null, has.contains("password") ? "secret" : null));
  }
}
