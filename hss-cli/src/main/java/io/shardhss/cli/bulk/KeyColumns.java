package io.shardhss.cli.bulk;

import static java.util.Objects.requireNonNullElse;

import io.shardhss.core.model.value.Checks;
import io.shardhss.core.procedure.provisioning.bulk.Column;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes sure that no key of a CSV file is dropped, or is stored while it is still encrypted. */
record KeyColumns(ImportOptions options) {
  private static final Pattern ENCRYPTED =
      Pattern.compile("(?:e|enc|encrypted)(k|ki|key|t?opc?)|(k|ki|key|t?opc?)(?:enc|encrypted)");

  /** A card's other secrets, and the last challenge, have the form of a key too. */
  private static final Pattern NOT_FOR_AKA =
      Pattern.compile("(kic|kid|kik|scp[a-z0-9]*|ota[a-z0-9]*|psk|dek|adm|rand)[0-9]*");

  private static final Pattern LIKE_A_KEY =
      Pattern.compile("(0[xX])?([0-9a-fA-F]{32}){1,2}|[A-Za-z0-9+/]{22}==");

  private static final Pattern UUID_FORM = Pattern.compile("\\w{8}(-\\w{4}){3}-\\w{12}");

  /** The column whose keys a header such as {@code eKi} has in encrypted form. */
  static Optional<Column> encrypted(String header) {
    Matcher name = ENCRYPTED.matcher(Column.bare(header));
    return name.matches()
        ? Column.named(requireNonNullElse(name.group(1), name.group(2)))
        : Optional.empty();
  }

  void check(Header header) throws IOException {
    Optional<String> name =
        header.names().stream().filter(one -> encrypted(one).isPresent()).findFirst();
    if (name.isPresent() && options.transportKey().isEmpty()) {
      throw new IOException(
          "The column "
              + Checks.quote(name.get())
              + " holds encrypted keys; give the transport key, and --transport-mode");
    }
  }

  /** Stops the import at a cell that is about to be ignored, if that looks like a key. */
  void checkIgnored(Header header, long line, int index, String cell) throws IOException {
    String name = header.names().get(index);
    if (LIKE_A_KEY
            .matcher(cell.replaceAll(UUID_FORM.matcher(cell).matches() ? "\\s" : "[\\s:-]", ""))
            .matches()
        && !NOT_FOR_AKA.matcher(Column.bare(name)).matches()
        && options.ignoredColumns().stream()
            .map(Column::bare)
            .noneMatch(Column.bare(name)::equals)) {
      throw new IOException(
          "The unknown column %s looks like keys (%s). Name it k, opc or op, or leave it out with --ignore-column"
              .formatted(Checks.quote(name), header.place(line, index)));
    }
  }

  /** If some columns are named as encrypted, only these are. Otherwise all keys are. */
  void decrypt(Header header, Map<Column, String> cells) {
    options
        .transportKey()
        .ifPresent(
            key -> {
              List<Column> named =
                  header.names().stream().flatMap(name -> encrypted(name).stream()).toList();
              (named.isEmpty() ? List.of(Column.K, Column.OPC, Column.OP) : named)
                  .forEach(
                      column ->
                          cells.computeIfPresent(
                              column, (same, cell) -> cell.isEmpty() ? cell : key.decrypt(cell)));
            });
  }
}
