package io.shardhss.servicedata;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.servicedata.binary.BinaryData;
import io.shardhss.servicedata.binary.Field;
import io.shardhss.servicedata.binary.Mmtel;
import io.shardhss.servicedata.schema.MmtelServices;
import io.shardhss.servicedata.value.Content;
import io.shardhss.servicedata.value.Flag;
import io.shardhss.servicedata.value.Located;
import io.shardhss.servicedata.value.Range;
import io.shardhss.servicedata.value.Service;
import io.shardhss.servicedata.value.Type;
import io.shardhss.servicedata.xml.Leaf;
import io.shardhss.servicedata.xml.XmlData;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * One thing that can be set about a supplementary service, whichever option holds it.
 *
 * @param read gives nothing where the option has no place for it
 */
record ServiceSetting(
    String key,
    Function<Content, Optional<JsonNode>> read,
    BiFunction<Content, Located, Content> write) {
  /** A field of the binary option, and the leaf that says the same in XML. */
  static <T> ServiceSetting of(String key, Type<T> type, Field<Mmtel, T> field, Leaf<T> leaf) {
    return new ServiceSetting(
        key,
        data ->
            Optional.of(
                type.toJson(
                    data instanceof XmlData xml
                        ? xml.find(leaf).orElseGet(() -> Mmtel.BLANK.get(field))
                        : mmtel(data).get(field))),
        (data, json) ->
            data instanceof XmlData xml
                ? xml.with(leaf, json.as(type))
                : ((BinaryData) data).with(mmtel(data).with(field, json.as(type))));
  }

  /** It has {@code active}, the {@code target}, and {@code selective} if only some calls follow. */
  static ServiceSetting of(String key, Forwarding forwarding) {
    return new ServiceSetting(
        key,
        data -> Optional.of(describe(forwarding, data)),
        (data, json) -> change(forwarding, data, json.only(List.of("active", "target"))));
  }

  static ServiceSetting of(Barring barring) {
    return new ServiceSetting(
        barring.key(),
        data ->
            (data instanceof XmlData xml
                    ? Optional.of(barring.isInForce(xml.root()))
                    : barring.service().map(mmtel(data)::isInForce))
                .map(BooleanNode::valueOf),
        (data, json) -> {
          boolean barred = json.as(Flag.BOOLEAN);
          if (data instanceof XmlData xml) {
            return xml.edit(root -> barring.set(root, barred));
          }
          Service service = barring.service().orElseThrow();
          Mmtel set = mmtel(data).with(Mmtel.ACTIVATED.of(service), barred);
          return ((BinaryData) data)
              .with(barred ? set.with(Mmtel.AUTHORIZED.of(service), true) : set);
        });
  }

  /** In XML the user's timer goes before the operator's. */
  static ServiceSetting noReplyTimer() {
    ServiceSetting own =
        of(
            "noReplyTimer",
            new Range(5, 180),
            Mmtel.NO_REPLY_TIMER,
            MmtelServices.USER_NO_REPLY_TIMER);
    return new ServiceSetting(
        own.key,
        data ->
            data instanceof XmlData xml && !xml.root().has(MmtelServices.USER_NO_REPLY_TIMER)
                ? xml.find(MmtelServices.NO_REPLY_TIMER)
                    .<JsonNode>map(IntNode::valueOf)
                    .or(() -> own.read.apply(data))
                : own.read.apply(data),
        own.write);
  }

  static Mmtel mmtel(Content data) {
    return ((BinaryData) data).find(Mmtel.class).orElse(Mmtel.BLANK);
  }

  private static JsonNode describe(Forwarding forwarding, Content data) {
    ObjectNode json =
        JsonNodeFactory.instance.objectNode().put("active", forwarding.target(data).isPresent());
    forwarding
        .storedTarget(data)
        .filter(target -> !target.isEmpty())
        .ifPresent(target -> json.put("target", target));
    boolean selective =
        data instanceof XmlData xml
            && forwarding
                .deciding(ServiceRules.DIVERSION.inForce(xml.root()))
                .filter(rule -> !forwarding.isGeneral(rule))
                .isPresent();
    return selective ? json.put("selective", true) : json;
  }

  /** A target alone leaves the forwarding on or off, as it is. */
  private static Content change(Forwarding forwarding, Content data, Located json) {
    Optional<Boolean> switched = json.find("active").map(flag -> flag.as(Flag.BOOLEAN));
    Optional<String> given =
        json.find("target").map(text -> text.make(() -> Forwarding.uriOf(text.json().asText())));
    if (switched.orElseGet(() -> forwarding.target(data).isPresent())) {
      Optional<String> target =
          given.or(() -> forwarding.storedTarget(data)).filter(uri -> !uri.isEmpty());
      json.require(target.isPresent(), "needs a target");
      return forwarding.activate(data, target.orElseThrow());
    }
    Content stopped = switched.isPresent() ? forwarding.stop(data) : data;
    return given.map(uri -> forwarding.prepare(stopped, uri)).orElse(stopped);
  }
}
