package io.shardhss.cluster.backup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardhss.cluster.journal.Epoch;
import io.shardhss.cluster.journal.JournalEntry;
import io.shardhss.cluster.journal.LogFloor;
import io.shardhss.cluster.journal.Position;
import io.shardhss.cluster.journal.Replayed;
import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.entity.settings.SettingsEvent;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Stamped;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.SubscriberId;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class BackupFileTest {
  private static final Instant AT = Instant.parse("2026-05-04T03:02:01Z");
  private static final Position FIRST = Position.ORIGIN.next(new Epoch(3, 2));
  private static final Replayed<Settings> STATE = new Replayed<>(FIRST, Settings.EMPTY);
  private static final BackupPart.Head HEAD = new BackupPart.Head(AT, "0123456789abcdef");
  private static final List<BackupPart> PARTS =
      List.of(
          new BackupPart.Start("settings|all", new LogFloor<>(STATE, AT)),
          new BackupPart.Logged(
              "settings|all",
              new JournalEntry(
                  FIRST,
                  Position.ORIGIN,
                  List.of(
                      new Stamped(
                          AT, Author.API, new SettingsEvent.NodeNamed(new HostName("hss")))))),
          new BackupPart.Reached("settings|all", STATE),
          new BackupPart.Erased("subscriber|gone", 7),
          new BackupPart.Key(new SubscriberId("alice"), 9, ByteBuffer.wrap(new byte[] {1, 2, 3})),
          new BackupPart.Home("*", List.of(new HostName("far"))));

  /** The file was written in format 1, and is never changed. */
  @Test
  void whatWasBackedUpIsStillRead() throws IOException {
    try (InputStream file = getClass().getResourceAsStream("frozen.hss")) {
      assertThat(read(file.readAllBytes())).isEqualTo(PARTS);
    }
  }

  @Test
  void noCutAndNoFlippedBitPassesForOtherContent() throws IOException {
    byte[] whole = write(PARTS);
    assertThat(read(whole)).isEqualTo(PARTS);
    // The first ten bytes are gzip's header, of which some mean nothing. So may the last bits of
    // the deflated data.
    for (int at = 10; at < whole.length; at++) {
      byte[] cut = Arrays.copyOf(whole, at);
      assertThatThrownBy(() -> read(cut)).isInstanceOf(IOException.class);
      byte[] flipped = whole.clone();
      flipped[at] ^= 1;
      try {
        assertThat(read(flipped)).isEqualTo(PARTS);
      } catch (IOException noticed) {
        assertThat(noticed).hasMessageContaining("backup");
      }
    }
  }

  @Test
  void aBackupThatFailedSaysWhy() {
    assertThatThrownBy(
            () -> read(write(List.of(new BackupPart.Failed("the store is out of reach")))))
        .hasMessage("The backup failed: the store is out of reach");
  }

  private static byte[] write(List<BackupPart> parts) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (BackupWriter out = new BackupWriter(bytes)) {
      out.write(HEAD);
      parts.forEach(out::write);
      out.write(new BackupPart.End(1));
    }
    return bytes.toByteArray();
  }

  private static List<BackupPart> read(byte[] bytes) throws IOException {
    BackupReader reader = new BackupReader(new ByteArrayInputStream(bytes));
    List<BackupPart> parts = new ArrayList<>();
    assertThat(reader.read(parts::add)).isEqualTo(new BackupPart.End(1));
    assertThat(reader.head()).isEqualTo(HEAD);
    return parts;
  }
}
