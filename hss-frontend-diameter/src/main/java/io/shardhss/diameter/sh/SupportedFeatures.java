package io.shardhss.diameter.sh;

import io.shardhss.core.model.data.ShFeature;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.AvpField;
import io.shardhss.diameter.wire.Avps;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The Supported-Features AVP (TS 29.229 §7.2, TS 29.329 table 7.1.1). */
final class SupportedFeatures {
  private static final int LIST = 1;
  private static final long KNOWN = (1L << ShFeature.values().length) - 1;
  private static final byte[] ALL =
      new Avps()
          .add(Attribute.VENDOR_ID, Attribute.TGPP)
          .add(Attribute.FEATURE_LIST_ID, LIST)
          .add(Attribute.FEATURE_LIST, KNOWN)
          .encode();

  private SupportedFeatures() {}

  /** Lists all features. A message that relies on one says so with the M bit. */
  static void offer(Avps message, boolean reliedOn) {
    message.add(Attribute.SUPPORTED_FEATURES, ALL, reliedOn);
  }

  /** The features that both sides have, unless the request relies on one that is unknown here. */
  static Optional<Set<ShFeature>> shared(Avps request) {
    Set<ShFeature> shared = EnumSet.noneOf(ShFeature.class);
    for (AvpField field : request.all(Attribute.SUPPORTED_FEATURES)) {
      Avps list = field.group();
      long bits = list.one(Attribute.FEATURE_LIST).number();
      long known =
          list.one(Attribute.VENDOR_ID).number() == Attribute.TGPP
                  && list.one(Attribute.FEATURE_LIST_ID).number() == LIST
              ? KNOWN
              : 0;
      if (field.isMandatory() && (bits & ~known) != 0) {
        return Optional.empty();
      }
      shared.addAll(AvpField.bits(bits & known, List.of(ShFeature.values())));
    }
    if (!shared.contains(ShFeature.UPDATE_EFF)) {
      shared.remove(ShFeature.UPDATE_EFF_ENHANCE);
    }
    return Optional.of(Set.copyOf(shared));
  }
}
