package io.shardhss.cli.bulk;

import java.util.Locale;

/** What has come of the rows so far. */
public record ImportCounts(long created, long replaced, long unchanged, long refused) {
  static final ImportCounts NONE = new ImportCounts(0, 0, 0, 0);

  /** Takes a result as the API names it. */
  ImportCounts plus(String result) {
    return switch (result) {
      case "created" -> new ImportCounts(created + 1, replaced, unchanged, refused);
      case "replaced" -> new ImportCounts(created, replaced + 1, unchanged, refused);
      case "unchanged" -> new ImportCounts(created, replaced, unchanged + 1, refused);
      default -> new ImportCounts(created, replaced, unchanged, refused + 1);
    };
  }

  long rows() {
    return created + replaced + unchanged + refused;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%d created, %d replaced, %d unchanged, %d refused",
        created,
        replaced,
        unchanged,
        refused);
  }
}
