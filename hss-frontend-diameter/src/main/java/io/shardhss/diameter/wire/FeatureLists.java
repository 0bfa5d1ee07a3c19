package io.shardhss.diameter.wire;

import java.util.List;
import java.util.stream.IntStream;

/** The lists of features that this HSS has on one interface (TS 29.229 §7.2). */
public final class FeatureLists {
  /** No interface has more than two. */
  private static final int MAX_LISTS = 16;

  private final long[] masks;
  private final List<byte[]> encoded;

  /** The first mask has the Feature-List-ID 1. */
  public FeatureLists(long... masks) {
    this.masks = masks.clone();
    encoded =
        IntStream.range(0, masks.length)
            .mapToObj(
                index ->
                    new Avps()
                        .add(Attribute.VENDOR_ID, Attribute.TGPP)
                        .add(Attribute.FEATURE_LIST_ID, index + 1L)
                        .add(Attribute.FEATURE_LIST, masks[index])
                        .encode())
            .toList();
  }

  /** Lists all features. A request that relies on them says so with the M bit. */
  public Avps offer(Avps message, boolean reliedOn) {
    encoded.forEach(list -> message.add(Attribute.SUPPORTED_FEATURES, list, reliedOn));
    return message;
  }

  /** The bits of one list that both sides have. */
  public long shared(Avps request, int id) {
    long bits = 0;
    for (AvpField field : lists(request)) {
      Avps list = field.group();
      bits |= idOf(list) == id ? list.one(Attribute.FEATURE_LIST).number() : 0;
    }
    return bits & masks[id - 1];
  }

  /** Whether a request has the M bit on a list with a feature that is unknown here. */
  public boolean lacksWhatIsReliedOn(Avps request) {
    for (AvpField field : lists(request)) {
      Avps list = field.group();
      long id = idOf(list);
      long known = id >= 1 && id <= masks.length ? masks[(int) id - 1] : 0;
      if ((list.one(Attribute.FEATURE_LIST).number() & ~known) != 0 && field.isMandatory()) {
        return true;
      }
    }
    return false;
  }

  /** §7.2.1. */
  public void check(Avps request) {
    if (lacksWhatIsReliedOn(request)) {
      throw new RejectedException(
          Result.FEATURE_UNSUPPORTED, "the request relies on a feature that is not known here");
    }
  }

  /** Another vendor's list has none of our ids. */
  private static long idOf(Avps list) {
    return list.one(Attribute.VENDOR_ID).number() == Attribute.TGPP
        ? list.one(Attribute.FEATURE_LIST_ID).number()
        : 0;
  }

  private static List<AvpField> lists(Avps request) {
    List<AvpField> all = request.all(Attribute.SUPPORTED_FEATURES);
    if (all.size() > MAX_LISTS) {
      throw new RejectedException(
          Result.AVP_OCCURS_TOO_MANY_TIMES,
          "Supported-Features may occur at most " + MAX_LISTS + " times",
          all.get(MAX_LISTS));
    }
    return all;
  }
}
