package io.shardhss.core.procedure.provisioning;

import static io.shardhss.core.model.eventsourcing.Decision.answer;
import static io.shardhss.core.model.eventsourcing.Decision.record;
import static io.shardhss.core.model.eventsourcing.Decision.refuse;
import static io.shardhss.core.model.eventsourcing.Reason.CONFLICT;
import static io.shardhss.core.model.eventsourcing.Reason.INVALID;
import static io.shardhss.core.model.eventsourcing.Reason.NOT_FOUND;
import static io.shardhss.core.model.value.Done.DONE;
import static java.util.Objects.requireNonNull;

import io.shardhss.core.entity.Context;
import io.shardhss.core.entity.Request;
import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.entity.settings.SettingsEvent;
import io.shardhss.core.model.eventsourcing.Decision;
import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.eventsourcing.Stored;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.settings.Apn;
import io.shardhss.core.model.settings.ApnName;
import io.shardhss.core.model.settings.ApplicationServer;
import io.shardhss.core.model.settings.Peer;
import io.shardhss.core.model.settings.ProfileName;
import io.shardhss.core.model.settings.ServiceProfile;
import io.shardhss.core.model.settings.SharedName;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.Done;
import io.shardhss.core.model.value.Immutable;
import io.shardhss.core.model.value.InvalidValueException;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** What can be asked of the settings. */
public interface SettingsRequest<R> extends Request<Settings, R> {

  /** The settings travel between nodes whole, so their size is bounded. */
  int MAX_HOSTS = 2000;

  int MAX_APNS = 1000;
  long MAX_PROFILE_BYTES = 8 << 20;

  /** Gives the settings, if they have changed since a revision. */
  record Refresh(long known) implements SettingsRequest<Optional<Settings>> {
    @Override
    public Decision<Optional<Settings>> decide(Settings state, Context context) {
      return answer(state.revision() > known ? Optional.of(state) : Optional.empty());
    }

    @Override
    public boolean readsOnly() {
      return true;
    }
  }

  record PutServer(HostName host, ApplicationServer server) implements SettingsRequest<Stored> {
    @Override
    public Decision<Stored> decide(Settings state, Context context) {
      return state.peers().containsKey(host)
          ? refuse(CONFLICT, host + " is a peer; delete that first")
          : admit(state, host, new SettingsEvent.ServerStored(host, server));
    }
  }

  record PutPeer(HostName host, Peer peer) implements SettingsRequest<Stored> {
    @Override
    public Decision<Stored> decide(Settings state, Context context) {
      return state.servers().containsKey(host)
          ? refuse(CONFLICT, host + " is an application server; delete that first")
          : admit(state, host, new SettingsEvent.PeerStored(host, peer));
    }
  }

  record DeleteServer(HostName host) implements SettingsRequest<Done> {
    @Override
    public Decision<Done> decide(Settings state, Context context) {
      return state.servers().containsKey(host)
          ? record(new SettingsEvent.HostRemoved(host), DONE)
          : refuse(NOT_FOUND, "there is no application server " + host);
    }
  }

  record DeletePeer(HostName host) implements SettingsRequest<Done> {
    @Override
    public Decision<Done> decide(Settings state, Context context) {
      return state.peers().containsKey(host)
          ? record(new SettingsEvent.HostRemoved(host), DONE)
          : refuse(NOT_FOUND, "there is no peer " + host);
    }
  }

  /** It includes the shared iFC sets with these ids. */
  record PutProfile(ProfileName name, ServiceProfile profile, List<Integer> sharedSets)
      implements SettingsRequest<Stored> {
    public PutProfile(ProfileName name, ServiceProfile profile) {
      this(name, profile, List.of());
    }

    @Override
    public Decision<Stored> decide(Settings state, Context context) {
      for (int id : sharedSets) {
        if (!state.sharedSets().containsKey(id)) {
          return refuse(INVALID, "shared iFC set " + id + " does not exist; correct sharedIfcSets");
        }
      }
      try {
        return store(
            state,
            state.sharedSets(),
            Map.of(name, profile.including(sharedSets, state.sharedSets())),
            Stored.where(state.has(name)));
      } catch (InvalidValueException clash) {
        return refuse(INVALID, "with its sharedIfcSets, " + clash.getMessage());
      }
    }
  }

  /** TS 29.229 table 7.1.1. The edit reaches users as one of each profile that includes the set. */
  record PutSharedSet(int id, ServiceProfile set) implements SettingsRequest<Stored> {
    public PutSharedSet {
      Checks.require(!set.filterCriteria().isEmpty(), "filterCriteria needs at least one item");
    }

    @Override
    public Decision<Stored> decide(Settings state, Context context) {
      Map<Integer, ServiceProfile> sets = Immutable.with(state.sharedSets(), id, set);
      Map<ProfileName, ServiceProfile> edited = new HashMap<>();
      for (ProfileName name : including(state, id)) {
        ServiceProfile profile = requireNonNull(state.profiles().get(name));
        try {
          edited.put(name, profile.including(profile.sharedSets(), sets));
        } catch (InvalidValueException clash) {
          return refuse(CONFLICT, "in " + name.label() + ", " + clash.getMessage());
        }
      }
      Decision<Stored> stored =
          store(state, sets, edited, Stored.where(state.sharedSets().containsKey(id)));
      return stored
          .outcome()
          .fold(
              ok -> stored.after(List.of(new SettingsEvent.SharedSetStored(id, set))),
              refused -> stored);
    }
  }

  record DeleteSharedSet(int id) implements SettingsRequest<Done> {
    @Override
    public Decision<Done> decide(Settings state, Context context) {
      if (!state.sharedSets().containsKey(id)) {
        return refuse(NOT_FOUND, "there is no shared iFC set " + id);
      }
      List<ProfileName> users = including(state, id);
      return users.isEmpty()
          ? record(new SettingsEvent.SharedSetRemoved(id), DONE)
          : refuse(CONFLICT, "shared iFC set " + id + " is in use by " + users.get(0).label());
    }
  }

  record PutApn(ApnName name, Apn apn) implements SettingsRequest<Stored> {
    @Override
    public Decision<Stored> decide(Settings state, Context context) {
      return !state.has(name) && state.apns().size() >= MAX_APNS
          ? refuse(CONFLICT, "there may be at most " + MAX_APNS + " APNs")
          : record(new SettingsEvent.ApnStored(name, apn), Stored.where(state.has(name)));
    }
  }

  /** A PUT that was planned on the settings of one revision, and holds for no other. */
  record Guarded(long revision, SettingsRequest<Stored> request)
      implements SettingsRequest<Stored> {
    @Override
    public Decision<Stored> decide(Settings state, Context context) {
      return state.revision() == revision
          ? request.decide(state, context)
          : refuse(Reason.PRIOR_UPDATE_IN_PROGRESS, "somebody else is changing the settings");
    }
  }

  /** The profile's users have been told of its edits up to a revision. */
  record EndPropagation(SharedName name, long revision) implements SettingsRequest<Done> {
    @Override
    public Decision<Done> decide(Settings state, Context context) {
      return Objects.equals(state.edited().get(name), revision)
          ? record(new SettingsEvent.ProfilePropagated(name, revision), DONE)
          : answer(DONE);
    }
  }

  /** Gives the revision, if a subscriber may take up these profiles and APNs. */
  record RequireProfiles(List<SharedName> names) implements SettingsRequest<Long> {
    @Override
    public Decision<Long> decide(Settings state, Context context) {
      for (SharedName name : names) {
        if (!state.has(name)) {
          return refuse(INVALID, name.label() + " does not exist; correct " + name.field());
        }
        if (state.isRetiring(name, context.now())) {
          return refuse(CONFLICT, name.label() + " is being deleted");
        }
      }
      return answer(state.revision());
    }

    @Override
    public boolean readsOnly() {
      return true;
    }
  }

  /** Closes a profile or an APN to new users for a while, so that its users can be counted. */
  record RetireProfile(SharedName name) implements SettingsRequest<Instant> {
    @Override
    public Decision<Instant> decide(Settings state, Context context) {
      Instant until = context.now().plusSeconds(10);
      return state.has(name)
          ? record(new SettingsEvent.ProfileRetiring(name, until), until)
          : absent(name);
    }
  }

  /** Ends the retirement that lasts {@code until}: deletes the profile, or reopens a used one. */
  record EndRetirement(SharedName name, Instant until, boolean used)
      implements SettingsRequest<Done> {
    @Override
    public Decision<Done> decide(Settings state, Context context) {
      if (!state.has(name)) {
        return absent(name);
      }
      if (!until.equals(state.retiring().get(name)) || !state.isRetiring(name, context.now())) {
        return refuse(CONFLICT, name.label() + " changed while it was being deleted");
      }
      return record(
          used ? new SettingsEvent.ProfileKept(name) : new SettingsEvent.ProfileRemoved(name),
          DONE);
    }
  }

  /** Enters an operation into the audit trail, before it is carried out. */
  record NoteOperation(SettingsEvent.OperationRequested operation)
      implements SettingsRequest<Done> {
    @Override
    public Decision<Done> decide(Settings state, Context context) {
      return record(operation, DONE);
    }
  }

  /** Makes a member's Origin-Host one that every member answers to. */
  record NameNode(HostName host) implements SettingsRequest<Done> {
    @Override
    public Decision<Done> decide(Settings state, Context context) {
      return state.nodes().contains(host)
          ? answer(DONE)
          : record(new SettingsEvent.NodeNamed(host), DONE);
    }
  }

  private static Decision<Stored> admit(Settings state, HostName host, SettingsEvent event) {
    return !state.knows(host) && state.servers().size() + state.peers().size() >= MAX_HOSTS
        ? refuse(CONFLICT, "there may be at most " + MAX_HOSTS + " application servers and peers")
        : record(event, Stored.where(state.knows(host)));
  }

  private static Decision<Stored> store(
      Settings state,
      Map<Integer, ServiceProfile> sets,
      Map<ProfileName, ServiceProfile> profiles,
      Stored result) {
    Map<ProfileName, ServiceProfile> all = new HashMap<>(state.profiles());
    all.putAll(profiles);
    long weight =
        all.entrySet().stream()
                .mapToLong(entry -> entry.getKey().name().length() * 3L + entry.getValue().weight())
                .sum()
            + sets.values().stream().mapToLong(ServiceProfile::weight).sum();
    return weight > MAX_PROFILE_BYTES
        ? refuse(CONFLICT, "the service profiles may take up at most 8 MiB in all")
        : record(
            profiles.entrySet().stream()
                .sorted(Comparator.comparing(entry -> entry.getKey().name()))
                .<Event>map(
                    entry -> new SettingsEvent.ProfileStored(entry.getKey(), entry.getValue()))
                .toList(),
            result);
  }

  private static List<ProfileName> including(Settings state, int set) {
    return state.profiles().entrySet().stream()
        .filter(profile -> profile.getValue().sharedSets().contains(set))
        .map(Map.Entry::getKey)
        .sorted(Comparator.comparing(ProfileName::name))
        .toList();
  }

  private static <R> Decision<R> absent(SharedName name) {
    return refuse(NOT_FOUND, "there is no " + name.label());
  }
}
