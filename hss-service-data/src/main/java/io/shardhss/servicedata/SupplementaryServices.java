package io.shardhss.servicedata;

import static io.shardhss.servicedata.schema.MmtelServices.CDIV;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.servicedata.binary.BinaryData;
import io.shardhss.servicedata.binary.Mmtel;
import io.shardhss.servicedata.schema.MmtelServices;
import io.shardhss.servicedata.schema.Rule;
import io.shardhss.servicedata.value.Choice;
import io.shardhss.servicedata.value.Content;
import io.shardhss.servicedata.value.Flag;
import io.shardhss.servicedata.value.Located;
import io.shardhss.servicedata.value.Options;
import io.shardhss.servicedata.value.Service;
import io.shardhss.servicedata.xml.Part;
import io.shardhss.servicedata.xml.XmlData;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/**
 * The usual supplementary services as one JSON object, the same for the binary and the XML option.
 * Each service has {@code authorized}, and settings that apply while that is true.
 */
public final class SupplementaryServices {
  private static final String AUTHORIZED = "authorized";

  private static final List<Offer> OFFERS =
      List.of(
          new Offer(
              "forwarding",
              CDIV.user(),
              CDIV.operator(),
              Stream.of(Forwarding.values()).map(Forwarding::service).toList(),
              Stream.concat(
                      Stream.of(Forwarding.values())
                          .map(one -> ServiceSetting.of(Choice.name(one), one)),
                      Stream.of(ServiceSetting.noReplyTimer()))
                  .toList()),
          barring("incomingBarring", ServiceRules.INCOMING),
          barring("outgoingBarring", ServiceRules.OUTGOING),
          switched(Service.OIP, MmtelServices.OIP),
          switched(
              Service.OIR,
              MmtelServices.OIR,
              ServiceSetting.of(
                  "mode", Choice.named(Options.Mode.class), Mmtel.OIR_MODE, MmtelServices.OIR_MODE),
              ServiceSetting.of(
                  "defaultBehaviour",
                  Choice.named(Options.Presentation.class),
                  Mmtel.OIR_DEFAULT,
                  MmtelServices.OIR_DEFAULT)),
          switched(Service.TIP, MmtelServices.TIP),
          switched(
              Service.TIR,
              MmtelServices.TIR,
              ServiceSetting.of(
                  "mode", Choice.named(Options.Mode.class), Mmtel.TIR_MODE, MmtelServices.TIR_MODE),
              ServiceSetting.of(
                  "defaultBehaviour",
                  Choice.named(Options.Presentation.class),
                  Mmtel.TIR_DEFAULT,
                  MmtelServices.TIR_DEFAULT)),
          switched(Service.CW, MmtelServices.CW));

  /** What the operator authorizes as one. The binary option may have several bits for it. */
  private record Offer(
      String key,
      MmtelServices.User user,
      MmtelServices.Operator operator,
      List<Service> bits,
      List<ServiceSetting> settings) {
    ObjectNode describe(Content data) {
      ObjectNode json = JsonNodeFactory.instance.objectNode().put(AUTHORIZED, isAuthorized(data));
      Content open = authorized(data, true);
      settings.forEach(
          setting -> setting.read().apply(open).ifPresent(value -> json.set(setting.key(), value)));
      return json;
    }

    Content change(Content data, Located patch) {
      patch.only(describe(data).propertyStream().map(Map.Entry::getKey).toList());
      Content changed = authorized(data, true);
      for (ServiceSetting setting : settings) {
        if (patch.find(setting.key()).isPresent()) {
          changed = setting.write().apply(changed, patch.get(setting.key()));
        }
      }
      return authorized(
          changed,
          patch.find(AUTHORIZED).map(flag -> flag.as(Flag.BOOLEAN)).orElse(isAuthorized(data)));
    }

    private boolean isAuthorized(Content data) {
      return data instanceof BinaryData
          ? bits.stream().anyMatch(bit -> ServiceSetting.mmtel(data).get(Mmtel.AUTHORIZED.of(bit)))
          : ServiceRules.document(data).find(operator.authorized()).orElse(false);
    }

    /** A service that XML lacked comes switched off, where its schema would switch it on. */
    private Content authorized(Content data, boolean wanted) {
      if (isAuthorized(data) == wanted) {
        return data;
      }
      if (data instanceof XmlData xml) {
        Part root = xml.root().with(operator.authorized(), wanted);
        return xml.root().has(user.node())
            ? new XmlData(root)
            : new XmlData(MmtelServices.withBufferTimer(root.with(user.active(), false)));
      }
      Mmtel mmtel = ServiceSetting.mmtel(data);
      for (Service bit : bits) {
        mmtel = mmtel.with(Mmtel.AUTHORIZED.of(bit), wanted);
      }
      return ((BinaryData) data).with(mmtel);
    }
  }

  private SupplementaryServices() {}

  public static ObjectNode of(Content data) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    OFFERS.forEach(offer -> json.set(offer.key(), offer.describe(data)));
    return json;
  }

  /** Changes the settings that {@code patch} names, and keeps all else. */
  public static Content patch(Content data, JsonNode patch) {
    Located given = new Located(patch).only(OFFERS.stream().map(Offer::key).toList());
    Content changed = data;
    for (Offer offer : OFFERS) {
      if (given.find(offer.key()).isPresent()) {
        changed = offer.change(changed, given.get(offer.key()));
      }
    }
    return changed;
  }

  /** The ids of the rules that are in force for some calls only, by the keys of their services. */
  public static Map<String, List<String>> selectiveRules(Content data) {
    Map<String, List<String>> ids = new LinkedHashMap<>();
    if (data instanceof XmlData xml) {
      BiConsumer<String, Stream<Part>> note =
          (key, rules) ->
              rules.forEach(
                  rule ->
                      ids.computeIfAbsent(key, unused -> new ArrayList<>())
                          .add(rule.find(Rule.ID).orElseThrow()));
      note.accept(
          "forwarding",
          ServiceRules.DIVERSION.inForce(xml.root()).stream()
              .filter(
                  rule -> Stream.of(Forwarding.values()).noneMatch(one -> one.isGeneral(rule))));
      note.accept("incomingBarring", selective(ServiceRules.INCOMING, xml));
      note.accept("outgoingBarring", selective(ServiceRules.OUTGOING, xml));
    }
    return ids;
  }

  private static Stream<Part> selective(ServiceRules service, XmlData xml) {
    return service.inForce(xml.root()).stream()
        .filter(rule -> kindsOf(service).noneMatch(kind -> kind.isGeneral(rule)));
  }

  private static Stream<Barring> kindsOf(ServiceRules service) {
    return Barring.ALL.stream().filter(kind -> kind.rules().equals(service));
  }

  private static Offer barring(String key, ServiceRules rules) {
    return new Offer(
        key,
        rules.user(),
        rules.operator(),
        kindsOf(rules).flatMap(kind -> kind.service().stream()).toList(),
        kindsOf(rules).map(ServiceSetting::of).toList());
  }

  private static Offer switched(Service service, MmtelServices.Both parts, ServiceSetting... more) {
    return new Offer(
        service.key(),
        parts.user(),
        parts.operator(),
        List.of(service),
        Stream.concat(
                Stream.of(
                    ServiceSetting.of(
                        "active",
                        Flag.BOOLEAN,
                        Mmtel.ACTIVATED.of(service),
                        parts.user().active())),
                Stream.of(more))
            .toList());
  }
}
