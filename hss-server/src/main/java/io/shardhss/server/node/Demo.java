package io.shardhss.server.node;

import io.shardhss.core.entity.group.DataRequest;
import io.shardhss.core.entity.group.Limits;
import io.shardhss.core.model.data.RepositoryData;
import io.shardhss.core.model.data.SequenceNumber;
import io.shardhss.core.model.data.ServiceData;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.Msisdn;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.ServerName;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.profile.Mobile;
import io.shardhss.core.model.profile.PrivateUser;
import io.shardhss.core.model.profile.Privileges;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.profile.PublicUser;
import io.shardhss.core.model.settings.ApplicationServer;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.core.model.settings.FilterCriterion;
import io.shardhss.core.model.settings.ProfileName;
import io.shardhss.core.model.settings.ServiceProfile;
import io.shardhss.core.model.settings.Trigger;
import io.shardhss.core.procedure.provisioning.Draft;
import io.shardhss.core.procedure.provisioning.SettingsRequest;
import io.shardhss.servicedata.Forwarding;
import io.shardhss.servicedata.Indication;
import io.shardhss.servicedata.binary.BinaryData;
import io.shardhss.servicedata.binary.Mmtel;
import io.shardhss.servicedata.value.Content;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Sample data. What already exists is left as it is. */
public final class Demo {
  public static final String WRITER = "as1.ims.test";
  public static final String WATCHER = "as2.ims.test";
  public static final String USER = "sip:alice@ims.test";
  public static final String SERVICE = "forwarding";

  static final ProfileName PROFILE = new ProfileName("voice");

  private Demo() {}

  static void install(Services services, Limits limits) {
    Set<DataReference> all = EnumSet.allOf(DataReference.class);
    for (String name : List.of(WRITER, WATCHER)) {
      HostName host = new HostName(name);
      if (!services.settings().get().knows(host)) {
        services
            .settings()
            .change(
                new SettingsRequest.PutServer(
                    host, new ApplicationServer(new ServerName("sip:" + name), all, all, all)),
                Author.HSS)
            .join();
      }
    }
    if (!services.settings().get().profiles().containsKey(PROFILE)) {
      services
          .settings()
          .change(new SettingsRequest.PutProfile(PROFILE, voice()), Author.HSS)
          .join();
    }
    Map.of("alice", "15550100", "bob", "15550101", "carol", "15550102")
        .forEach(
            (name, number) -> {
              SubscriberId id = new SubscriberId(name);
              if (services.subscribers().get(id).isRefused(Reason.NOT_FOUND)) {
                services.subscribers().put(id, subscriber(name, number), Author.HSS);
              }
            });
    store(services, limits, SERVICE, List.of("<forward to=\"sip:bob@ims.test\"/>"));
    store(services, limits, Indication.MMTEL_BINARY.toString(), telephony());
  }

  /** Gives the user an item with these values in turn, unless it has the item. */
  private static void store(Services services, Limits limits, String service, List<String> values) {
    for (int sequence = 0; sequence < values.size(); sequence++) {
      RepositoryData item =
          new RepositoryData(
              new ServiceIndication(service),
              new SequenceNumber(sequence),
              new ServiceData(values.get(sequence), Map.of()));
      Outcome<?> outcome =
          services
              .locator()
              .ask(
                  new PublicIdentity(USER),
                  uri -> new DataRequest.Update(uri, List.of(item), null, limits),
                  Author.HSS)
              .join();
      if (outcome.isRefused(Reason.TRANSPARENT_DATA_OUT_OF_SYNC)) {
        return;
      }
    }
  }

  /** Two versions of standard service data, so that the history has a difference to show. */
  private static List<String> telephony() {
    String voicemail = "sip:voicemail@ims.test";
    Content first = Forwarding.BUSY.to(BinaryData.EMPTY.with(Mmtel.BLANK), voicemail);
    Content second = Forwarding.NO_REPLY.to(Forwarding.BUSY.to(first, "tel:+15550101"), voicemail);
    return List.of(first.text(), second.text());
  }

  /** Every INVITE goes to the writer, unless that turns its DSAI off. */
  static ServiceProfile voice() {
    Trigger invite =
        new Trigger(
            false,
            List.of(
                new Trigger.Point(List.of(0), false, null, "INVITE", null, null, null, List.of())));
    return new ServiceProfile(
        List.of(
            new FilterCriterion(
                10,
                invite,
                new ServerName("sip:" + WRITER),
                null,
                null,
                false,
                false,
                null,
                List.of(SERVICE))));
  }

  private static Draft subscriber(String name, String number) {
    List<PublicUser> aliases =
        Stream.of("sip:" + name + "@ims.test", "tel:+" + number)
            .map(
                uri ->
                    new PublicUser(
                        new PublicIdentity(uri),
                        false,
                        false,
                        false,
                        "main",
                        "main",
                        PROFILE,
                        List.of(),
                        Privileges.NONE))
            .toList();
    PrivateUser user =
        new PrivateUser(new PrivateIdentity(name + "@ims.test"), null, null, Mobile.PLAIN);
    return new Draft(
        new Profile(List.of(user), List.of(new Msisdn(number)), aliases, null), Map.of());
  }
}
