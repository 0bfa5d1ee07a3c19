package io.shardhss.core.model.profile;

import io.shardhss.core.model.identity.ServerName;
import io.shardhss.core.model.value.Checks;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where and whether a subscriber may register, and what its S-CSCF must be (TS 29.228 §6.1.1,
 * §6.7).
 *
 * @param visitedNetworks those beside the home network; absent for any
 */
public record Entitlement(
    List<Long> mandatoryCapabilities,
    List<Long> optionalCapabilities,
    List<ServerName> preferredScscfs,
    @Nullable List<String> visitedNetworks,
    boolean suspended) {
  public static final Entitlement USUAL =
      new Entitlement(List.of(), List.of(), List.of(), null, false);
  private static final int MAX = 64;
  private static final int MAX_NETWORKS = 1024;

  public Entitlement {
    mandatoryCapabilities = Checks.atMost(MAX, "mandatoryCapabilities", mandatoryCapabilities);
    optionalCapabilities = Checks.atMost(MAX, "optionalCapabilities", optionalCapabilities);
    preferredScscfs = Checks.atMost(MAX, "preferredScscfs", preferredScscfs);
    Checks.require(
        Stream.concat(mandatoryCapabilities.stream(), optionalCapabilities.stream())
            .allMatch(number -> number >> Integer.SIZE == 0),
        "a capability lies between 0 and 4294967295");
    if (visitedNetworks != null) {
      visitedNetworks = Checks.atMost(MAX_NETWORKS, "visitedNetworks", visitedNetworks);
      visitedNetworks.forEach(name -> Checks.line("a visited network", name, 256));
    }
  }

  public boolean hasCapabilities() {
    return !mandatoryCapabilities.isEmpty()
        || !optionalCapabilities.isEmpty()
        || !preferredScscfs.isEmpty();
  }
}
