package io.shardhss.core.entity.settings;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Stamped;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.settings.ApplicationServer;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.core.model.settings.Operation;
import java.time.Instant;
import java.util.Set;
import org.junit.jupiter.api.Test;

class SettingsTest {
  private static final HostName HOST = new HostName("AS.ims.test");
  private static final DataReference DATA = DataReference.REPOSITORY_DATA;

  private Settings settings = Settings.EMPTY;

  @Test
  void aPermissionThatTheTableDoesNotOfferGrantsNothing() {
    permit(DataReference.IMS_USER_STATE);
    assertThat(
            settings.permits(
                new HostName("as.IMS.test"), Operation.PULL, DataReference.IMS_USER_STATE))
        .isTrue();
    assertThat(settings.permits(HOST, Operation.UPDATE, DataReference.IMS_USER_STATE)).isFalse();
  }

  @Test
  void aGrantOutlastsAnEditButNotAWithdrawalEvenIfItIsGivenAgain() {
    permit(DATA);
    long grant = settings.grant(HOST, DATA);
    permit(DATA, DataReference.DSAI);
    assertThat(settings.hasWithdrawn(HOST, DATA, grant)).isFalse();
    permit();
    permit(DATA);
    assertThat(settings.hasWithdrawn(HOST, DATA, grant)).isTrue();
  }

  @Test
  void aCopyThatIsBehindDoesNotTakeANewGrantForWithdrawn() {
    Settings stale = settings;
    permit(DATA);
    assertThat(stale.hasWithdrawn(HOST, DATA, settings.grant(HOST, DATA))).isFalse();
  }

  private void permit(DataReference... references) {
    Set<DataReference> all = Set.of(references);
    settings =
        settings.apply(
            new Stamped(
                Instant.EPOCH,
                Author.API,
                new SettingsEvent.ServerStored(HOST, new ApplicationServer(null, all, all, all))));
  }
}
