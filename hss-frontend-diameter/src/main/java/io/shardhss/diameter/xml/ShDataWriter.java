package io.shardhss.diameter.xml;

import static io.shardhss.diameter.xml.XmlWriter.coded;
import static io.shardhss.diameter.xml.XmlWriter.element;
import static io.shardhss.diameter.xml.XmlWriter.escaped;
import static io.shardhss.diameter.xml.XmlWriter.leaf;
import static io.shardhss.diameter.xml.XmlWriter.leaves;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.data.Edits;
import io.shardhss.core.model.data.RepositoryData;
import io.shardhss.core.model.data.ServiceData;
import io.shardhss.core.model.data.SmsGateway;
import io.shardhss.core.model.identity.Msisdn;
import io.shardhss.core.model.identity.WildcardMatch;
import io.shardhss.core.model.network.IpBinding;
import io.shardhss.core.model.network.Reachability;
import io.shardhss.core.model.network.TadsData;
import io.shardhss.core.model.profile.Charging;
import io.shardhss.core.model.value.Immutable;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes Sh-Data in UTF-8, without white space of its own. */
public final class ShDataWriter {
  private static final String DECLARATION = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>";

  /**
   * The text that an answer shows as empty where it is missing (TS 29.328 §6.1.1.1, step 5). Other
   * text is left out.
   */
  private static final Set<ShDataElement> SHOWN_EMPTY =
      EnumSet.of(ShDataElement.SCSCF_NAME, ShDataElement.STN_SR, ShDataElement.IMSI);

  private final Map<ShDataElement, StringBuilder> slots = new EnumMap<>(ShDataElement.class);

  /** Whether an empty value is news of a removal. */
  private final boolean removing;

  private ShDataWriter(boolean removing) {
    this.removing = removing;
  }

  /** The document of a request or an answer, unless the values make no mark in one. */
  public static Optional<byte[]> document(List<Datum> data) {
    ShDataWriter writer = new ShDataWriter(false);
    data.forEach(writer::add);
    return writer.slots.isEmpty() ? Optional.empty() : Optional.of(writer.bytes());
  }

  /**
   * §6.1.4.1. A removal is an empty element, or where the schema has none, the empty element around
   * it.
   */
  public static byte[] notification(Datum news) {
    ShDataWriter writer = new ShDataWriter(true);
    writer.add(news);
    return writer.bytes();
  }

  /** The document of an Sh-Update. */
  public static byte[] update(List<RepositoryData> items, Edits edits) {
    ShDataWriter writer = new ShDataWriter(false);
    items.forEach(item -> writer.add(new Datum.Repository(item)));
    edits.dsais().forEach((tag, active) -> writer.add(new Datum.Dsai(tag, active)));
    writer.text(ShDataElement.PSI_ACTIVATION, edits.psiActive());
    writer.text(ShDataElement.STN_SR, edits.stnSr());
    if (edits.smsGateway() != null) {
      writer.markup(ShDataElement.SMS, sms(edits.smsGateway(), null));
    }
    return writer.bytes();
  }

  private byte[] bytes() {
    return (DECLARATION + element("Sh-Data", content(ShDataElement::parents))).getBytes(UTF_8);
  }

  private String content(Function<ShDataElement, List<String>> parents) {
    XmlWriter xml = new XmlWriter();
    slots.forEach(
        (slot, pieces) -> {
          xml.enter(parents.apply(slot));
          xml.add(parents.apply(slot), pieces.toString());
        });
    return xml.close();
  }

  private void add(Datum datum) {
    if (datum instanceof Datum.Repository repository) {
      markup(ShDataElement.REPOSITORY_DATA, item(repository.item()));
    } else if (datum instanceof Datum.Plain plain) {
      add(ShDataElement.of(plain.reference()), plain.values());
    } else if (datum instanceof Datum.Identities identities) {
      add(identities);
    } else if (datum instanceof Datum.Numbers numbers) {
      add(numbers);
    } else if (datum instanceof Datum.Deleted deleted) {
      markup(
          ShDataElement.DELETED_IDENTITIES,
          leaf(
              deleted.identity() instanceof Msisdn ? "MSISDN" : "IMSPublicIdentity",
              deleted.identity()));
    } else if (datum instanceof Datum.Criteria criteria) {
      markup(
          ShDataElement.IFCS,
          criteria.criteria().stream().map(CriteriaXml::of).collect(Collectors.joining()));
    } else if (datum instanceof Datum.Charges charges) {
      add(charges.charging());
    } else if (datum instanceof Datum.Dsai dsai) {
      each(
          ShDataElement.DSAI,
          Stream.ofNullable(dsai.active())
              .map(active -> leaf("DSAI-Tag", dsai.tag()) + leaf("DSAI-Value", !active)));
    } else if (datum instanceof Datum.Priorities priorities) {
      each(
          ShDataElement.EXTENDED_PRIORITY,
          priorities.priorities().stream()
              .map(
                  one ->
                      leaf("PriorityNamespace", one.namespace())
                          + leaf("PriorityLevel", one.level())));
    } else {
      addOfDevice(datum);
    }
  }

  private void addOfDevice(Datum datum) {
    if (datum instanceof Datum.Located located) {
      markup(ShDataElement.location(located.domain()), new LocationXml(located).content());
    } else if (datum instanceof Datum.Presence presence) {
      Optional.ofNullable(presence.state())
          .ifPresent(state -> text(ShDataElement.state(presence.domain()), state));
    } else if (datum instanceof Datum.Binding binding) {
      add(binding);
    } else if (datum instanceof Datum.Sms sms) {
      each(
          ShDataElement.SMS,
          Stream.of(sms(sms.gateway(), sms.serviceCentre())).filter(any -> !sms.isEmpty()));
    } else if (datum instanceof Datum.Reachable reachable) {
      each(
          ShDataElement.REACHABILITY,
          Stream.of(reachability(reachable.through())).filter(any -> !reachable.isEmpty()));
    } else if (datum instanceof Datum.Termination termination) {
      markup(ShDataElement.TADS, tads(termination));
    } else if (datum instanceof Datum.Routing routing) {
      text(ShDataElement.CSRN, routing.csrn() == null ? "" : routing.csrn());
      text(ShDataElement.MTRR, routing.roamingRetry() ? true : null);
    } else {
      each(
          ShDataElement.REFERENCE_LOCATION,
          Stream.ofNullable(((Datum.Line) datum).location())
              .map(
                  line ->
                      leaf("AccessType", line.accessType())
                          + leaf("AccessInfo", line.accessInfo())
                          + leaf("AccessValue", line.accessValue())));
    }
  }

  private void add(ShDataElement slot, List<String> values) {
    boolean shownEmpty =
        SHOWN_EMPTY.contains(slot) || (removing && slot == ShDataElement.TRACE_INFO);
    each(
        slot,
        values.isEmpty() && shownEmpty ? Stream.of("") : values.stream().map(XmlWriter::escaped));
  }

  /** Annex C.2. A list has one IdentityType, so a mixed one repeats each identity with its own. */
  private void add(Datum.Identities identities) {
    if (identities.labelled()) {
      ShDataWriter list = new ShDataWriter(removing);
      list.add(
          new Datum.Identities(
              identities.set(), false, identities.members(), identities.wildcarded()));
      markup(
          ShDataElement.of(identities.set()),
          list.content(slot -> XmlWriter.path(slot.extensions)));
      return;
    }
    put(
        ShDataElement.PUBLIC_IDENTITIES,
        leaves(
            ShDataElement.PUBLIC_IDENTITIES.tag,
            identities.members().stream().map(Datum.Identities.Listed::uri).toList()));
    List<Datum.Identities.Type> types =
        identities.members().stream().map(Datum.Identities.Listed::type).distinct().toList();
    if (types.size() > 1) {
      each(
          ShDataElement.ENHANCED_IDENTITIES,
          identities.members().stream()
              .map(
                  member ->
                      leaf("IMSPublicIdentity", member.uri())
                          + coded("IdentityType", member.type())));
    } else if (types.size() == 1 && types.get(0) != Datum.Identities.Type.PUBLIC_USER_IDENTITY) {
      put(ShDataElement.IDENTITY_TYPE, coded(ShDataElement.IDENTITY_TYPE.tag, types.get(0)));
    }
    WildcardMatch match = identities.wildcarded();
    if (match != null) {
      text(
          match.service() ? ShDataElement.WILDCARDED_PSI : ShDataElement.WILDCARDED_IMPU,
          match.wildcard());
    }
  }

  /** Table D.2, note 5. */
  private void add(Datum.Numbers numbers) {
    put(ShDataElement.MSISDN, leaves(ShDataElement.MSISDN.tag, numbers.basic()));
    if (numbers.extended()) {
      each(
          ShDataElement.EXTENDED_MSISDN,
          Immutable.concat(numbers.basic(), numbers.additional()).stream()
              .map(
                  number ->
                      leaf("MSISDN", number)
                          + leaf("MSISDNType", numbers.additional().contains(number))));
    }
  }

  private void add(@Nullable Charging charging) {
    if (charging != null) {
      markup(
          ShDataElement.CHARGING,
          leaf("PrimaryEventChargingFunctionName", charging.primaryOnline())
              + leaf("SecondaryEventChargingFunctionName", charging.secondaryOnline())
              + leaf("PrimaryChargingCollectionFunctionName", charging.primaryOffline())
              + leaf("SecondaryChargingCollectionFunctionName", charging.secondaryOffline()));
    } else if (removing) {
      markup(ShDataElement.CHARGING, "");
    }
  }

  /** A notification has all three, since a watcher that has skipped values may hold any of them. */
  private void add(Datum.Binding binding) {
    IpBinding addresses = binding.addresses();
    String missing = removing || binding.isEmpty() ? "" : null;
    text(
        ShDataElement.IPV4_ADDRESS,
        addresses.ipv4Address() == null ? missing : addresses.ipv4Address());
    text(
        ShDataElement.IPV6_PREFIX,
        addresses.ipv6Prefix() == null ? missing : addresses.ipv6Prefix());
    text(
        ShDataElement.IPV6_INTERFACE,
        addresses.ipv6InterfaceIdentifier() == null && removing
            ? ""
            : addresses.ipv6InterfaceIdentifier());
  }

  static String item(RepositoryData item) {
    StringBuilder xml =
        new StringBuilder(leaf("ServiceIndication", item.service()))
            .append(leaf("SequenceNumber", item.sequence()));
    ServiceData data = item.data();
    if (data != null) {
      xml.append("<ServiceData");
      new TreeMap<>(data.namespaces())
          .forEach(
              (prefix, uri) ->
                  xml.append(" xmlns:")
                      .append(escaped(prefix))
                      .append("=\"")
                      .append(escaped(uri))
                      .append('"'));
      xml.append('>').append(data.content()).append("</ServiceData>");
    }
    return xml.toString();
  }

  private static String sms(SmsGateway gateway, @Nullable Msisdn serviceCentre) {
    return new XmlWriter()
        .add(0, leaf("IP-SM-GW-Number", gateway.number() == null ? "" : gateway.number()))
        .add(1, leaf("SCAddress", serviceCentre))
        .add(2, leaf("IP-SM-GW-SBISupportIndication", gateway.sbi()))
        .close();
  }

  private static String reachability(Set<Reachability> through) {
    BiFunction<Reachability, String, String> reachable =
        (way, name) -> through.contains(way) ? leaf("UEIPReachability" + name, 0) : "";
    return new XmlWriter()
        .add(0, reachable.apply(Reachability.MME, "MME"))
        .add(1, reachable.apply(Reachability.SGSN, "SGSN"))
        .add(
            2,
            reachable.apply(Reachability.AMF_3GPP, "AMF3GPP")
                + reachable.apply(Reachability.AMF_NON_3GPP, "AMFnon3GPP"))
        .close();
  }

  private static String tads(Datum.Termination termination) {
    XmlWriter xml =
        new XmlWriter()
            .add(
                0,
                leaf(
                    "IMSVoiceOverPSSessionSupport",
                    termination.supported() == null ? "2" : termination.supported()));
    TadsData latest = termination.latest();
    if (latest != null) {
      xml.add(0, leaf("RATtype", latest.ratType()))
          .add(1, leaf("LastUEActivityTime", latest.at()))
          .add(2, leaf("AccessType", latest.non3gpp()));
    }
    return xml.close();
  }

  private void text(ShDataElement slot, @Nullable Object value) {
    if (value != null) {
      put(slot, leaf(slot.tag, value));
    }
  }

  private void markup(ShDataElement slot, String content) {
    put(slot, element(slot.tag, content));
  }

  /** One element for each content. Where there is none, a notification has their parents alone. */
  private void each(ShDataElement slot, Stream<String> contents) {
    String pieces =
        contents.map(content -> element(slot.tag, content)).collect(Collectors.joining());
    if (removing || !pieces.isEmpty()) {
      put(slot, pieces);
    }
  }

  private void put(ShDataElement slot, String pieces) {
    slots.computeIfAbsent(slot, unused -> new StringBuilder(pieces.length())).append(pieces);
  }
}
