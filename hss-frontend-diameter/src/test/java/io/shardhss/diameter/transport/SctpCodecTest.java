package io.shardhss.diameter.transport;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.channel.sctp.SctpMessage;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.diameter.peer.Connection;
import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.Result;
import java.time.Duration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The whole pipeline above an association, with a service that echoes User-Data. */
class SctpCodecTest {
  private static final int SEND_BUFFER = 200_000;
  private final Origin origin = new Origin(new HostName("hss"), new HostName("ims.test"));
  private final EmbeddedChannel channel = new EmbeddedChannel(new SctpCodec(SEND_BUFFER));
  private Connection connection;

  @BeforeEach
  void open() {
    Connection.prepare(channel);
    connection =
        Connection.on(
            channel,
            origin,
            Duration.ofHours(1),
            request ->
                completedFuture(
                    origin.answer(
                        request,
                        Result.SUCCESS,
                        avps -> avps.addAll(request.avps().all(Attribute.USER_DATA)))));
    receive(request(1).encode(), 1000);
    sent();
  }

  @Test
  void eachAnswerIsOneOrderedMessageWithTheIdentifier46WhateverItsRequestHad() {
    channel.writeInbound(
        new SctpMessage(0, 7, true, Unpooled.wrappedBuffer(request(10).encode())),
        new SctpMessage(46, 2, Unpooled.wrappedBuffer(request(20).encode())));
    assertThat(sent().avps().one(Attribute.USER_DATA).bytes()).hasSize(10);
    assertThat(sent().avps().one(Attribute.USER_DATA).bytes()).hasSize(20);
  }

  @Test
  void aMessageThatIsDeliveredInPiecesIsJoined() {
    receive(request(150_000).encode(), 4095);
    assertThat(sent().avps().one(Attribute.USER_DATA).bytes()).hasSize(150_000);
  }

  @Test
  void aMessageAboveTheLimitClosesTheAssociation() {
    receive(request(1 << 20).encode(), 2 << 20);
    assertThat(channel.isOpen()).isFalse();
  }

  @Test
  void whatDoesNotFitTheSendBufferIsRefusedAndTheAssociationStays() {
    receive(request(SEND_BUFFER).encode(), 65_536);
    assertThat(Result.explain(sent().avps())).contains("5012", "net.core.wmem_max");
    assertThat(
            Result.explain(connection.ask(request(SEND_BUFFER), Duration.ofHours(1)).join().avps()))
        .contains("5012", "net.core.wmem_max");
    assertThat(channel.isOpen()).isTrue();
  }

  private Packet request(int bytes) {
    Packet request = origin.request(CommandCode.PUSH_NOTIFICATION);
    request.avps().add(Attribute.USER_DATA, new byte[bytes]);
    return request;
  }

  private void receive(byte[] frame, int piece) {
    for (int at = 0; at < frame.length; at += piece) {
      channel.writeInbound(
          new SctpMessage(
              46, 0, Unpooled.wrappedBuffer(frame, at, Math.min(piece, frame.length - at))));
    }
  }

  private Packet sent() {
    channel.runPendingTasks();
    SctpMessage message = channel.readOutbound();
    assertThat(message.protocolIdentifier()).isEqualTo(46);
    assertThat(message.streamIdentifier()).isZero();
    assertThat(message.isUnordered()).isFalse();
    return Packet.decode(ByteBufUtil.getBytes(message.content()));
  }
}
