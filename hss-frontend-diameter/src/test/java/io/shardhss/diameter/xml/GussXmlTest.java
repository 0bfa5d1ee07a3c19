package io.shardhss.diameter.xml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.profile.SecuritySettings;
import io.shardhss.diameter.wire.RejectedException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GussXmlTest {
  private static final PrivateIdentity OWNER = new PrivateIdentity("pbx");

  @Test
  void theUsualSettingsHoldAsManyIdentitiesAsASubscriberMayHave() {
    assertThat(new String(GussXml.of(OWNER, settings(40)), UTF_8).split("<uid>", -1))
        .hasSize(2 * 1024 + 1);
  }

  @Test
  void settingsThatNoMessageCanHoldAreRefused() {
    assertThatThrownBy(() -> GussXml.of(OWNER, settings(500)))
        .isInstanceOf(RejectedException.class)
        .hasMessageContaining("larger than");
  }

  private static SecuritySettings settings(int digits) {
    List<String> own =
        IntStream.range(0, 1024).mapToObj(("sip:%0" + digits + "d@b")::formatted).toList();
    return SecuritySettings.USUAL.completedWith(own);
  }
}
