package io.shardhss.diameter.xml;

import io.shardhss.core.model.data.Edits;
import io.shardhss.core.model.data.RepositoryData;
import io.shardhss.core.model.data.SmsGateway;
import io.shardhss.core.model.identity.Msisdn;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.core.model.value.Checks;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the HSS takes from a document.
 *
 * @param ims the element Sh-IMS-Data, if there is one
 */
public record ShData(List<RepositoryData> items, @Nullable Node ims) {
  /** An element by its local name, with its text stripped. */
  public record Node(String name, String text, List<Node> children) {
    Stream<Node> all(String child) {
      return children.stream().filter(node -> node.name.equals(child));
    }

    Node one(String child) {
      return ShData.one(all(child), name, child);
    }

    /** An enumeration whose values are 0 and 1. */
    boolean flag() {
      Checks.require(
          text.matches("\\+?0*[01]"), name + " must be 0 or 1, not " + Checks.quote(text));
      return text.endsWith("1");
    }
  }

  /** The items of an Sh-Update. */
  public List<RepositoryData> changes(boolean several) {
    Checks.require(!items.isEmpty(), "Sh-Data lacks RepositoryData");
    Checks.require(
        several || items.size() == 1, "several RepositoryData need the feature Update-Eff");
    if (items.size() > 1) {
      Checks.distinct(
          "Sh-Data",
          items.stream().map(item -> "RepositoryData " + Checks.quote(item.service().name())));
    }
    return items;
  }

  /**
   * What an Sh-Update of these references sets, beside repository data. All else in the document is
   * passed over.
   */
  public Edits edits(List<DataReference> references) {
    return new Edits(
        references.contains(DataReference.PSI_ACTIVATION)
            ? Boolean.valueOf(one(ShDataElement.PSI_ACTIVATION).flag())
            : null,
        references.contains(DataReference.DSAI) ? dsais() : Map.of(),
        references.contains(DataReference.SMS_REGISTRATION_INFO) ? smsGateway() : null,
        references.contains(DataReference.STN_SR)
            ? new Msisdn(one(ShDataElement.STN_SR).text())
            : null);
  }

  /** The references that the document has something for. */
  public List<DataReference> references() {
    return Stream.of(DataReference.values())
        .filter(
            reference ->
                switch (reference) {
                  case REPOSITORY_DATA -> !items.isEmpty();
                  case PSI_ACTIVATION, STN_SR ->
                      all(ShDataElement.of(reference)).findAny().isPresent();
                  case DSAI -> all(ShDataElement.DSAI).findAny().isPresent();
                  case SMS_REGISTRATION_INFO -> all(ShDataElement.SMS).findAny().isPresent();
                  default -> false;
                })
        .toList();
  }

  private Map<String, Boolean> dsais() {
    List<Node> dsais = all(ShDataElement.DSAI).toList();
    Checks.require(!dsais.isEmpty(), "Sh-Data lacks " + where(ShDataElement.DSAI));
    Checks.distinct(
        "Sh-Data", dsais.stream().map(dsai -> "DSAI " + Checks.quote(dsai.one("DSAI-Tag").text())));
    return dsais.stream()
        .collect(
            Collectors.toMap(
                dsai -> Checks.line("DSAI-Tag", dsai.one("DSAI-Tag").text(), 256),
                dsai -> !dsai.one("DSAI-Value").flag()));
  }

  /** Tables D.1 and D.2 spell the indication differently. */
  private SmsGateway smsGateway() {
    Node info = one(ShDataElement.SMS);
    String number = info.one("IP-SM-GW-Number").text();
    Optional<Boolean> sbi =
        info.all("Extension")
            .flatMap(first -> first.all("Extension"))
            .flatMap(second -> second.children().stream())
            .filter(node -> node.name().matches("IP-SM-GW-SBI-?SupportIndication"))
            .map(Node::flag)
            .findFirst();
    return number.isEmpty()
        ? SmsGateway.NONE
        : new SmsGateway(new Msisdn(number), sbi.orElse(null));
  }

  private Node one(ShDataElement slot) {
    return one(all(slot), "Sh-Data", where(slot));
  }

  private Stream<Node> all(ShDataElement slot) {
    Stream<Node> level = Stream.ofNullable(ims);
    for (int i = 0; i < slot.extensions; i++) {
      level = level.flatMap(node -> node.all("Extension"));
    }
    return level.flatMap(node -> node.all(slot.tag));
  }

  private static String where(ShDataElement slot) {
    return String.join("/", slot.parents()) + "/" + slot.tag;
  }

  private static Node one(Stream<Node> nodes, String parent, String child) {
    List<Node> found = nodes.limit(2).toList();
    Checks.require(
        found.size() == 1,
        parent + (found.isEmpty() ? " lacks " + child : " has " + child + " twice"));
    return found.get(0);
  }
}
