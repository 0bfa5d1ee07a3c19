package io.shardhss.core.model.identity;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class RealmsTest {
  private static final HostName IMS_REALM = new HostName("ims.mnc001.mcc001.3gppnetwork.org");
  private static final HostName EPC_REALM = new HostName("epc.mnc001.mcc001.3gppnetwork.org");
  private static final HostName OTHER = new HostName("ims.test");

  @Test
  void eitherRealmOfANetworkBringsTheOther() {
    assertThat(Realms.of(IMS_REALM, List.of(OTHER, EPC_REALM)).all())
        .containsExactly(IMS_REALM, EPC_REALM, OTHER);
    assertThat(Realms.of(EPC_REALM, List.of()).all()).containsExactly(EPC_REALM, IMS_REALM);
    assertThat(Realms.of(OTHER, List.of()).all()).containsExactly(OTHER);
  }

  @Test
  void aHostIsDialledFromTheRealmInWhichItsNameLies() {
    Realms realms = Realms.of(IMS_REALM, List.of());
    assertThat(realms.around(new HostName("mme." + EPC_REALM))).isEqualTo(EPC_REALM);
    assertThat(realms.around(new HostName("mme.elsewhere"))).isEqualTo(IMS_REALM);
  }
}
