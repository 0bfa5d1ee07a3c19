package io.shardhss.load.generator;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.shardhss.diameter.sh.ShMessage;
import io.shardhss.diameter.wire.Result;
import java.util.BitSet;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One request for each user, repeated while the server is busy. */
final class OneRequestPerUser implements Driver {
  private static final int IN_FLIGHT = 128;
  private static final long PROGRESS_EVERY = TimeUnit.SECONDS.toNanos(10);
  private static final long PAUSE = TimeUnit.MILLISECONDS.toNanos(100);
  private static final long GIVE_UP_AFTER = TimeUnit.MINUTES.toNanos(1);
  private final Generator generator;
  private final String doing;
  private final int from;
  private final RequestKind op;
  private final int users;
  private final BitSet wanted = new BitSet();
  private int done;
  private long shown = System.nanoTime();
  private long succeeded = shown;
  private long pausedUntil = shown;
  private @Nullable String failure;

  OneRequestPerUser(Generator generator, String doing, int from, RequestKind op, int users) {
    this.generator = generator;
    this.doing = doing;
    this.from = from;
    this.op = op;
    this.users = users;
    wanted.set(0, users);
  }

  @Override
  public void drive(long now) {
    int user = now - pausedUntil < 0 ? -1 : wanted.nextSetBit(0);
    while (user >= 0 && generator.underWay() < IN_FLIGHT && generator.send(from, op, user, now)) {
      wanted.clear(user);
      user = wanted.nextSetBit(user);
    }
    if (now - shown > PROGRESS_EVERY) {
      shown = now;
      System.out.printf(Locale.ROOT, "  %s users: %,d of %,d%n", doing, done, users);
    }
  }

  @Override
  public void answered(Generator.Asked request, Result result, Frame answer, long now) {
    int user = request.user();
    boolean possible = op != RequestKind.UPDATE || generator.expectedValues.endUpdate(user, result);
    if (result.isSuccess()) {
      if (op == RequestKind.PULL) {
        boolean exists =
            Bytes.after("ServiceData".getBytes(UTF_8), answer.bytes, answer.data, answer.dataEnd)
                >= 0;
        generator.expectedValues.learn(
            user, exists ? Payload.sequenceIn(answer) : ExpectedValues.NONE);
      }
      done++;
      succeeded = now;
    } else if (possible
        && now - succeeded < GIVE_UP_AFTER
        && (result.mayPass()
            || result.equals(Result.UNABLE_TO_COMPLY)
            || result.equals(Result.TRANSPARENT_DATA_OUT_OF_SYNC))) {
      wanted.set(user);
      pausedUntil = now + PAUSE;
    } else if (failure == null) {
      failure =
          generator.participants.user(user)
              + " gave "
              + new ShMessage(answer.packet()).explanation();
    }
  }

  @Override
  public boolean isDone(long now) {
    if (failure != null || generator.isSilent(now)) {
      throw new IllegalStateException(
          doing + " " + requireNonNullElse(failure, "the users met with silence"));
    }
    return done == users;
  }
}
