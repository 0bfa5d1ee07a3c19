package io.shardhss.servicedata.binary;

import io.shardhss.servicedata.value.Located;
import io.shardhss.servicedata.value.ServiceDataException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;

/**
 * A dataset that TS 29.364 defines.
 *
 * @param key its name in JSON
 */
record Kind<S extends KnownDataset<S>>(int identifier, String name, String key, Layout<S> layout) {
  static final List<Kind<?>> ALL =
      List.of(
          new Kind<>(Mmtel.IDENTIFIER, "MMTEL-PSTN-ISDN-CS", "mmtel", Mmtel.LAYOUT),
          new Kind<>(AdviceOfCharge.IDENTIFIER, "AOC", "aoc", AdviceOfCharge.LAYOUT),
          new Kind<>(FaPilot.IDENTIFIER, "FA pilot", "faPilot", FaPilot.LAYOUT),
          new Kind<>(FaMember.IDENTIFIER, "FA member", "faMember", FaMember.LAYOUT));

  static Optional<Kind<?>> of(int identifier) {
    return ALL.stream().filter(kind -> kind.identifier == identifier).findFirst();
  }

  /** What an error calls a dataset. */
  static String title(int identifier) {
    return "dataset " + identifier + of(identifier).map(kind -> " (" + kind.name + ")").orElse("");
  }

  Dataset read(ByteBuffer bytes, int origin) {
    Input in = new Input(bytes, title(identifier), origin, layout.size);
    ServiceDataException.require(
        bytes.limit() >= layout.size,
        () ->
            "%s: %s bytes are too few for the fixed part, which has %s"
                .formatted(in.place("dataset_length", 2), bytes.limit(), layout.size));
    return layout.read(in);
  }

  Dataset fromJson(Located json) {
    return layout.fromJson(json, true);
  }
}
