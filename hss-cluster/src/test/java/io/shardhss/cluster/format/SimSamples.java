package io.shardhss.cluster.format;

import io.shardhss.core.entity.settings.Move;
import io.shardhss.core.entity.subscriber.Listings;
import io.shardhss.core.entity.subscriber.provisioning.ChangeEvent;
import io.shardhss.core.entity.subscriber.provisioning.ProvisionedData;
import io.shardhss.core.model.data.ServiceData;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.identity.Iccid;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.network.ServingList;
import io.shardhss.core.model.profile.Mobile;
import io.shardhss.core.model.profile.PacketService;
import io.shardhss.core.model.profile.PrivateUser;
import io.shardhss.core.model.profile.Privileges;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.profile.PublicUser;
import io.shardhss.core.model.settings.ApnName;
import io.shardhss.core.model.settings.ProfileName;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Samples of what the daily work with SIMs stores. */
final class SimSamples {
  private SimSamples() {}

  static List<Event> events() {
    PrivateUser user =
        new PrivateUser(
            ActivitySamples.ID,
            new Imsi("001010000000002"),
            "8000",
            Mobile.PLAIN,
            PacketService.NONE,
            new Iccid("8900100000000000026"),
            null,
            null);
    Profile profile =
        new Profile(
            List.of(user),
            List.of(),
            List.of(
                new PublicUser(
                    Samples.SIP,
                    false,
                    false,
                    false,
                    null,
                    null,
                    null,
                    List.of(),
                    Privileges.NONE)),
            null,
            null,
            true,
            List.of(new Imsi("001010000000001")));
    return List.of(
        new ChangeEvent.ChangeBegun(1, Samples.AT, profile),
        new ChangeEvent.ChangeCommitted(List.of(), null),
        new Listings(Set.of(ServingList.of(ActivitySamples.NAME), ServingList.of(Samples.SERVER))));
  }

  static List<Event> withData() {
    return List.of(
        events().get(0),
        new ProvisionedData(
            Author.API,
            Map.of(
                Samples.GROUP,
                Map.of(new ServiceIndication("svc"), new ServiceData("<a/>", Map.of())))),
        events().get(1));
  }

  static List<Event> moves() {
    ProfileName gold = new ProfileName("gold");
    return List.of(
        new Move(1, new ApnName("internet"), null, gold, Author.API, 7, null, "why"),
        new Move(2, null, ServingList.of(Samples.SERVER), gold, Author.API, 0, "", null));
  }
}
