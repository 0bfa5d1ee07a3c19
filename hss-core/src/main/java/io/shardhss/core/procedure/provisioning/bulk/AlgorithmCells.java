package io.shardhss.core.procedure.provisioning.bulk;

import io.shardhss.core.model.authentication.AkaAlgorithm;
import io.shardhss.core.model.value.Checks;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The cells of a row that are about the card's algorithm. */
public final class AlgorithmCells {
  private static final List<Column> CHOICES = List.of(Column.RES_LENGTH, Column.KECCAK_ITERATIONS);

  private AlgorithmCells() {}

  public static @Nullable Integer count(String cell) {
    Checks.require(cell.matches("[0-9]{0,3}"), "it must be a whole number below 1000");
    return cell.isEmpty() ? null : Integer.valueOf(cell);
  }

  /** It is absent where the row states none. */
  static @Nullable AkaAlgorithm of(BulkRow row) {
    String name = row.cell(Column.ALGORITHM);
    return AkaAlgorithm.stated(
        name.isEmpty() ? null : AkaAlgorithm.Kind.named(name),
        count(row.cell(Column.RES_LENGTH)),
        count(row.cell(Column.KECCAK_ITERATIONS)));
  }

  static boolean areIn(BulkRow row) {
    return row.cells().containsKey(Column.ALGORITHM)
        || CHOICES.stream().anyMatch(row.cells()::containsKey);
  }

  /**
   * The stored cells that do not outlast a row. Choices made for one algorithm do not pass to
   * another.
   */
  static List<Column> replacedBy(BulkRow row, BulkRow stored) {
    String name = row.cell(Column.ALGORITHM);
    boolean sameAlgorithm =
        !row.cells().containsKey(Column.ALGORITHM)
            || name.equalsIgnoreCase(stored.cell(Column.ALGORITHM));
    return sameAlgorithm ? List.of() : CHOICES;
  }
}
