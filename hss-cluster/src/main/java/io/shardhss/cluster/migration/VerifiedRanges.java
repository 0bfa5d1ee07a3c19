package io.shardhss.cluster.migration;

import io.shardhss.cluster.store.Facts;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.Optional;

/** The parts of the ring that any node has copied and verified. Its methods block. */
final class VerifiedRanges {
  private static final String FACT = "migrated-ranges";

  private final Facts facts;

  VerifiedRanges(Facts facts) {
    this.facts = facts;
  }

  boolean contains(TokenRange range) {
    return parse(facts.find(FACT)).get(range.number());
  }

  int count() {
    return parse(facts.find(FACT)).cardinality();
  }

  /** The threads of one node take turns, so that only nodes contend for the row. */
  synchronized void add(TokenRange range) {
    for (Optional<String> stored = facts.find(FACT);
        !parse(stored).get(range.number());
        stored = facts.find(FACT)) {
      BitSet more = parse(stored);
      more.set(range.number());
      facts.replace(FACT, stored.orElse(null), HexFormat.of().formatHex(more.toByteArray()));
    }
  }

  private static BitSet parse(Optional<String> stored) {
    return BitSet.valueOf(HexFormat.of().parseHex(stored.orElse("")));
  }
}
