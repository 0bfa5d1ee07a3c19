package io.shardhss.core.settings;

import io.shardhss.core.entity.Event;
import io.shardhss.core.identity.HostName;
import java.time.Instant;

/** What has happened to the settings. */
public sealed interface SettingsEvent extends Event {

  record ServerStored(HostName host, ApplicationServer server) implements SettingsEvent {}

  record PeerStored(HostName host, Peer peer) implements SettingsEvent {}

  record HostRemoved(HostName host) implements SettingsEvent {}

  record ProfileStored(ProfileName name, ServiceProfile profile) implements SettingsEvent {}

  record ProfileRetiring(ProfileName name, Instant until) implements SettingsEvent {}

  record ProfileKept(ProfileName name) implements SettingsEvent {}

  record ProfileRemoved(ProfileName name) implements SettingsEvent {}

  /** The profile's users have been told of its edits up to a revision. */
  record ProfileSpread(ProfileName name, long revision) implements SettingsEvent {}

  record NodeNamed(HostName host) implements SettingsEvent {}
}
