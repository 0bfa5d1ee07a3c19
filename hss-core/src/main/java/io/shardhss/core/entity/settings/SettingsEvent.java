package io.shardhss.core.entity.settings;

import io.shardhss.core.model.access.User;
import io.shardhss.core.model.access.UserName;
import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.settings.Apn;
import io.shardhss.core.model.settings.ApnName;
import io.shardhss.core.model.settings.ApplicationServer;
import io.shardhss.core.model.settings.Peer;
import io.shardhss.core.model.settings.ProfileName;
import io.shardhss.core.model.settings.ServiceProfile;
import io.shardhss.core.model.settings.SharedName;
import io.shardhss.core.model.settings.Webhook;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What has happened to the settings. */
public sealed interface SettingsEvent extends Event {

  record ServerStored(HostName host, ApplicationServer server) implements SettingsEvent {}

  record PeerStored(HostName host, Peer peer) implements SettingsEvent {}

  record HostRemoved(HostName host) implements SettingsEvent {}

  record ProfileStored(ProfileName name, ServiceProfile profile) implements SettingsEvent {}

  record ApnStored(ApnName name, Apn apn) implements SettingsEvent {}

  /** This event and the next three are about an APN as well as a service profile. */
  record ProfileRetiring(SharedName name, Instant until) implements SettingsEvent {}

  record ProfileKept(SharedName name) implements SettingsEvent {}

  record ProfileRemoved(SharedName name) implements SettingsEvent {}

  /** The profile's users have been told of its edits up to a revision. */
  record ProfilePropagated(SharedName name, long revision) implements SettingsEvent {}

  record NodeNamed(HostName host) implements SettingsEvent {}

  /** {@code restore} is present where a restore from a backup is the cause. */
  record ResetRequested(List<HostName> peers, List<String> userIds, @Nullable Instant restore)
      implements SettingsEvent {}

  record ResetAnswered(HostName peer, HostName member) implements SettingsEvent {}

  /** The service profiles that include the set are stored anew with it. */
  record SharedSetStored(int id, ServiceProfile set) implements SettingsEvent {}

  record SharedSetRemoved(int id) implements SettingsEvent {}

  /** {@code user} is absent once it is deleted. */
  record UserStored(UserName name, @Nullable User user) implements SettingsEvent {}

  /**
   * An operation that changes no setting was asked for. It is recorded only for the audit trail.
   */
  record OperationRequested(String kind, String summary) implements SettingsEvent {}

  record WebhookStored(String name, Webhook webhook) implements SettingsEvent {}

  record WebhookRemoved(String name) implements SettingsEvent {}
}
