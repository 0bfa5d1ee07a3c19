package io.shardhss.diameter.sh;

import io.shardhss.core.model.data.ShFeature;
import io.shardhss.diameter.wire.AvpField;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.FeatureLists;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The Supported-Features AVP (TS 29.229 §7.2, TS 29.329 table 7.1.1). */
final class SupportedFeatures {
  private static final FeatureLists ALL = new FeatureLists((1L << ShFeature.values().length) - 1);

  private SupportedFeatures() {}

  /** Lists all features. A message that relies on one says so with the M bit. */
  static void offer(Avps message, boolean reliedOn) {
    ALL.offer(message, reliedOn);
  }

  /** The features that both sides have, unless the request relies on one that is unknown here. */
  static Optional<Set<ShFeature>> shared(Avps request) {
    if (ALL.lacksWhatIsReliedOn(request)) {
      return Optional.empty();
    }
    Set<ShFeature> shared = EnumSet.noneOf(ShFeature.class);
    shared.addAll(AvpField.bits(ALL.shared(request, 1), List.of(ShFeature.values())));
    if (!shared.contains(ShFeature.UPDATE_EFF)) {
      shared.remove(ShFeature.UPDATE_EFF_ENHANCE);
    }
    return Optional.of(Set.copyOf(shared));
  }
}
