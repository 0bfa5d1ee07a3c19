package io.shardhss.cluster.format;

import io.shardhss.core.repository.AliasGroup;
import io.shardhss.core.repository.DataRequest;
import io.shardhss.core.repository.DeliveryRequest;
import io.shardhss.core.repository.GroupEvent;
import io.shardhss.core.repository.MembershipRequest;
import io.shardhss.core.settings.Settings;
import io.shardhss.core.settings.SettingsEvent;
import io.shardhss.core.settings.SettingsRequest;
import io.shardhss.core.subscriber.Subscriber;
import io.shardhss.core.subscriber.SubscriberEvent;
import io.shardhss.core.subscriber.SubscriberRequest;
import java.util.Map;

/** The names under which types are stored and sent. A class may be renamed; these may not. */
final class TypeNames {
  static final Map<String, Class<?>> STORED =
      Map.ofEntries(
          Map.entry("alias-group", AliasGroup.class),
          Map.entry("data-stored", GroupEvent.DataStored.class),
          Map.entry("data-removed", GroupEvent.DataRemoved.class),
          Map.entry("subscribed", GroupEvent.Subscribed.class),
          Map.entry("unsubscribed", GroupEvent.Unsubscribed.class),
          Map.entry("notified", GroupEvent.Notified.class),
          Map.entry("held", GroupEvent.Held.class),
          Map.entry("released", GroupEvent.Released.class),
          Map.entry("regrouped", GroupEvent.Regrouped.class),
          Map.entry("subscriber", Subscriber.class),
          Map.entry("change-begun", SubscriberEvent.ChangeBegun.class),
          Map.entry("change-committed", SubscriberEvent.ChangeCommitted.class),
          Map.entry("change-aborted", SubscriberEvent.ChangeAborted.class),
          Map.entry("change-finished", SubscriberEvent.ChangeFinished.class),
          Map.entry("settings", Settings.class),
          Map.entry("server-stored", SettingsEvent.ServerStored.class),
          Map.entry("peer-stored", SettingsEvent.PeerStored.class),
          Map.entry("host-removed", SettingsEvent.HostRemoved.class),
          Map.entry("profile-stored", SettingsEvent.ProfileStored.class),
          Map.entry("profile-retiring", SettingsEvent.ProfileRetiring.class),
          Map.entry("profile-kept", SettingsEvent.ProfileKept.class),
          Map.entry("profile-removed", SettingsEvent.ProfileRemoved.class),
          Map.entry("node-named", SettingsEvent.NodeNamed.class));

  /** Nodes of two releases exchange these during an upgrade. */
  static final Map<String, Class<?>> REQUESTS =
      Map.ofEntries(
          Map.entry("read", DataRequest.Read.class),
          Map.entry("browse", DataRequest.Browse.class),
          Map.entry("update", DataRequest.Update.class),
          Map.entry("remove", DataRequest.Remove.class),
          Map.entry("subscribe", DataRequest.Subscribe.class),
          Map.entry("unsubscribe", DataRequest.Unsubscribe.class),
          Map.entry("remind", DeliveryRequest.Remind.class),
          Map.entry("confirm", DeliveryRequest.Confirm.class),
          Map.entry("watches", DeliveryRequest.Watches.class),
          Map.entry("forget", DeliveryRequest.Forget.class),
          Map.entry("hold", MembershipRequest.Hold.class),
          Map.entry("release", MembershipRequest.Release.class),
          Map.entry("regroup", MembershipRequest.Regroup.class),
          Map.entry("inspect", SubscriberRequest.Inspect.class),
          Map.entry("begin", SubscriberRequest.Begin.class),
          Map.entry("commit", SubscriberRequest.Commit.class),
          Map.entry("abort", SubscriberRequest.Abort.class),
          Map.entry("finish", SubscriberRequest.Finish.class),
          Map.entry("refresh", SettingsRequest.Refresh.class),
          Map.entry("put-server", SettingsRequest.PutServer.class),
          Map.entry("put-peer", SettingsRequest.PutPeer.class),
          Map.entry("delete-server", SettingsRequest.DeleteServer.class),
          Map.entry("delete-peer", SettingsRequest.DeletePeer.class),
          Map.entry("put-profile", SettingsRequest.PutProfile.class),
          Map.entry("require-profiles", SettingsRequest.RequireProfiles.class),
          Map.entry("retire-profile", SettingsRequest.RetireProfile.class),
          Map.entry("end-retirement", SettingsRequest.EndRetirement.class),
          Map.entry("name-node", SettingsRequest.NameNode.class));

  private TypeNames() {}
}
