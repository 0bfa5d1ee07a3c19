package io.shardhss.diameter.wire;

import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.jdiameter.api.AvpDataException;
import org.jdiameter.client.api.IMessage;
import org.jdiameter.client.api.parser.ParseException;
import org.jspecify.annotations.Nullable;

/** A Diameter request or answer. */
public final class Packet {
  /** jDiameter's own ids start from the second, so two processes would share them. */
  private static final AtomicInteger END_TO_END = new AtomicInteger(new SecureRandom().nextInt());

  private final IMessage message;
  private final int size;
  private final long receivedAt = System.nanoTime();
  private final @Nullable RejectedException fault;

  private Packet(IMessage message, int size, @Nullable RejectedException fault) {
    this.message = message;
    this.size = size;
    this.fault = fault;
  }

  /** A request with an End-to-End id of its own. Its connection gives it a Hop-by-Hop id. */
  public static Packet request(CommandCode command) {
    IMessage request = Avps.PARSER.createEmptyMessage(command.code, command.application);
    request.setRequest(true);
    request.setEndToEndIdentifier(Integer.toUnsignedLong(END_TO_END.incrementAndGet()));
    request.setProxiable(command.application != CommandCode.BASE);
    return new Packet(request, 0, null);
  }

  /** Any frame gives a packet. One that is malformed keeps its sound parts, and fails its check. */
  public static Packet decode(byte[] frame) {
    try {
      AvpGuard.check(frame);
      return new Packet(parse(frame), frame.length, null);
    } catch (RejectedException fault) {
      return new Packet(parse(AvpGuard.salvage(frame)), frame.length, fault);
    }
  }

  private static IMessage parse(byte[] frame) {
    try {
      return Avps.PARSER.createMessage(frame);
    } catch (AvpDataException unguarded) {
      throw new IllegalStateException(unguarded);
    }
  }

  /** The header of the answer, without AVPs (RFC 6733 §6.2). */
  public Packet answer(boolean error) {
    IMessage answer = Avps.PARSER.createEmptyMessage(message.getCommandCode(), application());
    answer.setProxiable(message.isProxiable());
    answer.setError(error);
    answer.setHopByHopIdentifier(message.getHopByHopIdentifier());
    answer.setEndToEndIdentifier(message.getEndToEndIdentifier());
    return new Packet(answer, 0, null);
  }

  /** Rejects a message that is malformed. */
  public void check() {
    if (message.isRequest() && message.isError()) {
      throw new RejectedException(Result.INVALID_HDR_BITS, "a request must not have the E bit");
    }
    if (fault != null) {
      throw fault;
    }
  }

  /** A copy of a request, for an agent to pass on after it came from a peer (RFC 6733 §6.1.9). */
  public Packet forwarded(String peer) {
    Packet copy = new Packet(parse(encode()), 0, null);
    copy.avps().add(Attribute.ROUTE_RECORD, peer);
    return copy;
  }

  /** Makes the answer to a forwarded request that to the original (§6.2.2). */
  public Packet answering(Packet request) {
    message.setHopByHopIdentifier(request.message.getHopByHopIdentifier());
    return this;
  }

  /** Marks a request as one that may have been received before. */
  public Packet again() {
    message.setReTransmitted(true);
    return this;
  }

  public byte[] encode() {
    try {
      return Avps.PARSER.encodeMessage(message).array();
    } catch (ParseException never) {
      throw new IllegalStateException(never);
    }
  }

  /** The frame under another Hop-by-Hop id. */
  public byte[] encode(int hopByHop) {
    return ByteBuffer.wrap(encode()).putInt(12, hopByHop).array();
  }

  public Avps avps() {
    return new Avps(message.getAvps());
  }

  public boolean isRequest() {
    return message.isRequest();
  }

  public boolean isProxiable() {
    return message.isProxiable();
  }

  /** Whether an answer reports a protocol error. */
  public boolean isError() {
    return message.isError();
  }

  public boolean is(CommandCode command) {
    return message.getCommandCode() == command.code && application() == command.application;
  }

  public int command() {
    return message.getCommandCode();
  }

  public long application() {
    return message.getHeaderApplicationId();
  }

  public int hopByHop() {
    return (int) message.getHopByHopIdentifier();
  }

  public int endToEnd() {
    return (int) message.getEndToEndIdentifier();
  }

  /** The {@link System#nanoTime} at which it was read from its connection, or else made. */
  public long receivedAt() {
    return receivedAt;
  }

  /** How many bytes were received. */
  public int size() {
    return size;
  }

  /** Copies the first of some AVP into the answer, if this request has one. */
  public void echo(Attribute attribute, Avps answer) {
    answer.addAll(avps().all(attribute).stream().limit(1).toList());
  }
}
