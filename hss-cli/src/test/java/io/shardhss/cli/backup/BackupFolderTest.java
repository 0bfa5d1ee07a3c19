package io.shardhss.cli.backup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BackupFolderTest {
  private static final Instant NOW = Instant.parse("2030-01-31T02:17:00.500Z");
  private static final String LATEST = "shardhss-20300131T021700Z.hss";

  @TempDir private Path path;

  @ParameterizedTest
  @CsvSource({
    ",,30 29 20 01",
    "1,,",
    "3,,30 29",
    "9,,30 29 20 01",
    ",2d,30 29",
    ",47h,30",
    "2,11d,30 29 20",
    "4,1h,30 29 20"
  })
  void aBackupStaysIfEitherRuleKeepsIt(Integer keep, String keepFor, String daysLeft)
      throws IOException {
    create(days("01 20 29 30"));
    backUp(
        new BackupRetention(
            Optional.ofNullable(keep), Optional.ofNullable(keepFor).map(BackupRetention::age)));
    assertThat(names())
        .containsExactlyInAnyOrderElementsOf(
            Stream.concat(Stream.of(LATEST), days(daysLeft).stream()).toList());
  }

  @Test
  void otherFilesAreNeitherDeletedNorCounted() throws IOException {
    create(
        List.of(
            "monday.hss",
            "shardhss-20300105T021700Z.hss.gpg",
            "shardhss-20291340T021700Z.hss",
            "shardhss-20990101T000000Z.hss"));
    Files.createDirectory(path.resolve(days("29").get(0)));
    Files.createSymbolicLink(path.resolve(days("28").get(0)), Path.of("monday.hss"));
    create(days("02"));
    List<String> expected = new ArrayList<>(names());
    expected.add(LATEST);
    create(days("01"));
    assertThat(backUp(new BackupRetention(Optional.of(2), Optional.empty()))).isEqualTo(days("01"));
    assertThat(names()).containsExactlyInAnyOrderElementsOf(expected);
  }

  @Test
  void theDraftOfAKilledBackupGoesAfterADay() throws IOException {
    BackupFolder folder = new BackupFolder(path);
    Path killed =
        Files.setLastModifiedTime(folder.draft(), FileTime.from(NOW.minus(Duration.ofHours(25))));
    Path running =
        Files.setLastModifiedTime(folder.draft(), FileTime.from(NOW.minus(Duration.ofHours(1))));
    backUp(new BackupRetention(Optional.empty(), Optional.empty()));
    assertThat(killed).doesNotExist();
    assertThat(running).exists();
  }

  @Test
  void aRuleThatCouldBeMisreadIsRefused() {
    for (String age : List.of("30", "0d", "-1d", "6m", "")) {
      assertThatThrownBy(() -> BackupRetention.age(age)).hasMessageContaining("such as 36h or 30d");
    }
    assertThatThrownBy(() -> new BackupRetention(Optional.of(0), Optional.empty()))
        .hasMessageContaining("at least 1");
  }

  /** Gives the names of what was deleted. */
  private List<String> backUp(BackupRetention retention) throws IOException {
    BackupFolder folder = new BackupFolder(path);
    folder.add(folder.draft(), NOW);
    List<String> deleted = new ArrayList<>();
    folder.prune(NOW, retention, file -> deleted.add(file.getFileName().toString()));
    return deleted;
  }

  private static List<String> days(String ofJanuary) {
    return Stream.ofNullable(ofJanuary)
        .flatMap(days -> Stream.of(days.split(" ")))
        .map("shardhss-203001%sT021700Z.hss"::formatted)
        .toList();
  }

  private void create(List<String> names) throws IOException {
    for (String name : names) {
      Files.createFile(path.resolve(name));
    }
  }

  private List<String> names() throws IOException {
    try (Stream<Path> files = Files.list(path)) {
      return files.map(file -> file.getFileName().toString()).toList();
    }
  }
}
