package io.shardhss.core.model.authentication;

/** The permutation Keccak-f[1600] of FIPS 202 §3, which the JDK does not offer by itself. */
final class Keccak {
  static final int STATE_OCTETS = 200;

  private static final int ROUNDS = 24;
  private static final int SIDE = 5;

  private Keccak() {}

  static byte[] permute(byte[] state, int times) {
    long[] lanes = new long[SIDE * SIDE];
    for (int i = 0; i < STATE_OCTETS; i++) {
      lanes[i / Long.BYTES] |= Byte.toUnsignedLong(state[i]) << (Byte.SIZE * (i % Long.BYTES));
    }
    for (int time = 0; time < times; time++) {
      int register = 1;
      for (int round = 0; round < ROUNDS; round++) {
        theta(lanes);
        rhoAndPi(lanes);
        chi(lanes);
        register = iota(lanes, register);
      }
    }
    byte[] result = new byte[STATE_OCTETS];
    for (int i = 0; i < STATE_OCTETS; i++) {
      result[i] = (byte) (lanes[i / Long.BYTES] >>> (Byte.SIZE * (i % Long.BYTES)));
    }
    return result;
  }

  private static void theta(long[] lanes) {
    long[] columns = new long[SIDE];
    for (int i = 0; i < lanes.length; i++) {
      columns[i % SIDE] ^= lanes[i];
    }
    for (int i = 0; i < lanes.length; i++) {
      lanes[i] ^= columns[(i + SIDE - 1) % SIDE] ^ Long.rotateLeft(columns[(i + 1) % SIDE], 1);
    }
  }

  /** Both steps take the lanes in the same order, so each lane is rotated as it is moved. */
  private static void rhoAndPi(long[] lanes) {
    int x = 1;
    int y = 0;
    long moving = lanes[x];
    for (int t = 0; t < lanes.length - 1; t++) {
      int row = (2 * x + 3 * y) % SIDE;
      x = y;
      y = row;
      long displaced = lanes[x + SIDE * y];
      lanes[x + SIDE * y] = Long.rotateLeft(moving, (t + 1) * (t + 2) / 2);
      moving = displaced;
    }
  }

  private static void chi(long[] lanes) {
    long[] before = lanes.clone();
    for (int i = 0; i < lanes.length; i++) {
      int row = i - i % SIDE;
      lanes[i] ^= ~before[row + (i + 1) % SIDE] & before[row + (i + 2) % SIDE];
    }
  }

  /** The round constants come from a shift register (§3.2.5), whose next value this gives. */
  private static int iota(long[] lanes, int register) {
    int next = register;
    for (int j = 0; j < 7; j++) {
      lanes[0] ^= (next & 1L) << ((1 << j) - 1);
      next = (next << 1) ^ ((next >> 7) * 0x171);
    }
    return next;
  }
}
