package io.shardhss.core.entity.subscriber.ims;

import io.shardhss.core.model.data.CxFeature;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the HSS knows of the S-CSCF's side of one registration.
 *
 * @param features those that its last SAR has shared with the HSS
 * @param restoration the content of its SCSCF-Restoration-Info, in base64 (TS 23.380 §4.6)
 * @param digest whether it holds the hash of the user's password
 * @param reassignable the S-CSCF reassignment pending flag: the next SAR may bring another name
 * @param outdated whether it has missed a PPR
 */
public record ScscfContext(
    Set<CxFeature> features,
    @Nullable String restoration,
    boolean digest,
    boolean reassignable,
    boolean outdated) {
  public static final ScscfContext NONE = new ScscfContext(Set.of(), null, false, false, false);

  public ScscfContext {
    features = Set.copyOf(features);
  }

  public boolean canRestore() {
    return features.contains(CxFeature.IMS_RESTORATION);
  }

  public int restorationBytes() {
    return restoration == null ? 0 : restoration.length() / 4 * 3;
  }

  /** For an S-CSCF that has not said which features it has. The restoration information stays. */
  public ScscfContext unannounced() {
    return new ScscfContext(
        canRestore() ? Set.of(CxFeature.IMS_RESTORATION) : Set.of(),
        restoration,
        digest,
        reassignable,
        outdated);
  }

  public ScscfContext withoutRestoration() {
    return new ScscfContext(features, null, digest, reassignable, outdated);
  }

  public ScscfContext withDigest(boolean held) {
    return new ScscfContext(features, restoration, held, reassignable, outdated);
  }

  public ScscfContext withReassignable(boolean pending) {
    return new ScscfContext(features, restoration, digest, pending, outdated);
  }

  public ScscfContext withOutdated(boolean missed) {
    return new ScscfContext(features, restoration, digest, reassignable, missed);
  }
}
