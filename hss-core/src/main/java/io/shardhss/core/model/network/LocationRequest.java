package io.shardhss.core.model.network;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How a server wants a device found (TS 29.328 table 6.1.1.1).
 *
 * @param callReference the Call-Reference-Info of a request for a CSRN
 */
public record LocationRequest(Set<Flag> flags, @Nullable CallReference callReference) {
  public static final LocationRequest PLAINLY = new LocationRequest(Set.of(), null);

  /** The flags of a request. */
  public enum Flag {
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

  public boolean has(Flag flag) {
    return flags.contains(flag);
  }

  /** Table 7.6.1, note 6: the indication counts only without active retrieval. */
  public boolean wantsOnlyTheNode() {
    return has(Flag.SERVING_NODES_ONLY) && !has(Flag.ACTIVE_RETRIEVAL);
  }

  public boolean wantsAPosition() {
    return !wantsOnlyTheNode() && !has(Flag.TIME_ZONE_ONLY);
  }

  /** §7.6.6, §7.19 and §7.20. */
  public boolean wants(Domain domain, LocationField place) {
    return switch (place) {
      case TIME_ZONE, DAYLIGHT_SAVING_TIME -> has(Flag.TIME_ZONE) || has(Flag.TIME_ZONE_ONLY);
      case RAT_TYPE -> has(Flag.RAT_TYPE);
      case E_UTRAN_CELL_GLOBAL_ID, TRACKING_AREA_ID ->
          wantsAPosition() && (domain != Domain.CS || has(Flag.EPS_IN_CS));
      default -> wantsAPosition() || place.namesTheNode();
    };
  }
}
