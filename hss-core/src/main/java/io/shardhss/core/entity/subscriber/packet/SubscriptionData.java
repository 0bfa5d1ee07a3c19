package io.shardhss.core.entity.subscriber.packet;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.Msisdn;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.network.S6aFeature;
import io.shardhss.core.model.network.ServingNode;
import io.shardhss.core.model.profile.PacketService;
import io.shardhss.core.model.profile.PrivateUser;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.settings.Apn;
import io.shardhss.core.model.settings.ApnName;
import io.shardhss.core.model.settings.BitRates;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What MMEs, SGSNs and AAA servers download of a subscriber (TS 29.272 §7.3.2), and what that is
 * made of.
 */
public record SubscriptionData(
    @Nullable Profile profile, PacketCore packetCore, Map<ApnName, Apn.Numbered> apns) {
  /** What a node is sent: nothing that needs a feature which it lacks (table 7.3.10). */
  public Datum.PacketData sentTo(ServingNode node) {
    Datum.PacketData all = of(node.imsi());
    UnaryOperator<BitRates> rates =
        node.abilities().contains(S6aFeature.NR_AS_SECONDARY_RAT)
            ? UnaryOperator.identity()
            : BitRates::withoutExtension;
    return new Datum.PacketData(
        all.msisdn(),
        all.stnSr(),
        rates.apply(all.ambr()),
        all.forbidden(),
        Optional.ofNullable(all.barring()).filter(barring -> barring.isKnownTo(node)).orElse(null),
        all.packetOnly(),
        all.periodicTauTimer(),
        all.contexts().stream()
            .map(
                one ->
                    new Datum.PacketData.Context(
                        one.id(),
                        one.name(),
                        one.apn().withRates(rates.apply(one.apn().ambr())),
                        one.addresses()))
            .toList(),
        deviceOf(node.imsi()).gateways());
  }

  /** The same, for the node that serves an IMSI in a domain with this label. */
  public Datum.PacketData sentTo(Imsi imsi, String domain) {
    return deviceOf(imsi).nodes().entrySet().stream()
        .filter(node -> node.getKey().label().equals(domain))
        .findFirst()
        .map(node -> sentTo(node.getValue()))
        .orElseGet(() -> of(imsi));
  }

  /**
   * The Non-3GPP-User-Data (TS 29.273 §8.2.3.1). It can bar only all APNs. Each of them is in the
   * home network, so a roaming user who is barred from those has none left.
   */
  public Datum.PacketData sentToAaa(Imsi imsi) {
    Datum.PacketData all = of(imsi);
    Device device = deviceOf(imsi);
    boolean roaming = device.aaa() != null && device.aaa().access().isRoaming();
    boolean barred =
        all.barring() == PacketService.Barring.ALL
            || (roaming && all.barring() == PacketService.Barring.HOME_APNS);
    Set<PacketService.Radio> forbidden =
        EnumSet.of(PacketService.Radio.WLAN, PacketService.Radio.VIRTUAL);
    forbidden.retainAll(requireNonNull(profile).ownersOf(imsi).get(0).packet().forbiddenAccess());
    return new Datum.PacketData(
        all.msisdn(),
        null,
        all.ambr(),
        Set.copyOf(forbidden),
        barred ? PacketService.Barring.ALL : null,
        false,
        null,
        all.contexts(),
        device.gateways());
  }

  private Device deviceOf(Imsi imsi) {
    return packetCore.device(requireNonNull(profile).ownersOf(imsi).get(0).id());
  }

  /** What is provisioned. */
  Datum.PacketData of(Imsi imsi) {
    Profile provisioned = requireNonNull(profile);
    PrivateUser user = provisioned.ownersOf(imsi).get(0);
    PacketService service = user.packet();
    Msisdn updated = packetCore.device(user.id()).stnSr();
    return new Datum.PacketData(
        provisioned.numbersOf(user).stream().findFirst().orElse(null),
        updated == null ? user.mobile().stnSr() : updated,
        requireNonNullElse(service.ambr(), BitRates.USUAL),
        service.forbiddenAccess().stream()
            .filter(PacketService.Radio.OF_S6A::contains)
            .collect(Collectors.toUnmodifiableSet()),
        service.barring(),
        service.packetOnly(),
        service.periodicTauTimer(),
        service.apns().stream()
            .flatMap(
                name ->
                    Stream.ofNullable(apns.get(name))
                        .map(
                            numbered ->
                                new Datum.PacketData.Context(
                                    numbered.context(),
                                    name,
                                    numbered.apn(),
                                    service.staticAddresses().getOrDefault(name, List.of()))))
            .toList(),
        Map.of());
  }

  /** Whether both are made of the same for a private identity, so that nothing needs comparing. */
  boolean hasSameSources(SubscriptionData other, PrivateIdentity owner) {
    return Objects.equals(profile, other.profile)
        && apns.equals(other.apns)
        && Objects.equals(packetCore.device(owner).stnSr(), other.packetCore.device(owner).stnSr());
  }
}
