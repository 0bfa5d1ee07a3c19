package io.shardhss.load.generator;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardhss.core.model.data.Topic;
import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.sh.ShRequests;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.Packet;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** One server's request of one kind, encoded once and patched for each use. */
final class Template {
  private static final int SESSION_DIGITS = 10;
  private static final Duration SUBSCRIPTION = Duration.ofDays(1);
  private static final long SECONDS_BEFORE_1970 = 2_208_988_800L;
  private final RequestKind op;
  private final byte[] frame;
  private final ByteBuffer view;
  private final int userDigits;
  private final int sessionAt;
  private final int userAt;
  private final int sequenceAt;
  private final int payloadAt;

  Template(RequestKind op, Origin origin, Participants participants) {
    this.op = op;
    String session =
        origin.host() + ";" + Integer.toUnsignedString(new SecureRandom().nextInt()) + ";";
    frame =
        withSession(
            request(op, new ShRequests(origin, participants.realm()), participants).encode(),
            session + "0".repeat(SESSION_DIGITS));
    view = ByteBuffer.wrap(frame);
    userDigits = participants.digits();
    sessionAt = Bytes.after(session, frame);
    userAt =
        Bytes.after(participants.user(0), frame)
            - participants
                .pattern()
                .substring(participants.pattern().indexOf('#'))
                .getBytes(UTF_8)
                .length;
    sequenceAt = Bytes.after("<SequenceNumber>", frame);
    payloadAt = Bytes.after(Payload.START, frame);
  }

  /** Each subscription has a later Expiry-Time, as a renewal has, so the server must store it. */
  byte[] fill(int id, int user, int sequence) {
    view.putInt(12, id).putInt(16, id);
    Bytes.write(frame, sessionAt, SESSION_DIGITS, Integer.toUnsignedLong(id));
    Bytes.write(frame, userAt, userDigits, user);
    if (op == RequestKind.UPDATE) {
      Bytes.write(frame, sequenceAt, Payload.SEQUENCE_DIGITS, sequence);
      Bytes.write(frame, payloadAt, Payload.USER_DIGITS, user);
      Bytes.write(frame, payloadAt + Payload.SEQUENCE_OFFSET, Payload.SEQUENCE_DIGITS, sequence);
    } else if (op == RequestKind.SUBSCRIBE) {
      view.putInt(
          frame.length - 4,
          (int) (Instant.now().plus(SUBSCRIPTION).getEpochSecond() + SECONDS_BEFORE_1970));
    }
    return frame;
  }

  private static Packet request(RequestKind op, ShRequests requests, Participants participants) {
    Topic item = Topic.item(Payload.SERVICE);
    Packet request =
        switch (op) {
          case PULL -> requests.pull(participants.user(0), item);
          case UPDATE -> requests.update(participants.user(0), Payload.sample(participants.size()));
          case SUBSCRIBE -> requests.subscribe(participants.user(0), List.of(item));
        };
    if (op == RequestKind.SUBSCRIBE) {
      request.avps().add(Attribute.EXPIRY_TIME, 0);
    }
    return request;
  }

  /** The Session-Id is the first AVP. */
  private static byte[] withSession(byte[] frame, String id) {
    byte[] session = new Avps().add(Attribute.SESSION_ID, id).encode();
    int rest = Frame.next(ByteBuffer.wrap(frame), Frame.HEADER);
    int length = Frame.HEADER + session.length + frame.length - rest;
    return ByteBuffer.allocate(length)
        .put(frame, 0, Frame.HEADER)
        .put(session)
        .put(frame, rest, frame.length - rest)
        .putInt(0, 1 << 24 | length)
        .array();
  }
}
