package io.shardhss.core.model.authentication;

import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The SEQ of one card (TS 33.102 Annex C.3). It follows the clock, in seconds, and may run only so
 * far ahead. Whatever a store has lost, the clock therefore gives a bound on what was issued.
 *
 * @param last the latest SEQ that was issued, less the era
 * @param era what a resynchronisation has added to the clock
 */
public record AkaSequence(long last, long era) {
  public static final AkaSequence NEW = new AkaSequence(0, 0);

  /** How far SEQ may run ahead of the clock. */
  static final long LEAD = 1 << 20;

  /** How far ahead of its own SEQ a card accepts one. */
  static final long DELTA = 1 << 28;

  /** An era is a multiple of this, so the numbers of two eras meet only after four years. */
  private static final long ERA = DELTA / 2;

  private static final long EPOCH = Instant.parse("2026-01-01T00:00:00Z").getEpochSecond();
  private static final int IND_BITS = 5;
  private static final long END = 1L << 43;

  /** What a vector is for, with its IND and what becomes of the separation bit in its AMF. */
  public enum Use {
    IMS(1, null),
    EUTRAN(2, true),
    UTRAN(3, false),
    EAP_AKA(4, false),
    EAP_AKA_PRIME(5, true),
    BOOTSTRAPPING(6, false);

    private static final int SEPARATION = 0x8000;

    private final int ind;
    private final @Nullable Boolean separated;

    Use(int ind, @Nullable Boolean separated) {
      this.ind = ind;
      this.separated = separated;
    }

    /** The bit is set where only keys that are derived from CK and IK leave (TS 33.401 §6.1.1). */
    public String amf(String provisioned) {
      int bits = HexFormat.fromHexDigits(provisioned);
      return separated == null
          ? provisioned
          : HexFormat.of().toHexDigits(separated ? bits | SEPARATION : bits & ~SEPARATION, 4);
    }
  }

  /**
   * The sequence after some more numbers, unless that would be too far ahead.
   *
   * @param floor a {@code last} that the card may have reached, unknown to this sequence
   * @param card the SQN that the card has reported, if it has
   */
  public Optional<AkaSequence> advance(int count, Instant now, long floor, Optional<Long> card) {
    long first = Math.max(Math.max(last, floor) + 1, ticks(now));
    long fitting =
        card.map(sqn -> sqn >> IND_BITS)
            .filter(seq -> first + era <= seq || first + era - seq >= DELTA - count)
            .map(seq -> (Math.floorDiv(seq - first, ERA) + 1) * ERA)
            .orElse(era);
    AkaSequence next = new AkaSequence(first + count - 1, fitting);
    return next.last > ticks(now) + LEAD || next.last + fitting >= END
        ? Optional.empty()
        : Optional.of(next);
  }

  /**
   * The SQNs of the latest numbers, in their order. Each use has an IND of its own, so that none
   * spoils the unused vectors of another.
   */
  public List<Long> latest(int count, Use use) {
    return LongStream.rangeClosed(last - count + 1, last)
        .mapToObj(seq -> (seq + era) << IND_BITS | use.ind)
        .toList();
  }

  /** The highest {@code last} that any card can have reached by then. */
  public static long boundAt(Instant time) {
    return ticks(time) + LEAD;
  }

  private static long ticks(Instant time) {
    return Math.max(0, time.getEpochSecond() - EPOCH);
  }
}
