package io.shardhss.cluster.format;

import io.shardhss.core.entity.Request;
import io.shardhss.core.entity.subscriber.packet.AaaChanged;
import io.shardhss.core.entity.subscriber.packet.AaaReleased;
import io.shardhss.core.entity.watcher.Subscription;
import io.shardhss.core.entity.watcher.WatchEvent;
import io.shardhss.core.model.authentication.AkaAlgorithm;
import io.shardhss.core.model.authentication.AkaSequence;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.data.DeregistrationReason;
import io.shardhss.core.model.data.Push;
import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.ReturnAddress;
import io.shardhss.core.model.network.AaaServer;
import io.shardhss.core.model.network.Non3gppAccess;
import io.shardhss.core.model.network.SwxFeature;
import io.shardhss.core.model.profile.Mobile;
import io.shardhss.core.model.profile.PacketService;
import io.shardhss.core.model.profile.PrivateUser;
import io.shardhss.core.model.settings.ApnName;
import io.shardhss.core.model.value.Done;
import io.shardhss.core.model.value.Immutable;
import io.shardhss.core.procedure.provisioning.NetworkRequest;
import io.shardhss.core.procedure.swx.AaaAnswer;
import io.shardhss.core.procedure.swx.AaaAssignment;
import io.shardhss.core.procedure.swx.AaaAuthentication;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Samples of what SWx stores and asks, for a card with TUAK. */
final class Non3gppSamples {
  private static final Imsi IMSI = new Imsi("001010000000001");
  private static final ApnName APN = new ApnName("ims");

  static final AaaServer SERVER =
      new AaaServer(
          new ReturnAddress(new HostName("aaa"), new HostName("epc.test"), null),
          IMSI,
          new Non3gppAccess(1, false, "mnc015.mcc234.3gppnetwork.org"),
          Set.of(SwxFeature.values()),
          true);

  private Non3gppSamples() {}

  static List<Event> events() {
    Set<PacketService.Radio> forbidden =
        Set.of(
            PacketService.Radio.WLAN,
            PacketService.Radio.VIRTUAL,
            PacketService.Radio.TRUSTED_NON_3GPP,
            PacketService.Radio.UNTRUSTED_NON_3GPP);
    PacketService service =
        new PacketService(List.of(APN), null, Map.of(), forbidden, null, null)
            .withNon3gppAccess(true);
    PrivateUser user =
        new PrivateUser(ActivitySamples.ID, IMSI, "8000", Mobile.PLAIN, service)
            .withAlgorithm(new AkaAlgorithm(AkaAlgorithm.Kind.TUAK, 128, 2));
    Datum ended =
        new Datum.Deregistered(
            List.of(), DeregistrationReason.of(DeregistrationReason.Cause.NEW_SERVER_ASSIGNED));
    return Immutable.concat(
        Release18Samples.provisioned(user),
        List.of(
            new AaaChanged(
                ActivitySamples.ID,
                "cause",
                SERVER,
                Map.of(APN, CoreSamples.GATEWAY),
                "35349006987331"),
            new WatchEvent.Revised(
                List.of(
                    owed(Push.Kind.AAA_PROFILE, null),
                    owed(Push.Kind.AAA_PCSCF_RESTORATION, new Datum.PcscfFailed()),
                    owed(Push.Kind.AAA_DEREGISTRATION, ended)),
                List.of(),
                List.of())));
  }

  static List<Event> release() {
    return Immutable.concat(events(), List.of(new AaaReleased(ActivitySamples.ID)));
  }

  static Map<Request<?, ?>, Object> exchanges() {
    return Map.of(
        new AaaAuthentication.Prepare(SERVER, true),
        new AaaAnswer<>(null, CoreSamples.authData()),
        new AaaAuthentication.Prepare(SERVER, false),
        new AaaAnswer<>(Samples.SERVER, null),
        new AaaAuthentication.Issue(SERVER, true, CoreSamples.sequences()),
        new AaaAnswer<>(null, new AkaSequence(1, 0)),
        new AaaAssignment(
            IMSI,
            SERVER.peer(),
            SERVER.features(),
            13,
            "35349006987331",
            new AaaAssignment.GatewayUpdate(APN, CoreSamples.GATEWAY),
            4),
        new AaaAnswer<>(null, CoreSamples.DATA),
        new NetworkRequest.ReadAaaServer(ActivitySamples.ID),
        Optional.of(SERVER),
        new NetworkRequest.ReleaseFromAaa(ActivitySamples.ID),
        Done.DONE);
  }

  private static WatchEvent.Revised.Owed owed(Push.Kind kind, Datum news) {
    return new WatchEvent.Revised.Owed(
        Subscription.of(SERVER.peer(), IMSI, new Push(kind, "")), news);
  }
}
