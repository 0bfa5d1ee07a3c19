package io.shardhss.cli.bulk;

import com.fasterxml.jackson.databind.JsonNode;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.procedure.provisioning.bulk.Column;
import java.io.IOException;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Decides between the rows of one file, in favour of the first. The table has the line of each id.
 * In a dry run it also has the identities that earlier rows would have taken or freed.
 */
record RowConflicts(DiskHashTable firstLines) {
  private static final long FREED = -1;
  private static final Pattern PLACE_IN_BATCH =
      Pattern.compile("^items\\[[0-9]+]\\.(subscriber|row)(\\.|:? )");
  private static final Pattern KEY = Pattern.compile("\"?\\b[0-9a-fA-F]{32}\\b\"?");

  /** The item, unless an earlier one has its id. */
  SourceRow admit(SourceRow item) throws IOException {
    if (item instanceof SourceRow.Sound sound) {
      long first = firstLines.get(sound.id().key());
      if (first != DiskHashTable.NONE) {
        return new SourceRow.Faulty(
            item.line(),
            "%s: subscriber %s is in line %s already"
                .formatted(sound.places().of(Column.ID), sound.id(), first));
      }
      firstLines.put(sound.id().key(), item.line());
    }
    return item;
  }

  /** The complaint about an item, if it is refused. Items must come in the file's order. */
  Optional<String> judge(SourceRow.Sound item, JsonNode verdict) throws IOException {
    for (JsonNode need : verdict.path("needs")) {
      Identity identity = Identity.of(need.path("identity").asText());
      Optional<String> owner = owner(item, identity, need.path("owner"));
      if (owner.isPresent()) {
        return Optional.of(
            item.places().of(identity) + ": " + identity + " belongs to " + owner.get());
      }
    }
    if (verdict.path("result").asText().equals("refused")) {
      String detail = PLACE_IN_BATCH.matcher(verdict.path("detail").asText()).replaceFirst("");
      return Optional.of(
          Column.named(verdict.path("column").asText())
                  .map(item.places()::of)
                  .orElseGet(() -> item.places().of(detail))
              + ": "
              + KEY.matcher(detail).replaceAll("the value"));
    }
    for (JsonNode need : verdict.path("needs")) {
      firstLines.put(need.path("identity").asText(), item.line());
    }
    for (JsonNode freed : verdict.path("frees")) {
      firstLines.put(freed.asText(), FREED);
    }
    return Optional.empty();
  }

  private Optional<String> owner(SourceRow item, Identity identity, JsonNode stored)
      throws IOException {
    long taken = firstLines.get(identity.key());
    if (taken == FREED || (taken == DiskHashTable.NONE && stored.isMissingNode())) {
      return Optional.empty();
    }
    if (taken != DiskHashTable.NONE) {
      return Optional.of("the subscriber in line " + taken);
    }
    long line = firstLines.get(new SubscriberId(stored.asText()).key());
    return Optional.of(
        "subscriber "
            + stored.asText()
            + (line != DiskHashTable.NONE && line < item.line() ? ", in line " + line : ""));
  }
}
