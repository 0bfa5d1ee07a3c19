package io.shardhss.load.generator;

import io.shardhss.diameter.wire.Result;
import java.util.BitSet;

/** What the server must hold for each user. A user has one update under way at most. */
final class ExpectedValues {
  /** The sequence number of an item that does not exist. */
  static final int NONE = -1;

  private static final int WRAP = 65_535;

  /** For how many of a user's latest updates the time is kept. It divides {@link #WRAP}. */
  private static final int TIMED = 5;

  private final int[] known;
  private final BitSet updating = new BitSet();
  private final BitSet doubtful = new BitSet();
  private final long[] sentAt;

  ExpectedValues(int users) {
    known = new int[users];
    sentAt = new long[users * TIMED];
  }

  /** The latest sequence number that the server has acknowledged. */
  int known(int user) {
    return known[user];
  }

  void learn(int user, int sequence) {
    known[user] = sequence;
    doubtful.clear(user);
  }

  /** The first user from this one on that has no update under way, or -1. */
  int freeFrom(int user, int users) {
    int free = updating.nextClearBit(user);
    free = free < users ? free : updating.nextClearBit(0);
    return free < users ? free : -1;
  }

  /** Gives the update's sequence number. */
  int beginUpdate(int user, long now) {
    int sequence = next(known[user]);
    updating.set(user);
    sentAt[user * TIMED + sequence % TIMED] = now;
    return sequence;
  }

  /** Says whether a correct server can have given that result. */
  boolean endUpdate(int user, Result result) {
    updating.clear(user);
    boolean outOfSync = result.equals(Result.TRANSPARENT_DATA_OUT_OF_SYNC);
    if (outOfSync && !doubtful.get(user)) {
      return false;
    }
    // An update that was in doubt and is now out of sync was applied, and had the same content.
    if (result.isSuccess() || outOfSync) {
      learn(user, next(known[user]));
    } else if (!result.mayPass()) {
      doubtful.set(user);
    }
    return true;
  }

  /** Whether a sequence number is no older than {@code least}, and has been sent. */
  boolean allows(int user, int least, int seen) {
    int most = updating.get(user) || doubtful.get(user) ? next(known[user]) : known[user];
    return distance(least, seen) <= distance(least, most);
  }

  /**
   * When the update after a sequence number was due, or else the oldest whose time is still kept.
   */
  long timeOfOldestAfter(int user, int sequence) {
    int latest = updating.get(user) || doubtful.get(user) ? next(known[user]) : known[user];
    return sentAt[
        user * TIMED + (distance(sequence, latest) <= TIMED ? next(sequence) : latest + 1) % TIMED];
  }

  private static int next(int sequence) {
    return sequence == NONE ? 0 : sequence % WRAP + 1;
  }

  private static int distance(int from, int to) {
    return Math.floorMod(to - from, WRAP);
  }
}
