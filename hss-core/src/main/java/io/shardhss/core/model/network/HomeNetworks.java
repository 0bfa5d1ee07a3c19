package io.shardhss.core.model.network;

import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.Plmn;
import io.shardhss.core.model.value.Checks;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The networks whose IMSIs this HSS holds. An IMSI does not show whether its MNC has two digits or
 * three, so without them both 311/28 and 311/280 pass as the home of IMSI 311280….
 */
public record HomeNetworks(List<Plmn> all) {
  public static final HomeNetworks UNKNOWN = new HomeNetworks(List.of());

  public HomeNetworks {
    all = Checks.atMost(1024, "the home networks", all);
  }

  /** It is absent for an IMSI that begins with none of them. */
  public @Nullable Boolean isHome(Plmn network, Imsi imsi) {
    return all.stream()
        .filter(home -> home.isHomeOf(imsi))
        .max(Comparator.comparingInt(home -> home.digits().length()))
        .map(network::equals)
        .orElse(null);
  }
}
