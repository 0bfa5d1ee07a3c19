package io.shardhss.http.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.model.access.User;
import io.shardhss.core.model.access.UserName;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.settings.Apn;
import io.shardhss.core.model.settings.ApnName;
import io.shardhss.core.model.settings.Peer;
import io.shardhss.core.model.settings.ProfileName;
import io.shardhss.core.model.settings.ServiceProfile;
import io.shardhss.core.model.settings.Webhook;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * One kind of setting, and how its rows are named and shown.
 *
 * @param kind what the audit trail calls it; its path is the plural
 */
public record SettingsCollection<K, V>(
    String kind,
    String keyField,
    Function<String, K> key,
    Function<Settings, Map<K, V>> rows,
    Function<V, ObjectNode> form) {
  public static final SettingsCollection<HostName, Settings.Admitted> SERVERS =
      new SettingsCollection<>(
          "application-server",
          "originHost",
          HostName::new,
          Settings::servers,
          admitted -> HostJson.of(admitted.server()));
  public static final SettingsCollection<HostName, Peer> PEERS =
      new SettingsCollection<>("peer", "originHost", HostName::new, Settings::peers, HostJson::of);
  public static final SettingsCollection<ProfileName, ServiceProfile> PROFILES =
      new SettingsCollection<>(
          "service-profile", "name", ProfileName::new, Settings::profiles, ProfileJson::of);
  public static final SettingsCollection<Integer, ServiceProfile> SHARED_SETS =
      new SettingsCollection<>(
          "shared-ifc-set", "id", ProfileJson::sharedSetId, Settings::sharedSets, ProfileJson::of);
  public static final SettingsCollection<ApnName, Apn.Numbered> APNS =
      new SettingsCollection<>("apn", "name", ApnName::new, Settings::apns, PacketJson::of);
  public static final SettingsCollection<UserName, User> USERS =
      new SettingsCollection<>("user", "name", UserName::new, Settings::users, UserJson::of);

  private static final SettingsCollection<String, Webhook> WEBHOOKS =
      new SettingsCollection<>(
          "webhook", "name", Webhook::checkName, Settings::webhooks, FeedJson::of);

  static final List<SettingsCollection<?, ?>> ALL =
      List.of(SERVERS, PEERS, PROFILES, SHARED_SETS, APNS, USERS, WEBHOOKS);

  public String path() {
    return "/v1/" + kind + "s";
  }
}
