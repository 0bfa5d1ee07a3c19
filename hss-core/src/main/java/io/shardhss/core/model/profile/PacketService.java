package io.shardhss.core.model.profile;

import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.Plmn;
import io.shardhss.core.model.network.S6aFeature;
import io.shardhss.core.model.network.ServingNode;
import io.shardhss.core.model.settings.AddressRange;
import io.shardhss.core.model.settings.ApnName;
import io.shardhss.core.model.settings.BitRates;
import io.shardhss.core.model.value.Checks;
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
 */
public record PacketService(
    List<ApnName> apns,
    @Nullable BitRates ambr,
    Map<ApnName, List<AddressRange>> staticAddresses,
    Set<Radio> forbiddenAccess,
    @Nullable Barring barring,
    @Nullable List<Plmn> visitedPlmns) {
  public static final PacketService NONE =
      new PacketService(List.of(), null, Map.of(), Set.of(), null, null);

  /** In the order of the bits of Access-Restriction-Data. */
  public enum Radio {
    UTRAN,
    GERAN,
    GAN,
    HSPA_EVOLUTION,
    EUTRAN,
    NON_3GPP_HANDOVER,
    NB_IOT;

    /** The one that covers a RAT-Type of TS 29.212 §5.3.31. LTE-M, 1007, is a part of E-UTRAN. */
    public static Optional<Radio> of(long ratType) {
      return Optional.ofNullable(
          Map.of(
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
  }

  /** Why the user may not be in a network, if it may not. */
  public Optional<String> objection(Imsi imsi, Plmn network) {
    return visitedPlmns == null || network.isHomeOf(imsi) || visitedPlmns.contains(network)
        ? Optional.empty()
        : Optional.of(imsi + " may not roam in " + network);
  }

  /** Why a node may not serve the user, if it may not (§5.2.1.1.3). */
  public Optional<String> objection(ServingNode node) {
    boolean applies = barring == Barring.ALL || !node.plmn().isHomeOf(node.imsi());
    return barring != null && applies && !node.abilities().contains(barring.needs)
        ? Optional.of(
            node.imsi() + " is barred, and " + node.peer().host() + " cannot enforce that")
        : objection(node.imsi(), node.plmn());
  }
}
