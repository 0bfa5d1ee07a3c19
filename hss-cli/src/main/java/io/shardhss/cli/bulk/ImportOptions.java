package io.shardhss.cli.bulk;

import io.shardhss.core.model.identity.HostName;
import io.shardhss.http.json.BulkJson;
import java.util.List;
import java.util.Optional;

/**
 * How a file is to be imported.
 *
 * @param realm that of derived identities, where it is not the node's
 * @param stock whether the file's SIMs go into the stock
 * @param ignoredColumns those that are left out, even if they look like keys
 */
public record ImportOptions(
    Optional<HostName> realm,
    boolean dryRun,
    Optional<BulkJson.Only> only,
    boolean stock,
    Optional<TransportKey> transportKey,
    List<String> ignoredColumns) {
  public static final ImportOptions USUAL =
      new ImportOptions(
          Optional.empty(), false, Optional.empty(), false, Optional.empty(), List.of());
}
