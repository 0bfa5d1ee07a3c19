package io.shardhss.diameter.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.CorruptedFrameException;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FramerTest {
  @Property(seed = "6733", tries = 200)
  void messagesComeOutWholeWhereverTheStreamIsCut(
      @ForAll @Size(max = 8) List<@IntRange(max = 300) Integer> sizes, @ForAll long seed) {
    List<byte[]> sent = sizes.stream().map(FramerTest::frame).toList();
    ByteBuf stream = Unpooled.copiedBuffer(sent.toArray(byte[][]::new));
    EmbeddedChannel channel = new EmbeddedChannel(new Framer());
    Random cuts = new Random(seed);
    while (stream.isReadable()) {
      channel.writeInbound(
          stream.readRetainedSlice(Math.min(stream.readableBytes(), 1 + cuts.nextInt(200))));
    }
    assertThat(channel.inboundMessages())
        .map(packet -> ((Packet) packet).encode())
        .containsExactlyElementsOf(sent);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 19, (1 << 20) + 4, 0xFFFFFF})
  void nothingIsReadAfterAnImpossibleLength(int length) {
    EmbeddedChannel channel = new EmbeddedChannel(new Framer());
    channel.writeInbound(Unpooled.wrappedBuffer(frame(1)));
    assertThatThrownBy(() -> channel.writeInbound(Unpooled.buffer().writeInt(1 << 24 | length)))
        .isInstanceOf(CorruptedFrameException.class);
    channel.writeInbound(Unpooled.wrappedBuffer(frame(1)));
    assertThat(channel.inboundMessages()).hasSize(1);
  }

  @Test
  void aMessageMayBeLargeOnlyAfterTheFirst() {
    byte[] largest = frame((1 << 20) - 32);
    assertThatThrownBy(
            () -> new EmbeddedChannel(new Framer()).writeInbound(Unpooled.wrappedBuffer(largest)))
        .isInstanceOf(CorruptedFrameException.class);
    EmbeddedChannel channel = new EmbeddedChannel(new Framer());
    channel.writeInbound(Unpooled.wrappedBuffer(frame(1), largest));
    assertThat(channel.inboundMessages()).hasSize(2);
  }

  private static byte[] frame(int dataBytes) {
    Packet packet = Packet.request(CommandCode.PROFILE_UPDATE);
    packet.avps().add(Attribute.USER_DATA, new byte[dataBytes]);
    return packet.encode();
  }
}
