package io.shardhss.core.entity.settings;

import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.settings.Apn;
import io.shardhss.core.model.settings.ApnName;
import io.shardhss.core.model.settings.ApplicationServer;
import io.shardhss.core.model.settings.Peer;
import io.shardhss.core.model.settings.ProfileName;
import io.shardhss.core.model.settings.ServiceProfile;
import io.shardhss.core.model.settings.SharedName;
import java.time.Instant;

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
}
