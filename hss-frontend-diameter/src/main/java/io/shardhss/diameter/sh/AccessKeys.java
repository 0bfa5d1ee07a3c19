package io.shardhss.diameter.sh;

import io.shardhss.core.model.data.IdentitySet;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.identity.ServerName;
import io.shardhss.core.model.network.Domain;
import io.shardhss.core.model.network.LocationRequest;
import io.shardhss.core.model.network.LocationRequest.Flag;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.core.model.settings.Operation;
import io.shardhss.core.procedure.sh.NetworkQueries;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.AvpField;
import io.shardhss.diameter.wire.Avps;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The AVPs that say which data a UDR or an SNR is about. Table 7.6.1 says which of them a reference
 * needs.
 *
 * @param several whether the request has the feature Notif-Eff
 */
record AccessKeys(Avps avps, Operation operation, boolean several) {
  /** In the order of the bits of Requested-Nodes (TS 29.329 §6.3.7A). */
  static final List<Domain> NODES = List.of(Domain.EPS, Domain.PS, Domain.TWAN, Domain.FIVE_GS);

  /** In the order of the bits of UDR-Flags (§6.3.28). */
  static final List<Flag> FLAGS = List.of(Flag.EPS_IN_CS, Flag.RAT_TYPE);

  static final List<IdentitySet> SETS = List.of(IdentitySet.values());

  List<Topic> topics(List<DataReference> references) {
    return references.stream().flatMap(this::topics).distinct().toList();
  }

  private Stream<Topic> topics(DataReference reference) {
    Topic plain = Topic.of(reference);
    Topic topic =
        reference.isKeyedBy(DataReference.Key.SERVER_NAME)
            ? plain.with(avps.one(Attribute.SERVER_NAME).as(ServerName::new))
            : plain;
    if (reference.isKeyedBy(DataReference.Key.SERVICE_INDICATION)) {
      return avps.some(Attribute.SERVICE_INDICATION, several).stream()
          .map(field -> topic.with(field.as(ServiceIndication::new)));
    }
    if (reference.isKeyedBy(DataReference.Key.DSAI_TAG)) {
      return avps.some(Attribute.DSAI_TAG, true).stream()
          .map(field -> field.as(tag -> topic.tagged(tag.strip())));
    }
    if (reference.isKeyedBy(DataReference.Key.IDENTITY_SET)) {
      return sets().map(topic::with);
    }
    return reference.isKeyedBy(DataReference.Key.REQUESTED_DOMAIN)
        ? domains().map(topic::with)
        : Stream.of(topic);
  }

  /**
   * A pull may leave the set out, and a subscription may not (TS 29.328 tables 6.1.1.1 and
   * 6.1.3.1).
   */
  private Stream<IdentitySet> sets() {
    return operation == Operation.PULL && avps.all(Attribute.IDENTITY_SET).isEmpty()
        ? Stream.of(IdentitySet.ALL)
        : avps.some(Attribute.IDENTITY_SET, several).stream().map(field -> field.choice(SETS));
  }

  /** The PS domain without Requested-Nodes means the SGSN (§7.6.6). */
  private Stream<Domain> domains() {
    if (!avps.one(Attribute.REQUESTED_DOMAIN).flag()) {
      return Stream.of(Domain.CS);
    }
    List<Domain> nodes =
        AvpField.bits(avps.find(Attribute.REQUESTED_NODES).map(AvpField::number).orElse(0L), NODES);
    return nodes.isEmpty() ? Stream.of(Domain.PS) : nodes.stream();
  }

  LocationRequest locating(List<Topic> topics) {
    if (topics.stream().noneMatch(NetworkQueries::covers)) {
      return LocationRequest.PLAINLY;
    }
    Set<Flag> flags =
        new HashSet<>(
            AvpField.bits(avps.find(Attribute.UDR_FLAGS).map(AvpField::number).orElse(0L), FLAGS));
    if (topics.stream()
            .anyMatch(topic -> topic.reference().isKeyedBy(DataReference.Key.CURRENT_LOCATION))
        && avps.one(Attribute.CURRENT_LOCATION).flag()) {
      flags.add(Flag.ACTIVE_RETRIEVAL);
    }
    avps.find(Attribute.SERVING_NODE_INDICATION)
        .ifPresent(field -> flags.add(field.choice(List.of(Flag.SERVING_NODES_ONLY))));
    avps.find(Attribute.LOCAL_TIME_ZONE_INDICATION)
        .ifPresent(field -> flags.add(field.flag() ? Flag.TIME_ZONE : Flag.TIME_ZONE_ONLY));
    avps.find(Attribute.PRE_PAGING_SUPPORTED)
        .filter(AvpField::flag)
        .ifPresent(field -> flags.add(Flag.PRE_PAGING));
    return new LocationRequest(
        flags,
        avps.find(Attribute.CALL_REFERENCE_INFO)
            .map(AvpField::group)
            .map(
                info ->
                    new LocationRequest.CallReference(
                        base64(info.one(Attribute.CALL_REFERENCE_NUMBER)),
                        base64(info.one(Attribute.AS_NUMBER))))
            .orElse(null));
  }

  private static String base64(AvpField field) {
    if (field.bytes().length > 20) {
      throw field.invalid("it may have at most 20 octets");
    }
    return Base64.getEncoder().encodeToString(field.bytes());
  }
}
