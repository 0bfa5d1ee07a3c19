package io.shardhss.shclient;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Which data to pull or to watch: Data-References, with the further keys that table 7.6.1 of TS
 * 29.328 asks for. It is immutable.
 *
 * <pre>{@code
 * DataQuery.of(RequestedData.IMS_USER_STATE, RequestedData.S_CSCF_NAME)
 * DataQuery.of(RequestedData.LOCATION_INFORMATION).withDomains(DataQuery.Domain.EPS)
 * DataQuery.of().withItems("forwarding", "voicemail")
 * }</pre>
 */
public final class DataQuery {
  /** The values of Identity-Set (TS 29.329 §6.3.10). */
  public enum IdentitySet {
    ALL(0),
    REGISTERED(1),
    IMPLICIT(2),
    ALIAS(3);

    private final int number;

    IdentitySet(int number) {
      this.number = number;
    }
  }

  /** Where a device can be attached. Each but the first is a bit of Requested-Nodes (§6.3.7A). */
  public enum Domain {
    /** An MSC/VLR. It cannot be asked together with another. */
    CS(0),
    /** An SGSN. */
    PS(2),
    /** An MME. */
    EPS(1),
    /** A trusted WLAN's AAA server. */
    TWAN(4),
    /** An AMF. */
    FIVE_GS(8);

    private final int bit;

    Domain(int bit) {
      this.bit = bit;
    }
  }

  /** How a location or a CSRN is to be found (TS 29.328 table 6.1.1.1). */
  public enum Retrieval {
    /** Has the network find the current location. */
    ACTIVE_RETRIEVAL(AvpCode.CURRENT_LOCATION, 1),
    /** Asks only for the serving nodes. */
    SERVING_NODES_ONLY(AvpCode.SERVING_NODE_INDICATION, 0),
    /** Asks for the time zone too. */
    TIME_ZONE(AvpCode.LOCAL_TIME_ZONE_INDICATION, 1),
    /** Asks only for the time zone. */
    TIME_ZONE_ONLY(AvpCode.LOCAL_TIME_ZONE_INDICATION, 0),
    /** Takes an EPS location as the answer for the CS domain. */
    EPS_IN_CS(AvpCode.UDR_FLAGS, 1),
    /** Asks for the RAT type too. */
    RAT_TYPE(AvpCode.UDR_FLAGS, 2),
    /** Says that this server supports pre-paging. */
    PRE_PAGING(AvpCode.PRE_PAGING_SUPPORTED, 1);

    private final AvpCode code;
    private final int bits;

    Retrieval(AvpCode code, int bits) {
      this.code = code;
      this.bits = bits;
    }
  }

  private final Set<RequestedData> references;

  /** The further AVPs. Setting a key again replaces it. */
  private final Map<AvpCode, List<Avp>> keys;

  private DataQuery(Stream<RequestedData> references, Map<AvpCode, List<Avp>> keys) {
    this.references = references.collect(Collectors.toCollection(LinkedHashSet::new));
    this.keys = keys;
  }

  /** Asks for these Data-References. */
  public static DataQuery of(RequestedData... references) {
    return new DataQuery(Stream.of(references), Map.of());
  }

  /** Asks for the repository data of these Service-Indications too. */
  public DataQuery withItems(String... serviceIndications) {
    return new DataQuery(
            Stream.concat(Stream.of(RequestedData.REPOSITORY_DATA), references.stream()), keys)
        .with(
            AvpCode.SERVICE_INDICATION, Stream.of(serviceIndications).map(String::strip), Avp::of);
  }

  /** The key of {@code IMS_PUBLIC_IDENTITY}. */
  public DataQuery withIdentitySets(IdentitySet... sets) {
    return with(AvpCode.IDENTITY_SET, Stream.of(sets).map(set -> set.number), Avp::of);
  }

  /** The key of {@code INITIAL_FILTER_CRITERIA} and {@code DSAI}: this server's SIP URI. */
  public DataQuery withServerName(String uri) {
    return with(AvpCode.SERVER_NAME, Stream.of(uri), Avp::of);
  }

  /** The second key of {@code DSAI}. */
  public DataQuery withDsaiTags(String... tags) {
    return with(AvpCode.DSAI_TAG, Stream.of(tags), Avp::of);
  }

  /** The key of {@code LOCATION_INFORMATION} and {@code USER_STATE}. */
  public DataQuery withDomains(Domain... domains) {
    int nodes = Stream.of(domains).distinct().mapToInt(domain -> domain.bit).sum();
    if (List.of(domains).contains(Domain.CS) == (nodes != 0)) {
      throw new IllegalArgumentException("Name either the CS domain, or some of the others");
    }
    return with(AvpCode.REQUESTED_DOMAIN, Stream.of(nodes == 0 ? 0 : 1), Avp::of)
        .with(AvpCode.REQUESTED_NODES, Stream.of(nodes).filter(bits -> bits != 0), Avp::of);
  }

  /** For {@code LOCATION_INFORMATION} and {@code CSRN}. */
  public DataQuery withRetrieval(Retrieval... flags) {
    Map<AvpCode, Integer> values = new EnumMap<>(AvpCode.class);
    Stream.of(flags)
        .forEach(flag -> values.merge(flag.code, flag.bits, (one, other) -> one | other));
    DataQuery query = this;
    for (Map.Entry<AvpCode, Integer> value : values.entrySet()) {
      query = query.with(value.getKey(), Stream.of(value.getValue()), Avp::of);
    }
    return query;
  }

  Set<RequestedData> references() {
    return references;
  }

  List<String> items() {
    return keys.getOrDefault(AvpCode.SERVICE_INDICATION, List.of()).stream()
        .map(Avp::text)
        .toList();
  }

  /** Whether it is about an event, whose subscription ends with one notification. */
  boolean isOneTime() {
    return references.contains(RequestedData.UE_REACHABILITY_FOR_IP);
  }

  boolean overlaps(DataQuery other) {
    return !Collections.disjoint(references, other.references) && items().equals(other.items());
  }

  /** Whether the request relies on the feature Notif-Eff. */
  boolean isForSeveral() {
    return references.size() > 1
        || items().size() > 1
        || keys.getOrDefault(AvpCode.IDENTITY_SET, List.of()).size() > 1;
  }

  List<Avp> avps() {
    List<Avp> avps = new ArrayList<>();
    references.forEach(reference -> avps.add(reference.avp()));
    keys.values().forEach(avps::addAll);
    if (references.contains(RequestedData.LOCATION_INFORMATION)
        && !keys.containsKey(AvpCode.CURRENT_LOCATION)) {
      avps.add(Avp.of(AvpCode.CURRENT_LOCATION, 0));
    }
    return avps;
  }

  private <T> DataQuery with(AvpCode code, Stream<T> values, BiFunction<AvpCode, T, Avp> avp) {
    Map<AvpCode, List<Avp>> more = new EnumMap<>(AvpCode.class);
    more.putAll(keys);
    more.put(code, values.distinct().map(value -> avp.apply(code, value)).toList());
    return new DataQuery(references.stream(), more);
  }
}
