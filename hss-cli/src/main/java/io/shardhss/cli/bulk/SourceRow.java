package io.shardhss.cli.bulk;

import com.fasterxml.jackson.databind.JsonNode;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.procedure.provisioning.bulk.Column;

/** One subscriber's part of a file. */
sealed interface SourceRow {
  long line();

  /** It cannot be read. The complaint begins with its place. */
  record Faulty(long line, String complaint) implements SourceRow {}

  /** It is ready for the node, as an item of a batch. */
  record Sound(long line, SubscriberId id, JsonNode json, Places places) implements SourceRow {}

  /** Names the line and the column in which something of an item stands. */
  interface Places {
    String of(Column column);

    String of(Identity identity);

    /** For a complaint that may begin with the path of a field. */
    String of(String detail);
  }
}
