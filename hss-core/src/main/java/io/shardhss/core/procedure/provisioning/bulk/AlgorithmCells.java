package io.shardhss.core.procedure.provisioning.bulk;

import io.shardhss.core.model.authentication.AkaAlgorithm;
import io.shardhss.core.model.authentication.KeyNeed;
import io.shardhss.core.model.authentication.StatedAlgorithm;
import io.shardhss.core.model.value.Checks;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The cells of a row that are about the card's algorithm. */
public final class AlgorithmCells {

  private AlgorithmCells() {}

  public static StatedAlgorithm resLength(String cell) {
    return new StatedAlgorithm(null, count(cell), null);
  }

  public static StatedAlgorithm iterations(String cell) {
    return new StatedAlgorithm(null, null, count(cell));
  }

  private static @Nullable Integer count(String cell) {
    Checks.require(cell.matches("[0-9]{0,3}"), "it must be a whole number below 1000");
    return cell.isEmpty() ? null : Integer.valueOf(cell);
  }

  static StatedAlgorithm of(BulkRow row) {
    String name = row.cell(Column.ALGORITHM);
    return new StatedAlgorithm(
        name.isEmpty() ? null : AkaAlgorithm.Kind.named(name),
        count(row.cell(Column.RES_LENGTH)),
        count(row.cell(Column.KECCAK_ITERATIONS)));
  }

  /** The column to correct, if a complaint says that the keys do not suit the algorithm. */
  static Optional<Column> blamedIn(String complaint) {
    return Stream.of(KeyNeed.values())
        .filter(need -> complaint.endsWith(need.toString()))
        .findFirst()
        .map(
            need ->
                switch (need) {
                  case USUAL_RES_LENGTH -> Column.RES_LENGTH;
                  case USUAL_ITERATIONS -> Column.KECCAK_ITERATIONS;
                  case BOTH_KEYS, MILENAGE_K, XOR_K -> Column.K;
                  case MILENAGE_OPERATOR_KEY, TUAK_OPERATOR_KEY -> Column.OPC;
                  case NEW_K -> Column.ALGORITHM;
                });
  }
}
