package io.shardhss.diameter.cx;

import io.shardhss.core.model.profile.Charging;
import io.shardhss.core.model.profile.Entitlement;
import org.jspecify.annotations.Nullable;

/**
 * What Cx gives for a subscriber that has nothing of its own.
 *
 * @param scscf only its capabilities and its preferred S-CSCFs count
 */
public record CxDefaults(Entitlement scscf, @Nullable Charging charging) {
  public static final CxDefaults NONE = new CxDefaults(Entitlement.USUAL, null);
}
