package io.shardhss.core.network;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How a server wants a device found (TS 29.328 table 6.1.1.1).
 *
 * @param callReference the Call-Reference-Info of a request for a CSRN
 */
public record Locating(Set<Wish> wishes, @Nullable CallReference callReference) {
  public static final Locating PLAINLY = new Locating(Set.of(), null);

  /** The flags of a request. */
  public enum Wish {
    ACTIVE_RETRIEVAL,
    SERVING_NODES_ONLY,
    TIME_ZONE,
    TIME_ZONE_ONLY,
    EPS_IN_CS,
    RAT_TYPE,
    PRE_PAGING
  }

  /** Both parts are the base64 of their octets in TS 29.002. */
  public record CallReference(String number, String serverNumber) {}

  public boolean has(Wish wish) {
    return wishes.contains(wish);
  }

  /** Table 7.6.1, note 6: the indication counts only without active retrieval. */
  boolean wantsOnlyTheNode() {
    return has(Wish.SERVING_NODES_ONLY) && !has(Wish.ACTIVE_RETRIEVAL);
  }

  boolean wantsAPosition() {
    return !wantsOnlyTheNode() && !has(Wish.TIME_ZONE_ONLY);
  }

  /** §7.6.6, §7.19 and §7.20. */
  boolean wants(Domain domain, Place place) {
    return switch (place) {
      case TIME_ZONE, DAYLIGHT_SAVING_TIME -> has(Wish.TIME_ZONE) || has(Wish.TIME_ZONE_ONLY);
      case RAT_TYPE -> has(Wish.RAT_TYPE);
      case E_UTRAN_CELL_GLOBAL_ID, TRACKING_AREA_ID ->
          wantsAPosition() && (domain != Domain.CS || has(Wish.EPS_IN_CS));
      default -> wantsAPosition() || place.namesTheNode();
    };
  }
}
