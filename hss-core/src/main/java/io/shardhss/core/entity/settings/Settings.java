package io.shardhss.core.entity.settings;

import static java.util.Objects.requireNonNullElse;

import io.shardhss.core.model.access.User;
import io.shardhss.core.model.access.UserName;
import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.eventsourcing.Stamped;
import io.shardhss.core.model.eventsourcing.State;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.Plmn;
import io.shardhss.core.model.identity.ReturnAddress;
import io.shardhss.core.model.identity.ServerName;
import io.shardhss.core.model.settings.Apn;
import io.shardhss.core.model.settings.ApnName;
import io.shardhss.core.model.settings.ApplicationServer;
import io.shardhss.core.model.settings.ConnectionPolicy;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.core.model.settings.Operation;
import io.shardhss.core.model.settings.Peer;
import io.shardhss.core.model.settings.PeerRole;
import io.shardhss.core.model.settings.ProfileName;
import io.shardhss.core.model.settings.ServiceProfile;
import io.shardhss.core.model.settings.SharedName;
import io.shardhss.core.model.settings.Webhook;
import io.shardhss.core.model.value.Immutable;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The state of the one settings entity. Every node keeps a copy.
 *
 * @param revision counts the changes
 * @param retiring the profiles and APNs whose deletion is under way, each with the time at which it
 *     lapses
 * @param edited those whose users have yet to be told of an edit, each with its revision
 * @param nodes the Origin-Hosts of the members, present and departed
 * @param sharedSets the shared iFC sets, by their ids
 */
public record Settings(
    long revision,
    Map<HostName, Admitted> servers,
    Map<HostName, Peer> peers,
    Map<ProfileName, ServiceProfile> profiles,
    Map<ApnName, Apn.Numbered> apns,
    Map<SharedName, Instant> retiring,
    Map<SharedName, Long> edited,
    List<HostName> nodes,
    Resets resets,
    Map<Integer, ServiceProfile> sharedSets,
    Administration administration)
    implements State<Settings> {

  public static final Settings EMPTY =
      new Settings(
          0,
          Map.of(),
          Map.of(),
          Map.of(),
          Map.of(),
          Map.of(),
          Map.of(),
          List.of(),
          Resets.NONE,
          Map.of(),
          Administration.NONE);

  static final int MAX_NODES = 1024;

  /**
   * An application server.
   *
   * @param grants for each reference that it may subscribe to, the revision since which it may. A
   *     subscription remembers its grant, so a withdrawal ends it without a sweep.
   */
  public record Admitted(ApplicationServer server, Map<DataReference, Long> grants) {}

  public Settings {
    // A stored record may lack them.
    apns = requireNonNullElse(apns, Map.of());
    resets = requireNonNullElse(resets, Resets.NONE);
    sharedSets = requireNonNullElse(sharedSets, Map.of());
    administration = requireNonNullElse(administration, Administration.NONE);
  }

  public Map<UserName, User> users() {
    return administration.users();
  }

  public Map<String, Webhook> webhooks() {
    return administration.webhooks();
  }

  public List<Move> moves() {
    return administration.moves();
  }

  public boolean has(SharedName name) {
    return name instanceof ApnName apn ? apns.containsKey(apn) : profiles.containsKey(name);
  }

  public boolean knows(HostName host) {
    return servers.containsKey(host) || peers.containsKey(host);
  }

  /** What is asked of a host's connections. Nothing is asked of one that is not known. */
  public ConnectionPolicy access(HostName host) {
    Admitted admitted = servers.get(host);
    if (admitted != null) {
      return admitted.server().access();
    }
    Peer peer = peers.get(host);
    return peer == null ? ConnectionPolicy.ANY : peer.access();
  }

  public boolean isRelay(HostName host) {
    return has(host, PeerRole.RELAY);
  }

  /** Else whoever took a relay's name on plain TCP would pass for a host that must use TLS. */
  public boolean mayCarry(HostName agent, HostName host) {
    return !access(host).tls() || access(agent).tls();
  }

  /** Whether a request for a host may be sent to a peer. */
  public boolean leadsTo(HostName peer, HostName host) {
    return peer.equals(host) || (isRelay(peer) && mayCarry(peer, host));
  }

  /** The sender, or the relay that it has come through, if that one's {@code plmns} do not suit. */
  public Optional<HostName> barredFromSpeaking(ReturnAddress sender, Predicate<List<Plmn>> suit) {
    return Stream.concat(Stream.of(sender.host()), Stream.ofNullable(sender.relay()))
        .filter(
            host ->
                Optional.ofNullable(peers.get(host))
                    .map(Peer::plmns)
                    .filter(suit.negate())
                    .isPresent())
        .findFirst();
  }

  public boolean isHss(HostName host) {
    return has(host, PeerRole.HSS);
  }

  public boolean has(HostName host, PeerRole role) {
    Peer peer = peers.get(host);
    return peer != null && peer.role() == role;
  }

  /** This copy, if it is no older than a revision. */
  public Outcome<Settings> since(long needed) {
    return revision >= needed
        ? Outcome.ok(this)
        : Outcome.refused(Reason.SETTINGS_LAG, "the settings are on their way");
  }

  /** A server has the name that is provisioned for it. One without may use any that is nobody's. */
  public boolean isNameOf(HostName host, ServerName name) {
    Optional<ServerName> own = Optional.ofNullable(servers.get(host)).flatMap(Settings::nameOf);
    ServerName bare = name.bare();
    return own.isPresent()
        ? own.get().equals(bare)
        : servers.values().stream()
            .flatMap(other -> nameOf(other).stream())
            .noneMatch(bare::equals);
  }

  private static Optional<ServerName> nameOf(Admitted admitted) {
    return Optional.ofNullable(admitted.server().serverName()).map(ServerName::bare);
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

  public boolean isRetiring(SharedName name, Instant now) {
    return now.isBefore(retiring.getOrDefault(name, Instant.MIN));
  }

  @Override
  public Settings apply(Stamped stamped) {
    Event event = stamped.event();
    long next = revision + 1;
    if (event instanceof SettingsEvent.ServerStored stored) {
      Admitted admitted = admit(stored.host(), stored.server(), next);
      return withHosts(Immutable.with(servers, stored.host(), admitted), peers);
    }
    if (event instanceof SettingsEvent.PeerStored stored) {
      return withHosts(servers, Immutable.with(peers, stored.host(), stored.peer()));
    }
    if (event instanceof SettingsEvent.HostRemoved removed) {
      return withHosts(
              Immutable.without(servers, removed.host()), Immutable.without(peers, removed.host()))
          .with(resets.without(removed.host()), next);
    }
    if (event instanceof SettingsEvent.NodeNamed named) {
      return new Settings(
          next,
          servers,
          peers,
          profiles,
          apns,
          retiring,
          edited,
          Immutable.append(nodes, named.host(), MAX_NODES),
          resets,
          sharedSets,
          administration);
    }
    if (event instanceof SettingsEvent.ResetRequested requested) {
      return with(resets.requested(requested, next, nodes), next);
    }
    if (event instanceof SettingsEvent.ResetAnswered answered) {
      return with(resets.answered(answered), next);
    }
    return event instanceof SettingsEvent.OperationRequested
        ? this
        : administration.apply(event).map(this::with).orElseGet(() -> applyToShared(event));
  }

  private Settings applyToShared(Event event) {
    if (event instanceof SettingsEvent.SharedSetStored stored) {
      return withSets(Immutable.with(sharedSets, stored.id(), stored.set()));
    }
    if (event instanceof SettingsEvent.SharedSetRemoved removed) {
      return withSets(Immutable.without(sharedSets, removed.id()));
    }
    if (event instanceof SettingsEvent.ProfileStored stored) {
      return storing(
          stored.name(), Immutable.with(profiles, stored.name(), stored.profile()), apns);
    }
    if (event instanceof SettingsEvent.ApnStored stored) {
      return storing(
          stored.name(),
          profiles,
          Immutable.with(
              apns, stored.name(), new Apn.Numbered(contextOf(stored.name()), stored.apn())));
    }
    if (event instanceof SettingsEvent.ProfilePropagated propagated) {
      return withShared(profiles, apns, retiring, Immutable.without(edited, propagated.name()));
    }
    if (event instanceof SettingsEvent.ProfileRetiring retired) {
      return withShared(
          profiles, apns, Immutable.with(retiring, retired.name(), retired.until()), edited);
    }
    if (event instanceof SettingsEvent.ProfileKept kept) {
      return withShared(profiles, apns, Immutable.without(retiring, kept.name()), edited);
    }
    SharedName name = ((SettingsEvent.ProfileRemoved) event).name();
    return withShared(
        name instanceof ProfileName profile ? Immutable.without(profiles, profile) : profiles,
        name instanceof ApnName apn ? Immutable.without(apns, apn) : apns,
        Immutable.without(retiring, name),
        edited);
  }

  private Settings storing(
      SharedName name,
      Map<ProfileName, ServiceProfile> newProfiles,
      Map<ApnName, Apn.Numbered> newApns) {
    boolean edit = has(name) && !(newProfiles.equals(profiles) && newApns.equals(apns));
    return withShared(
        newProfiles,
        newApns,
        Immutable.without(retiring, name),
        edit ? Immutable.with(edited, name, revision + 1) : edited);
  }

  /** A new APN gets the lowest number that is free. */
  private int contextOf(ApnName name) {
    Apn.Numbered known = apns.get(name);
    Set<Integer> taken =
        apns.values().stream().map(Apn.Numbered::context).collect(Collectors.toSet());
    return known != null
        ? known.context()
        : IntStream.iterate(1, n -> n + 1)
            .filter(n -> !taken.contains(n))
            .findFirst()
            .orElseThrow();
  }

  private Admitted admit(HostName host, ApplicationServer server, long now) {
    Map<DataReference, Long> grants = new HashMap<>();
    for (DataReference reference : server.subscribe()) {
      long held = grant(host, reference);
      grants.put(reference, held == 0 ? now : held);
    }
    return new Admitted(server, Map.copyOf(grants));
  }

  private Settings withHosts(Map<HostName, Admitted> newServers, Map<HostName, Peer> newPeers) {
    return new Settings(
        revision + 1,
        newServers,
        newPeers,
        profiles,
        apns,
        retiring,
        edited,
        nodes,
        resets,
        sharedSets,
        administration);
  }

  private Settings with(Resets newResets, long next) {
    return new Settings(
        next,
        servers,
        peers,
        profiles,
        apns,
        retiring,
        edited,
        nodes,
        newResets,
        sharedSets,
        administration);
  }

  private Settings with(Administration changed) {
    return new Settings(
        revision + 1,
        servers,
        peers,
        profiles,
        apns,
        retiring,
        edited,
        nodes,
        resets,
        sharedSets,
        changed);
  }

  private Settings withSets(Map<Integer, ServiceProfile> sets) {
    return new Settings(
        revision + 1,
        servers,
        peers,
        profiles,
        apns,
        retiring,
        edited,
        nodes,
        resets,
        sets,
        administration);
  }

  private Settings withShared(
      Map<ProfileName, ServiceProfile> newProfiles,
      Map<ApnName, Apn.Numbered> newApns,
      Map<SharedName, Instant> newRetiring,
      Map<SharedName, Long> newEdited) {
    return new Settings(
        revision + 1,
        servers,
        peers,
        newProfiles,
        newApns,
        newRetiring,
        newEdited,
        nodes,
        resets,
        sharedSets,
        administration);
  }
}
