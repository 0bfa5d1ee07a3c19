package io.shardhss.diameter.sh;

import io.shardhss.core.model.data.Edits;
import io.shardhss.core.model.data.IdentitySet;
import io.shardhss.core.model.data.RepositoryData;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.network.Domain;
import io.shardhss.core.model.network.LocationRequest.Flag;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.xml.ShDataWriter;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Builds an application server's requests. A user is a URI, an external identifier, or the digits
 * of an MSISDN.
 *
 * @param destinationHost absent when any HSS of the realm will do
 */
public record ShRequests(
    Origin origin, HostName destinationRealm, @Nullable HostName destinationHost) {
  public ShRequests(Origin origin, HostName destinationRealm) {
    this(origin, destinationRealm, null);
  }

  public Packet pull(String user, Topic topic) {
    return pull(user, List.of(topic), Set.of());
  }

  public Packet pull(String user, List<Topic> topics, Set<Flag> flags) {
    Packet request = about(CommandCode.USER_DATA, user, topics);
    Avps avps = request.avps();
    if (topics.stream()
        .anyMatch(topic -> topic.reference().isKeyedBy(DataReference.Key.CURRENT_LOCATION))) {
      avps.add(Attribute.CURRENT_LOCATION, flags.contains(Flag.ACTIVE_RETRIEVAL) ? 1 : 0);
    }
    for (Flag flag : flags) {
      switch (flag) {
        case SERVING_NODES_ONLY -> avps.add(Attribute.SERVING_NODE_INDICATION, 0);
        case TIME_ZONE_ONLY -> avps.add(Attribute.LOCAL_TIME_ZONE_INDICATION, 0);
        case TIME_ZONE -> avps.add(Attribute.LOCAL_TIME_ZONE_INDICATION, 1);
        case PRE_PAGING -> avps.add(Attribute.PRE_PAGING_SUPPORTED, 1);
        case ACTIVE_RETRIEVAL, EPS_IN_CS, RAT_TYPE -> {}
      }
    }
    addBits(avps, Attribute.UDR_FLAGS, AccessKeys.FLAGS, flags);
    return request;
  }

  public Packet update(String user, RepositoryData change) {
    return update(
        user,
        List.of(DataReference.REPOSITORY_DATA),
        1,
        ShDataWriter.update(List.of(change), Edits.NONE));
  }

  /** {@code items} is the number of RepositoryData in the document. */
  public Packet update(String user, List<DataReference> references, int items, byte[] document) {
    Packet request = request(CommandCode.PROFILE_UPDATE, user, references, items > 1);
    request.avps().add(Attribute.USER_DATA, document);
    return request;
  }

  /** Asks for the current data as well. */
  public Packet subscribe(String user, List<Topic> topics) {
    Packet request = about(CommandCode.SUBSCRIBE_NOTIFICATIONS, user, topics);
    request.avps().add(Attribute.SUBS_REQ_TYPE, 0).add(Attribute.SEND_DATA_INDICATION, 1);
    if (topics.contains(Topic.of(DataReference.UE_REACHABILITY_FOR_IP))) {
      request.avps().add(Attribute.ONE_TIME_NOTIFICATION, 0);
    }
    return request;
  }

  public Packet unsubscribe(String user, List<Topic> topics) {
    Packet request = about(CommandCode.SUBSCRIBE_NOTIFICATIONS, user, topics);
    request.avps().add(Attribute.SUBS_REQ_TYPE, 1);
    return request;
  }

  private Packet about(CommandCode command, String user, List<Topic> topics) {
    List<ServiceIndication> services = keys(topics, Topic::service);
    List<IdentitySet> sets = keys(topics, Topic::set);
    List<Domain> domains = keys(topics, Topic::domain);
    Packet request =
        request(
            command, user, keys(topics, Topic::reference), services.size() > 1 || sets.size() > 1);
    Avps avps = request.avps();
    services.forEach(service -> avps.add(Attribute.SERVICE_INDICATION, service.name()));
    sets.forEach(set -> avps.add(Attribute.IDENTITY_SET, AccessKeys.SETS.indexOf(set)));
    keys(topics, Topic::server).forEach(server -> avps.add(Attribute.SERVER_NAME, server.uri()));
    keys(topics, Topic::tag).forEach(tag -> avps.add(Attribute.DSAI_TAG, tag));
    if (!domains.isEmpty()) {
      avps.add(Attribute.REQUESTED_DOMAIN, domains.contains(Domain.CS) ? 0 : 1);
    }
    addBits(avps, Attribute.REQUESTED_NODES, AccessKeys.NODES, domains);
    return request;
  }

  private Packet request(
      CommandCode command, String user, List<DataReference> references, boolean severalKeys) {
    Packet request = origin.request(command);
    Avps avps = request.avps();
    if (destinationHost != null) {
      avps.add(Attribute.DESTINATION_HOST, destinationHost.name());
    }
    avps.add(Attribute.DESTINATION_REALM, destinationRealm.name());
    SupportedFeatures.offer(avps, severalKeys || references.size() > 1);
    avps.add(Attribute.USER_IDENTITY, UserIdentities.of(user));
    references.forEach(reference -> avps.add(Attribute.DATA_REFERENCE, reference.number()));
    return request;
  }

  private static <T> List<T> keys(List<Topic> topics, Function<Topic, @Nullable T> key) {
    return topics.stream()
        .flatMap(topic -> Stream.ofNullable(key.apply(topic)))
        .distinct()
        .toList();
  }

  private static <T> void addBits(Avps avps, Attribute mask, List<T> meanings, Collection<T> set) {
    int bits =
        IntStream.range(0, meanings.size())
            .filter(bit -> set.contains(meanings.get(bit)))
            .map(bit -> 1 << bit)
            .sum();
    if (bits != 0) {
      avps.add(mask, bits);
    }
  }
}
