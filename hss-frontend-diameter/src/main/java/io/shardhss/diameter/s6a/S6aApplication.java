package io.shardhss.diameter.s6a;

import io.shardhss.core.locating.keys.AuthVectors;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.Plmn;
import io.shardhss.core.model.identity.ReturnAddress;
import io.shardhss.core.model.network.Domain;
import io.shardhss.core.model.network.HomeNetworks;
import io.shardhss.core.model.network.Location;
import io.shardhss.core.model.network.Reachability;
import io.shardhss.core.model.network.ServingNode;
import io.shardhss.core.model.settings.ApnName;
import io.shardhss.core.procedure.s6a.Notify;
import io.shardhss.core.procedure.s6a.PurgeUe;
import io.shardhss.core.procedure.s6a.S6a;
import io.shardhss.core.procedure.s6a.UpdateLocation;
import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.server.CoreApplication;
import io.shardhss.diameter.server.InboundRequest;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.AvpField;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.RejectedException;
import io.shardhss.diameter.wire.Result;
import java.time.Clock;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Serves AIR, ULR, PUR and NOR. */
public record S6aApplication(Origin origin, S6a s6a, HomeNetworks homeNetworks, Clock clock)
    implements CoreApplication {
  /** In the order of the bits of PUR-Flags and PUA-Flags. */
  private static final List<Domain> PARTS = List.of(Domain.EPS, Domain.PS);

  @Override
  public long id() {
    return CommandCode.S6A;
  }

  @Override
  public void always(Packet request, Avps answer) {
    S6aFeatures.offer(answer);
  }

  @Override
  public void refused(Packet request, Reason reason, Avps answer) {
    S6aAvps.diagnose(answer, reason);
  }

  @Override
  public CompletableFuture<Packet> dispatch(InboundRequest inbound, ReturnAddress from) {
    Packet request = inbound.request();
    Avps avps = request.avps();
    S6aFeatures.LISTS.check(avps);
    Imsi imsi = avps.one(Attribute.USER_NAME).user(Imsi::new);
    if (request.is(CommandCode.AUTHENTICATION_INFORMATION)) {
      S6a.VectorRequest vectorRequest = vectorRequest(avps, imsi);
      return inbound.answer(
          s6a.authenticate(vectorRequest, from),
          (answer, granted) -> S6aAvps.add(answer, granted, vectorRequest.network()));
    }
    if (request.is(CommandCode.UPDATE_LOCATION)) {
      // Bit 0 says that the HSS keeps an MME and an SGSN apart.
      return inbound.answer(
          s6a.update(update(avps, imsi, from)),
          (answer, data) -> S6aAvps.add(answer.add(Attribute.ULA_FLAGS, 1), data));
    }
    return request.is(CommandCode.PURGE_UE)
        ? inbound.answer(
            s6a.ask(purge(avps, imsi, from.host()), from.host()),
            (answer, frozen) ->
                answer.add(
                    Attribute.PUA_FLAGS,
                    frozen.stream().mapToLong(domain -> 1L << PARTS.indexOf(domain)).sum()))
        : inbound.answer(
            s6a.ask(notice(avps, imsi, from.host()), from.host()), (answer, done) -> {});
  }

  private static S6a.VectorRequest vectorRequest(Avps avps, Imsi imsi) {
    Optional<Avps> eutran =
        avps.find(Attribute.REQUESTED_EUTRAN_AUTHENTICATION_INFO).map(AvpField::group);
    Optional<Avps> utran =
        avps.find(Attribute.REQUESTED_UTRAN_GERAN_AUTHENTICATION_INFO).map(AvpField::group);
    if (eutran.isEmpty() && utran.isEmpty()) {
      throw Avps.missing(Attribute.REQUESTED_EUTRAN_AUTHENTICATION_INFO);
    }
    List<AvpField> resync =
        Stream.concat(eutran.stream(), utran.stream())
            .flatMap(info -> info.find(Attribute.RE_SYNCHRONIZATION_INFO).stream())
            .toList();
    if (resync.size() > 1) {
      throw new RejectedException(
          Result.UNABLE_TO_COMPLY, "only one kind of vector may be resynchronised");
    }
    return new S6a.VectorRequest(
        imsi,
        network(avps),
        count(eutran),
        count(utran),
        resync.isEmpty() ? null : HexFormat.of().formatHex(resync.get(0).bytes()));
  }

  private static int count(Optional<Avps> requested) {
    return requested
        .map(
            info ->
                info.find(Attribute.NUMBER_OF_REQUESTED_VECTORS).map(AvpField::number).orElse(1L))
        .map(wanted -> (int) Math.max(1, Math.min(wanted, AuthVectors.MAX_VECTORS)))
        .orElse(0);
  }

  private static Plmn network(Avps avps) {
    return avps.one(Attribute.VISITED_PLMN_ID).read(field -> Plmn.of(field.bytes()));
  }

  /** The flags are those of §7.3.7. */
  private UpdateLocation update(Avps avps, Imsi imsi, ReturnAddress from) {
    AvpField flags = avps.one(Attribute.ULR_FLAGS);
    return new UpdateLocation(
        new ServingNode(
            from,
            imsi,
            network(avps),
            S6aFeatures.shared(avps),
            homeNetworks.isHome(network(avps), imsi)),
        flags.has(1) ? Domain.EPS : Domain.PS,
        avps.one(Attribute.RAT_TYPE).number(),
        flags.has(0),
        flags.has(5),
        NodeReports.equipment(avps),
        NodeReports.sgsnNumber(avps),
        GatewayAvps.active(avps, s6a.settings().get()),
        s6a.settings().get().revision());
  }

  private PurgeUe purge(Avps avps, Imsi imsi, HostName sender) {
    Map<Domain, Location> last = new EnumMap<>(Domain.class);
    PARTS.forEach(
        domain ->
            NodeReports.location(avps, domain, clock.instant())
                .ifPresent(location -> last.put(domain, location)));
    List<Domain> meant = AvpField.bits(flags(avps, Attribute.PUR_FLAGS), PARTS);
    return new PurgeUe(imsi, sender, Set.copyOf(meant.isEmpty() ? PARTS : meant), last);
  }

  /**
   * The flags are those of §7.3.49. A combined node that lacks bit 8 may still show its side by bit
   * 0 or 3.
   */
  private Notify notice(Avps avps, Imsi imsi, HostName sender) {
    Optional<ApnName> apn = GatewayAvps.requestedApn(avps, imsi, s6a.settings().get());
    long flags = flags(avps, Attribute.NOR_FLAGS);
    IntPredicate has = bit -> (flags >> bit & 1) != 0;
    return new Notify(
        imsi,
        sender,
        IntStream.of(0, 3, 8).anyMatch(has) ? Domain.EPS : Domain.PS,
        has.test(0),
        Stream.of(Reachability.MME, Reachability.SGSN)
            .filter(way -> has.test(way == Reachability.MME ? 3 : 5))
            .collect(Collectors.toSet()),
        has.test(7),
        NodeReports.equipment(avps),
        apn.orElse(null),
        GatewayAvps.isForEmergency(avps) ? null : GatewayAvps.read(avps).orElse(null));
  }

  private static long flags(Avps avps, Attribute attribute) {
    return avps.find(attribute).map(AvpField::number).orElse(0L);
  }
}
