package io.shardhss.diameter.peer;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.channel.Channel;
import io.shardhss.core.model.settings.ConnectionPolicy;
import io.shardhss.diameter.transport.Sctp;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.RejectedException;
import io.shardhss.diameter.wire.Result;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** The largest message that one connection may carry to its peer. */
final class MessageSizeLimit {
  /** The stacks that drop a connection over a longer message, by their Product-Name. */
  private static final Map<String, Integer> OF_PRODUCTS =
      Map.of("freeDiameter", 65_535, "CDiameterPeer", 65_535);

  private final OptionalInt ofSctp;
  private final ConnectionHandler handler;
  private volatile int ofProduct = ConnectionPolicy.LARGEST_MESSAGE;

  MessageSizeLimit(Channel channel, ConnectionHandler handler) {
    ofSctp = Sctp.largestMessage(channel);
    this.handler = handler;
  }

  /** Reads the peer's CER or CEA. */
  void learn(Avps capabilities) {
    capabilities.all(Attribute.PRODUCT_NAME).stream()
        .findFirst()
        .map(name -> OF_PRODUCTS.get(new String(name.bytes(), UTF_8)))
        .ifPresent(bytes -> ofProduct = bytes);
  }

  /**
   * Says why a message cannot be sent, if it cannot.
   *
   * @param naming the AVP of the {@code request} that names the host at the far end
   */
  Optional<RejectedException> objection(int bytes, Packet request, Attribute naming) {
    if (bytes <= ConnectionPolicy.SMALL_MESSAGE) {
      return Optional.empty();
    }
    if (bytes > ofSctp.orElse(bytes)) {
      return tooLarge(
          "SCTP sends at most %d bytes in a message here; raise net.core.wmem_max"
              .formatted(ofSctp.getAsInt()));
    }
    int limit = handler.maxMessageSize(request, naming, ofProduct);
    return bytes > limit
        ? tooLarge(
            "the message would have %d bytes, and its receiver's maxMessageSize is %d"
                .formatted(bytes, limit))
        : Optional.empty();
  }

  private static Optional<RejectedException> tooLarge(String why) {
    return Optional.of(new RejectedException(Result.UNABLE_TO_COMPLY, why));
  }
}
