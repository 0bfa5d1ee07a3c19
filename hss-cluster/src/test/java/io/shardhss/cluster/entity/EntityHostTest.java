package io.shardhss.cluster.entity;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.model.async.UnavailableException;
import java.io.NotSerializableException;
import java.util.concurrent.CompletionException;
import org.apache.pekko.persistence.typed.internal.JournalFailureException;
import org.junit.jupiter.api.Test;

class EntityHostTest {

  @Test
  void aRecoveryThatFindsTheStoreAwayIsAnOutage() {
    assertThat(EntityHost.isOutage(recoveryFailure(UnavailableException.nothingHappened("away"))))
        .isTrue();
  }

  @Test
  void aRecoveryThatCannotReadAnEntryIsNoOutage() {
    assertThat(EntityHost.isOutage(recoveryFailure(new NotSerializableException("entry.v9"))))
        .isFalse();
  }

  private static Throwable recoveryFailure(Throwable cause) {
    return new JournalFailureException("Exception during recovery", new CompletionException(cause));
  }
}
