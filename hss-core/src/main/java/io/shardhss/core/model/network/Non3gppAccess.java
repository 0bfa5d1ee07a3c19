package io.shardhss.core.model.network;

import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.Plmn;
import io.shardhss.core.model.value.Checks;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The way by which a device reaches its AAA server.
 *
 * @param ratType a RAT-Type of TS 29.212 §5.3.31
 * @param trusted absent where the server has not said
 * @param visitedNetwork a Visited-Network-Identifier; absent in the home network
 */
public record Non3gppAccess(
    long ratType, @Nullable Boolean trusted, @Nullable String visitedNetwork) {
  public static final long WLAN = 0;

  /** What a server says if it does not know the access. */
  public static final long VIRTUAL = 1;

  private static final Pattern DOMAIN =
      Pattern.compile("(?i)(?:.*\\.)?mnc([0-9]{3})\\.mcc([0-9]{3})\\.3gppnetwork\\.org");

  public Non3gppAccess {
    if (visitedNetwork != null) {
      Checks.line("a visited network", visitedNetwork, 256);
    }
  }

  /**
   * The networks that a name can stand for, since it pads an MNC to three digits (TS 29.273
   * §9.2.3.1.2).
   */
  public static List<Plmn> networksNamed(String name) {
    Matcher parts = DOMAIN.matcher(name);
    return !parts.matches()
        ? List.of()
        : Stream.of(parts.group(1), parts.group(1).replaceFirst("^0", ""))
            .distinct()
            .map(mnc -> new Plmn(parts.group(2) + mnc))
            .toList();
  }

  public boolean isRoaming() {
    return visitedNetwork != null;
  }

  /** Whether the device with an IMSI is in one of some networks. */
  public boolean isInAny(List<Plmn> networks, Imsi imsi) {
    return visitedNetwork == null
        ? networks.stream().anyMatch(network -> network.isHomeOf(imsi))
        : networksNamed(visitedNetwork).stream().anyMatch(networks::contains);
  }
}
