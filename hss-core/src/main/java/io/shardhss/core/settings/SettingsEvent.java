package io.shardhss.core.settings;

import io.shardhss.core.identity.HostName;
import java.time.Instant;

/** What has happened to the settings. */
public sealed interface SettingsEvent {

  record ServerStored(HostName host, ApplicationServer server) implements SettingsEvent {}

  record PeerStored(HostName host, PeerRole role) implements SettingsEvent {}

  record HostRemoved(HostName host) implements SettingsEvent {}

  record ProfileStored(ProfileName name, ServiceProfile profile) implements SettingsEvent {}

  record ProfileRetiring(ProfileName name, Instant until) implements SettingsEvent {}

  record ProfileKept(ProfileName name) implements SettingsEvent {}

  record ProfileRemoved(ProfileName name) implements SettingsEvent {}

  record NodeNamed(HostName host) implements SettingsEvent {}
}
