package io.shardhss.cluster.feed;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.cluster.journal.Epoch;
import io.shardhss.cluster.journal.Position;
import io.shardhss.core.model.data.SequenceNumber;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.settings.ChangeKind;
import io.shardhss.core.procedure.history.feed.EntityChange;
import io.shardhss.core.procedure.history.feed.FeedItem;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The rows of the feed outlast an upgrade, so these bytes must stay readable. */
class FeedFormatTest {
  private static final EntityChange CHANGE =
      new EntityChange(
          "id",
          Instant.parse("2030-01-01T00:00:00.123456789Z"),
          Author.API,
          ChangeKind.REPOSITORY_DATA,
          EntityChange.Action.DELETED,
          new PublicIdentity("sip:a@ims.test"),
          new ServiceIndication("svc"),
          new SequenceNumber(3));
  private static final FeedItem ITEM = new FeedItem(new SubscriberId("a"), CHANGE);
  private static final ChangeNote NOTE =
      new ChangeNote(new SubscriberId("a"), new Position(new Epoch(1, 2), 3), List.of(CHANGE));

  @Test
  void aStoredItemIsStillRead() {
    assertThat(
            FeedFormat.read(
                bytes(
                    "v2pzdWJzY3JpYmVybHN1YnNjcmliZXJ8YWZjaGFuZ2W/YmlkYmlkYmF0xIIoGxpG6DM9MM0VZmF1dGhvcmNhcGlka2luZG9SRVBPU0lUT1JZX0RBVEFmYWN0aW9uZ0RFTEVURURoaWRlbnRpdHluc2lwOmFAaW1zLnRlc3Rnc2VydmljZWNzdmNoc2VxdWVuY2VhM///"),
                FeedItem.class))
        .isEqualTo(ITEM);
  }

  @Test
  void aStoredNoteIsStillRead() {
    assertThat(
            FeedFormat.read(
                bytes(
                    "gb9mZW50aXR5bHN1YnNjcmliZXJ8YWhwb3NpdGlvbr9lZXBvY2i/ZHRlcm0BZXN0YXJ0Av9ndmVyc2lvbgP/Z2NoYW5nZXOBv2JpZGJpZGJhdMSCKBsaRugzPTDNFWZhdXRob3JjYXBpZGtpbmRvUkVQT1NJVE9SWV9EQVRBZmFjdGlvbmdERUxFVEVEaGlkZW50aXR5bnNpcDphQGltcy50ZXN0Z3NlcnZpY2Vjc3ZjaHNlcXVlbmNlYTP//w=="),
                ChangeNote[].class))
        .containsExactly(NOTE);
  }

  private static ByteBuffer bytes(String base64) {
    return ByteBuffer.wrap(Base64.getDecoder().decode(base64));
  }
}
