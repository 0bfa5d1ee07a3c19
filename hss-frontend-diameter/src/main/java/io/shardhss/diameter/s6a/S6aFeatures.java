package io.shardhss.diameter.s6a;

import io.shardhss.core.model.network.S6aFeature;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.FeatureLists;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The Supported-Features of S6a (§7.3.10). */
public final class S6aFeatures {
  static final FeatureLists LISTS = new FeatureLists(mask(1), mask(2));

  private S6aFeatures() {}

  /** A node can process each of the HSS's requests without any of them (§7.1.9). */
  public static Avps offer(Avps message) {
    return LISTS.offer(message, false);
  }

  static Set<S6aFeature> shared(Avps request) {
    long[] lists = {LISTS.shared(request, 1), LISTS.shared(request, 2)};
    return Stream.of(S6aFeature.values())
        .filter(feature -> (lists[feature.list() - 1] & feature.mask()) != 0)
        .collect(Collectors.toUnmodifiableSet());
  }

  private static long mask(int list) {
    return Stream.of(S6aFeature.values())
        .filter(feature -> feature.list() == list)
        .mapToLong(S6aFeature::mask)
        .sum();
  }
}
