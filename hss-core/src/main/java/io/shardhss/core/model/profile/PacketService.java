package io.shardhss.core.model.profile;

import io.shardhss.core.model.identity.Plmn;
import io.shardhss.core.model.network.Non3gppAccess;
import io.shardhss.core.model.network.S6aFeature;
import io.shardhss.core.model.network.ServingNode;
import io.shardhss.core.model.settings.AddressRange;
import io.shardhss.core.model.settings.ApnName;
import io.shardhss.core.model.settings.BitRates;
import io.shardhss.core.model.value.Checks;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a private identity may do in the packet core (TS 29.272 §7.3.2).
 *
 * @param apns the first is the default; without any it cannot attach
 * @param staticAddresses for some of the APNs, an address of either family or of both
 * @param visitedPlmns those beside the home network; absent for any
 * @param packetOnly whether it has no circuit services, such as SMS over SGs
 * @param periodicTauTimer in seconds; absent where the serving node decides
 * @param non3gppAccess whether an AAA server may serve it, as for Wi-Fi calling
 */
public record PacketService(
    List<ApnName> apns,
    @Nullable BitRates ambr,
    Map<ApnName, List<AddressRange>> staticAddresses,
    Set<Radio> forbiddenAccess,
    @Nullable Barring barring,
    @Nullable List<Plmn> visitedPlmns,
    boolean packetOnly,
    @Nullable Integer periodicTauTimer,
    boolean non3gppAccess) {
  public static final PacketService NONE =
      new PacketService(List.of(), null, Map.of(), Set.of(), null, null);

  /** The longest that a phone can be told: 31 units of 320 hours (TS 24.008 §10.5.7.4a). */
  private static final int MAX_TIMER = 31 * 320 * 3600;

  /**
   * The kinds of access. Those of 3GPP come first, in the order of the bits of
   * Access-Restriction-Data.
   */
  public enum Radio {
    UTRAN,
    GERAN,
    GAN,
    HSPA_EVOLUTION,
    EUTRAN,
    NON_3GPP_HANDOVER,
    NB_IOT,
    WLAN,
    VIRTUAL,
    TRUSTED_NON_3GPP,
    UNTRUSTED_NON_3GPP;

    /** Those that Access-Restriction-Data has a bit for. */
    public static final List<Radio> OF_S6A = List.copyOf(EnumSet.range(UTRAN, NB_IOT));

    /** The one that covers a RAT-Type of TS 29.212 §5.3.31. LTE-M, 1007, is a part of E-UTRAN. */
    public static Optional<Radio> of(long ratType) {
      return Optional.ofNullable(
          Map.of(
                  Non3gppAccess.WLAN,
                  WLAN,
                  Non3gppAccess.VIRTUAL,
                  VIRTUAL,
                  1000L,
                  UTRAN,
                  1001L,
                  GERAN,
                  1002L,
                  GAN,
                  1003L,
                  HSPA_EVOLUTION,
                  1004L,
                  EUTRAN,
                  1005L,
                  NB_IOT,
                  1007L,
                  EUTRAN)
              .get(ratType));
    }
  }

  /** In the order of the bits of Operator-Determined-Barring. The last two apply while roaming. */
  public enum Barring {
    ALL(S6aFeature.BAR_ALL),
    HOME_APNS(S6aFeature.BAR_HOME_APNS),
    VISITED_APNS(S6aFeature.BAR_VISITED_APNS);

    private final S6aFeature needs;

    Barring(S6aFeature needs) {
      this.needs = needs;
    }

    public boolean isKnownTo(ServingNode node) {
      return node.abilities().contains(needs);
    }
  }

  public PacketService {
    apns = Checks.atMost(50, "apns", apns);
    Checks.distinct("apns", apns.stream());
    Checks.require(
        apns.isEmpty() || !apns.get(0).isWildcard(),
        "the first of apns is the default, and cannot be *");
    staticAddresses = Map.copyOf(staticAddresses);
    for (Map.Entry<ApnName, List<AddressRange>> fixed : staticAddresses.entrySet()) {
      Checks.require(
          apns.contains(fixed.getKey()),
          "there is a static address for " + fixed.getKey() + ", which apns lacks");
      List<AddressRange> addresses = fixed.getValue();
      Checks.require(
          !addresses.isEmpty()
              && addresses.stream().allMatch(AddressRange::isOneAddress)
              && addresses.stream().map(AddressRange::isIpv4).distinct().count()
                  == addresses.size(),
          "the static addresses of "
              + fixed.getKey()
              + " must be one of IPv4, one of IPv6, or both, without a prefix length");
    }
    forbiddenAccess = Set.copyOf(forbiddenAccess);
    visitedPlmns = visitedPlmns == null ? null : Checks.atMost(1024, "visitedPlmns", visitedPlmns);
    Checks.require(
        periodicTauTimer == null || (periodicTauTimer >= 0 && periodicTauTimer <= MAX_TIMER),
        "periodicTauTimer lies between 0 and " + MAX_TIMER + " seconds");
  }

  public PacketService(
      List<ApnName> apns,
      @Nullable BitRates ambr,
      Map<ApnName, List<AddressRange>> staticAddresses,
      Set<Radio> forbiddenAccess,
      @Nullable Barring barring,
      @Nullable List<Plmn> visitedPlmns) {
    this(apns, ambr, staticAddresses, forbiddenAccess, barring, visitedPlmns, false, null, false);
  }

  public PacketService withoutStaticAddresses() {
    return new PacketService(
        apns,
        ambr,
        Map.of(),
        forbiddenAccess,
        barring,
        visitedPlmns,
        packetOnly,
        periodicTauTimer,
        non3gppAccess);
  }

  public PacketService withNon3gppAccess(boolean allowed) {
    return new PacketService(
        apns,
        ambr,
        staticAddresses,
        forbiddenAccess,
        barring,
        visitedPlmns,
        packetOnly,
        periodicTauTimer,
        allowed);
  }

  /** Whether it has an APN, by its name or through the wildcard. */
  public boolean covers(ApnName apn) {
    return apns.stream().anyMatch(name -> name.isWildcard() || name.equals(apn));
  }

  /** The barring that applies in a node's network, if the node cannot enforce it (§5.2.1.1.3). */
  public Optional<Barring> unenforcedBy(ServingNode node) {
    return Optional.ofNullable(barring)
        .filter(kind -> (kind == Barring.ALL || node.isRoaming()) && !kind.isKnownTo(node));
  }

  public boolean mayVisit(ServingNode node) {
    return visitedPlmns == null || !node.isRoaming() || visitedPlmns.contains(node.plmn());
  }
}
