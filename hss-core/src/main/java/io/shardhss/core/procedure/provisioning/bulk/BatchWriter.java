package io.shardhss.core.procedure.provisioning.bulk;

import io.shardhss.core.model.eventsourcing.Author;
import java.util.List;

/**
 * Puts many subscribers at a time, with the result of putting them one after another. It blocks.
 */
public interface BatchWriter {
  List<RowResult> put(List<Batches.Entry> entries, Author author);
}
