package io.shardhss.it.sctp;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.shardhss.it.fixture.TestBed;
import io.shardhss.it.interop.Kamailio;
import io.shardhss.it.transport.OverSctp;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** The tests that need SCTP. */
class GuestIT {
  @Test
  void diameterWorksOverSctp() throws IOException {
    UserModeLinux.run(OverSctp.class);
  }

  @Test
  void aRealMmeAndKamailioServeOneUserInTwoRealms() throws IOException {
    Kamailio.require();
    assumeTrue(
        TestBed.isInstalled("nextepc-mmed") && TestBed.isInstalled("openssl"),
        "nextepc-mme or openssl is not installed");
    UserModeLinux.run(VolteCore.class);
  }
}
