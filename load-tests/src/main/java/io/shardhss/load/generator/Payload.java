package io.shardhss.load.generator;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardhss.core.model.data.RepositoryData;
import io.shardhss.core.model.data.SequenceNumber;
import io.shardhss.core.model.data.ServiceData;
import io.shardhss.core.model.data.ServiceIndication;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * ServiceData that names its user and its sequence number, so that every byte of an answer is known
 * beforehand.
 */
public final class Payload {
  public static final int MIN_SIZE = 64;
  static final ServiceIndication SERVICE = new ServiceIndication("load");
  static final String START = "<load user=\"";
  static final int USER_DIGITS = 9;
  static final int SEQUENCE_DIGITS = 5;
  private static final String BETWEEN = "\" sequence=\"";

  /** From the user's digits to those of the sequence number. */
  static final int SEQUENCE_OFFSET = USER_DIGITS + BETWEEN.length();

  private static final String RULE =
      "<rule"
          + " active=\"true\"><when>busy</when><forward-to>sip:voicemail@ims.test</forward-to></rule>";
  private static final byte[] START_BYTES = START.getBytes(UTF_8);
  private static final byte[] SEQUENCE_NUMBER = "SequenceNumber>".getBytes(UTF_8);
  private final byte[] expected;

  /** What a document holds. */
  record Sighting(int user, int sequence) {}

  Payload(int size) {
    expected = content(size).substring(START.length()).getBytes(UTF_8);
  }

  /** The item of user 0, with a sequence number of five digits. */
  public static RepositoryData sample(int size) {
    return new RepositoryData(
        SERVICE, new SequenceNumber(10_000), new ServiceData(content(size), Map.of()));
  }

  private static String content(int size) {
    String head = START + "0".repeat(USER_DIGITS) + BETWEEN + "10000\">";
    int room = size - head.length() - "</load>".length();
    return head + RULE.repeat(room / RULE.length()) + "x".repeat(room % RULE.length()) + "</load>";
  }

  /** The SequenceNumber of any item, or -1 where the message has no data. */
  static int sequenceIn(Frame frame) {
    int at = Bytes.after(SEQUENCE_NUMBER, frame.bytes, frame.data, frame.dataEnd);
    return at < 0 ? -1 : Bytes.number(frame.bytes, at, frame.dataEnd);
  }

  /**
   * Gives nothing unless the item is, byte for byte, one that was sent under its SequenceNumber.
   */
  @Nullable Sighting find(Frame frame) {
    int at = Bytes.after(START_BYTES, frame.bytes, frame.data, frame.dataEnd);
    if (at < 0 || at + expected.length > frame.dataEnd) {
      return null;
    }
    Sighting seen = new Sighting(Bytes.number(frame.bytes, at, frame.dataEnd), sequenceIn(frame));
    Bytes.write(expected, 0, USER_DIGITS, seen.user());
    Bytes.write(expected, SEQUENCE_OFFSET, SEQUENCE_DIGITS, seen.sequence());
    return Arrays.equals(frame.bytes, at, at + expected.length, expected, 0, expected.length)
        ? seen
        : null;
  }
}
