package io.shardhss.servicedata.convert;

import com.fasterxml.jackson.databind.JsonNode;
import io.shardhss.servicedata.Indication;
import io.shardhss.servicedata.binary.AdviceOfCharge;
import io.shardhss.servicedata.binary.BinaryData;
import io.shardhss.servicedata.binary.FaMember;
import io.shardhss.servicedata.binary.FaPilot;
import io.shardhss.servicedata.binary.Mmtel;
import io.shardhss.servicedata.convert.Mapping.Granted;
import io.shardhss.servicedata.convert.Mapping.Same;
import io.shardhss.servicedata.schema.MmtelServices;
import io.shardhss.servicedata.schema.Rule;
import io.shardhss.servicedata.value.Content;
import io.shardhss.servicedata.value.Located;
import io.shardhss.servicedata.value.Service;
import io.shardhss.servicedata.value.ServiceDataException;
import io.shardhss.servicedata.xml.Part;
import io.shardhss.servicedata.xml.XmlData;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * MMTel data in the other option. The losses are found by converting it back and comparing, so none
 * can be forgotten.
 *
 * @param losses a sentence for each thing that does not carry over, with its path in the JSON
 */
public record Conversion<C extends Content>(C result, List<String> losses) {
  private static final List<RuleSet> RULE_SETS =
      List.of(RuleSet.DIVERSION, RuleSet.INCOMING, RuleSet.OUTGOING);

  private static final List<Mapping> MAPPINGS =
      Stream.<List<? extends Mapping>>of(
              switches(Service.OIP, MmtelServices.OIP),
              switches(Service.OIR, MmtelServices.OIR),
              switches(Service.TIP, MmtelServices.TIP),
              switches(Service.TIR, MmtelServices.TIR),
              switches(Service.CW, MmtelServices.CW),
              RULE_SETS,
              List.of(
                  new Same<>(Mmtel.OIP_OVERRIDE, MmtelServices.OIP_OVERRIDE),
                  new Same<>(Mmtel.OIR_MODE, MmtelServices.OIR_MODE),
                  new Same<>(Mmtel.OIR_DEFAULT, MmtelServices.OIR_DEFAULT),
                  new Same<>(Mmtel.OIR_RESTRICTION, MmtelServices.OIR_RESTRICTION),
                  new Same<>(Mmtel.TIP_OVERRIDE, MmtelServices.TIP_OVERRIDE),
                  new Same<>(Mmtel.TIR_MODE, MmtelServices.TIR_MODE),
                  new Same<>(Mmtel.TIR_DEFAULT, MmtelServices.TIR_DEFAULT),
                  new Same<>(Mmtel.MCID_MODE, MmtelServices.MCID_MODE),
                  new Same<>(Mmtel.ON_INVOCATION, MmtelServices.ON_INVOCATION),
                  new Same<>(Mmtel.ON_REJECTION, MmtelServices.ON_REJECTION),
                  new Same<>(Mmtel.INDICATION_TIMER, MmtelServices.INDICATION_TIMER),
                  new Same<>(Mmtel.CW_NOTIFY_CALLER, MmtelServices.CW_NOTIFY_CALLER),
                  new Granted(Service.MCID, MmtelServices.MCID),
                  new Granted(Service.HOLD, MmtelServices.HOLD),
                  new Granted(Service.CCBS, MmtelServices.CCBS),
                  new Granted(Service.CCNR, MmtelServices.CCNR),
                  new Granted(Service.MWI, MmtelServices.MWI),
                  new Granted(Service.CONF, MmtelServices.CONF),
                  new Granted(Service.ECT, MmtelServices.ECT),
                  new Granted(Service.CAT, MmtelServices.CAT),
                  new DiversionLimits(),
                  new Charges()))
          .<Mapping>flatMap(List::stream)
          .toList();

  public Conversion {
    losses = List.copyOf(losses);
  }

  /**
   * Converts to MMTEL-Services.
   *
   * @param binary the datasets of either Service-Indication, or of both
   * @param identity the user's own, or empty; only the pilot of a flexible alerting group needs it
   */
  public static Conversion<XmlData> toXml(BinaryData binary, String identity) {
    Part xml = write(binary, identity);
    List<String> losses = new ArrayList<>(compare(binary.json(), read(xml).json()));
    if (identity.isEmpty() && binary.find(FaPilot.class).isPresent()) {
      losses.add("faPilot: the binary option does not hold the pilot's identity, so it is empty");
    }
    return new Conversion<>(new XmlData(xml), losses);
  }

  /** The result has the datasets of both Service-Indications; see {@link #datasets}. */
  public static Conversion<BinaryData> toBinary(XmlData document) {
    ServiceDataException.require(
        document.schema().equals(MmtelServices.SCHEMA),
        () -> "only " + Indication.MMTEL_SERVICES + " has a binary form");
    Part xml = document.root();
    BinaryData binary = read(xml);
    List<String> losses = new ArrayList<>();
    Part carried = xml.without(MmtelServices.VERSION);
    if (xml.find(MmtelServices.FA_DEFAULT.active()).orElse(false)
        && xml.find(MmtelServices.FA_DEFAULT_GROUP).filter(uri -> !uri.isEmpty()).isPresent()) {
      // Spelled out, since only what the source says is compared.
      carried = carried.with(MmtelServices.FA_DEFAULT.active(), true);
    }
    for (RuleSet set : RULE_SETS) {
      for (Part rule : set.leftOut(xml)) {
        losses.add(
            "rule %s of %s is lost"
                .formatted(
                    ServiceDataException.quote(rule.find(Rule.ID).orElseThrow()),
                    set.parts().user().node()));
      }
      carried = set.comparable(carried);
    }
    // The pilot's identity is the one under which the data is stored.
    Part back = write(binary, xml.find(MmtelServices.FA_PILOT).orElse(""));
    losses.addAll(compare(new XmlData(carried).json(), new XmlData(back).json()));
    return new Conversion<>(binary, losses);
  }

  /** Those of the datasets that belong under one of the binary Service-Indications (§6.2.3). */
  public static BinaryData datasets(BinaryData all, Indication indication) {
    return indication == Indication.MMTEL_BINARY
        ? all.without(FaPilot.class).without(FaMember.class)
        : all.without(Mmtel.class).without(AdviceOfCharge.class);
  }

  private static Part write(BinaryData binary, String identity) {
    Part xml = MmtelServices.BLANK.root();
    for (Mapping mapping : MAPPINGS) {
      xml = mapping.toXml(binary, xml);
    }
    return new Alerting(identity).toXml(binary, xml);
  }

  private static BinaryData read(Part xml) {
    BinaryData binary = BinaryData.EMPTY.with(Mmtel.BLANK);
    for (Mapping mapping : MAPPINGS) {
      binary = mapping.toBinary(xml, binary);
    }
    return new Alerting("").toBinary(xml, binary);
  }

  private static List<String> compare(JsonNode before, JsonNode after) {
    return differences(new Located(before), after).toList();
  }

  /** What only {@code after} has is a default. So is a null, and an xsi:nil says nothing. */
  private static Stream<String> differences(Located before, JsonNode after) {
    JsonNode json = before.json();
    if (json.isNull() || json.equals(after) || before.path().endsWith(".nil")) {
      return Stream.empty();
    }
    if (json.isObject() && (after.isObject() || json.isEmpty())) {
      return before.names().stream()
          .flatMap(name -> differences(before.field(name), after.path(name)));
    }
    if (json.isArray() && after.isArray()) {
      List<Located> items = before.items();
      return IntStream.range(0, items.size())
          .boxed()
          .flatMap(i -> differences(named(items.get(i), before), after.path(i)));
    }
    return Stream.of(
        before.path()
            + (json.isValueNode() && after.isValueNode()
                ? " changes from " + json + " to " + after
                : " is lost"));
  }

  /** Rules have been put in order, so they go by their service and not by their place. */
  private static Located named(Located item, Located list) {
    return item.find("id")
        .map(id -> new Located(item.json(), list.path() + "[" + id.json().asText() + "]"))
        .orElse(item);
  }

  private static List<Mapping> switches(Service service, MmtelServices.Both parts) {
    return List.of(
        new Same<>(Mmtel.AUTHORIZED.of(service), parts.operator().authorized()),
        new Same<>(Mmtel.ACTIVATED.of(service), parts.user().active()));
  }
}
