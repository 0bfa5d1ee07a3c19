package io.shardhss.core.procedure.provisioning.bulk;

import io.shardhss.core.procedure.provisioning.DryRun;
import io.shardhss.core.procedure.provisioning.Revised;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What has come of one entry of a batch. */
public sealed interface RowResult {

  /** It is in force. */
  record Made(Revised result) implements RowResult {}

  /** In a dry run, it was not refused outright. */
  record Foreseen(DryRun forecast) implements RowResult {}

  /**
   * Nothing has changed.
   *
   * @param column the one at fault, were the entry a row
   * @param needs those of its identities that others have
   */
  record Refused(String detail, @Nullable Column column, List<DryRun.Need> needs)
      implements RowResult {
    public Refused(String detail, @Nullable Column column) {
      this(detail, column, List.of());
    }
  }

  /** It may or may not have been made, and is to be sent again. */
  record Busy(String detail) implements RowResult {}
}
