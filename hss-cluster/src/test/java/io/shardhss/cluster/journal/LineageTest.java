package io.shardhss.cluster.journal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** An entry is written as its term, its version, and the term of the entry that it follows. */
class LineageTest {
  @Test
  void aFormerOwnersLateWriteLosesToItsSuccessorInEitherOrderOfRows() {
    JournalEntry first = entry(1, 1, 0);
    JournalEntry late = entry(1, 2, 1);
    JournalEntry successor = entry(2, 2, 1);
    assertThat(lineage(first, late, successor)).containsExactly(first, successor);
    assertThat(lineage(first, successor, late)).containsExactly(first, successor);
  }

  @Test
  void aLateWriteCannotDisplaceAnEntryThatALaterOwnerHasBuiltOn() {
    JournalEntry first = entry(1, 1, 0);
    JournalEntry timedOut = entry(2, 1, 0);
    JournalEntry built = entry(3, 2, 1);
    assertThat(lineage(first, timedOut, built)).containsExactly(first, built);
  }

  @Test
  void aLateWriteDoesNotContinueASnapshotOfItsSuccessor() {
    Replayed<String> snapshot = new Replayed<>(entry(2, 2, 1).position(), "state");
    assertThat(snapshot.isContinuedBy(entry(1, 3, 1))).isFalse();
    assertThat(snapshot.isContinuedBy(entry(2, 3, 2))).isTrue();
  }

  @Test
  void aStandbyThatLacksAnEntryKeepsAllBeforeItAndWhatIsBuiltOnThat() {
    JournalEntry first = entry(1, 1, 0);
    JournalEntry beyondTheGap = entry(1, 3, 1);
    JournalEntry promoted = entry(2, 2, 1);
    assertThat(lineage(first, beyondTheGap)).containsExactly(first);
    assertThat(lineage(first, beyondTheGap, promoted)).containsExactly(first, promoted);
    assertThat(lineage(beyondTheGap)).isEmpty();
  }

  private static List<JournalEntry> lineage(JournalEntry... rows) {
    return Lineage.after(0, List.of(rows));
  }

  private static JournalEntry entry(int term, int version, int followedTerm) {
    Position follows =
        followedTerm == 0 ? Position.ORIGIN : new Position(new Epoch(followedTerm, 1), version - 1);
    return new JournalEntry(new Position(new Epoch(term, 1), version), follows, List.of());
  }
}
