package io.shardhss.core.settings;

import io.shardhss.core.entity.Stamped;
import io.shardhss.core.entity.State;
import io.shardhss.core.identity.HostName;
import io.shardhss.core.value.Immutable;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The state of the one settings entity. Every node keeps a copy.
 *
 * @param revision counts the changes
 * @param retiring the profiles whose deletion is under way, each with the time at which it lapses
 * @param nodes the Origin-Hosts of the members, present and departed
 */
public record Settings(
    long revision,
    Map<HostName, Admitted> servers,
    Map<HostName, PeerRole> peers,
    Map<ProfileName, ServiceProfile> profiles,
    Map<ProfileName, Instant> retiring,
    List<HostName> nodes)
    implements State<Settings, SettingsEvent> {

  public static final Settings EMPTY =
      new Settings(0, Map.of(), Map.of(), Map.of(), Map.of(), List.of());

  static final int MAX_NODES = 1024;

  /**
   * An application server.
   *
   * @param grants for each reference that it may subscribe to, the revision since which it may. A
   *     subscription remembers its grant, so a withdrawal ends it without a sweep.
   */
  public record Admitted(ApplicationServer server, Map<DataReference, Long> grants) {}

  public boolean knows(HostName host) {
    return servers.containsKey(host) || peers.containsKey(host);
  }

  public boolean isRelay(HostName host) {
    return peers.get(host) == PeerRole.RELAY;
  }

  public boolean permits(HostName host, Operation operation, DataReference reference) {
    Admitted admitted = servers.get(host);
    return admitted != null && admitted.server().may(operation, reference);
  }

  /** The grant under which {@code host} subscribes now, or 0 when it may not. */
  public long grant(HostName host, DataReference reference) {
    Admitted admitted = servers.get(host);
    return admitted == null ? 0 : admitted.grants().getOrDefault(reference, 0L);
  }

  /** Whether a grant has been withdrawn. One that is newer than this copy has not. */
  public boolean hasWithdrawn(HostName host, DataReference reference, long grant) {
    return grant <= revision && grant != grant(host, reference);
  }

  boolean isRetiring(ProfileName name, Instant now) {
    return now.isBefore(retiring.getOrDefault(name, Instant.MIN));
  }

  @Override
  public Settings apply(Stamped<SettingsEvent> stamped) {
    SettingsEvent event = stamped.event();
    long next = revision + 1;
    if (event instanceof SettingsEvent.ServerStored stored) {
      Admitted admitted = admit(stored.host(), stored.server(), next);
      return withHosts(Immutable.with(servers, stored.host(), admitted), peers);
    }
    if (event instanceof SettingsEvent.PeerStored stored) {
      return withHosts(servers, Immutable.with(peers, stored.host(), stored.role()));
    }
    if (event instanceof SettingsEvent.HostRemoved removed) {
      return withHosts(
          Immutable.without(servers, removed.host()), Immutable.without(peers, removed.host()));
    }
    if (event instanceof SettingsEvent.ProfileStored stored) {
      return withProfiles(
          Immutable.with(profiles, stored.name(), stored.profile()),
          Immutable.without(retiring, stored.name()));
    }
    if (event instanceof SettingsEvent.ProfileRetiring retired) {
      return withProfiles(profiles, Immutable.with(retiring, retired.name(), retired.until()));
    }
    if (event instanceof SettingsEvent.ProfileKept kept) {
      return withProfiles(profiles, Immutable.without(retiring, kept.name()));
    }
    if (event instanceof SettingsEvent.ProfileRemoved removed) {
      return withProfiles(
          Immutable.without(profiles, removed.name()), Immutable.without(retiring, removed.name()));
    }
    HostName node = ((SettingsEvent.NodeNamed) event).host();
    return new Settings(
        next, servers, peers, profiles, retiring, Immutable.append(nodes, node, MAX_NODES));
  }

  private Admitted admit(HostName host, ApplicationServer server, long now) {
    Map<DataReference, Long> grants = new HashMap<>();
    for (DataReference reference : server.subscribe()) {
      long held = grant(host, reference);
      grants.put(reference, held == 0 ? now : held);
    }
    return new Admitted(server, Map.copyOf(grants));
  }

  private Settings withHosts(Map<HostName, Admitted> newServers, Map<HostName, PeerRole> newPeers) {
    return new Settings(revision + 1, newServers, newPeers, profiles, retiring, nodes);
  }

  private Settings withProfiles(
      Map<ProfileName, ServiceProfile> newProfiles, Map<ProfileName, Instant> newRetiring) {
    return new Settings(revision + 1, servers, peers, newProfiles, newRetiring, nodes);
  }
}
