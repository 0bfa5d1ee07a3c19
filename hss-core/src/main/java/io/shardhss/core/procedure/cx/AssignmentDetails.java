package io.shardhss.core.procedure.cx;

import io.shardhss.core.model.data.CxFeature;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a SAR says beside its type and its identities (TS 29.228 table 6.1.2.1).
 *
 * @param features those that the S-CSCF shares with the HSS
 * @param restoration the content of SCSCF-Restoration-Info, in base64
 * @param multiple whether the device adds a contact to those that it has registered
 * @param pcscfFailed the P-CSCF Restoration Indication
 */
public record AssignmentDetails(
    boolean hasProfile,
    Set<CxFeature> features,
    @Nullable String restoration,
    boolean multiple,
    boolean pcscfFailed) {
  public static final AssignmentDetails PLAIN =
      new AssignmentDetails(false, Set.of(), null, false, false);

  boolean canRestore() {
    return features.contains(CxFeature.IMS_RESTORATION);
  }
}
