package io.shardhss.core.procedure.history.feed;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.settings.ChangeKind;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class ChangeFeedTest {
  private static final Instant BEGUN = Instant.parse("2030-01-01T00:00:00Z");
  private static final FeedRetention RETENTION = new FeedRetention(Duration.ofSeconds(100));

  private final ListStore store = new ListStore();

  @Test
  void aCursorStopsAtTheEndAndLaterGetsWhatWasPublishedOutOfOrder() {
    store.add(1, 2, 3, 9);
    store.end = store.end.at(BEGUN.plusSeconds(5));
    ChangeFeed feed = at(20);
    FeedPage first = feed.read(feed.oldest(), 2).orThrow();
    FeedPage second = feed.read(FeedCursor.parse(first.next().toString()), 2).orThrow();
    assertThat(List.of(seconds(first), seconds(second)))
        .containsExactly(List.of(1L, 2L), List.of(3L));

    store.add(5);
    store.end = store.end.at(BEGUN.plusSeconds(10));

    assertThat(seconds(feed.read(second.next(), 10).orThrow())).containsExactly(5L, 9L);
  }

  @Test
  void aCursorNeverGoesBackWithTheEnd() {
    FeedCursor ahead = store.end.at(BEGUN.plusSeconds(7));

    assertThat(at(20).read(ahead, 10).orThrow().next()).isEqualTo(ahead);
  }

  @Test
  void theOldestPageLeavesTimeToReadOnAndThenItsCursorExpires() {
    store.add(1, 50, 51);
    store.end = store.end.at(BEGUN.plusSeconds(140));
    FeedPage oldest = at(150).read(at(150).oldest(), 1).orThrow();

    assertThat(seconds(oldest)).containsExactly(50L);
    assertThat(seconds(at(155).read(oldest.next(), 1).orThrow())).containsExactly(51L);
    assertThat(refusal(at(161).read(oldest.next(), 1))).contains("older than changes.retention");
  }

  @Test
  void aCursorOfAnotherFeedOrFromBeforeThisOneIsRefused() {
    assertThat(
            List.of(FeedCursor.first(BEGUN.toEpochMilli() + 1), store.end.at(BEGUN.minusMillis(1))))
        .allSatisfy(
            cursor ->
                assertThat(refusal(at(20).read(cursor, 1))).contains("began anew at " + BEGUN));
  }

  private ChangeFeed at(long second) {
    return new ChangeFeed(store, RETENTION, Clock.fixed(BEGUN.plusSeconds(second), ZoneOffset.UTC));
  }

  private static String refusal(Outcome<FeedPage> read) {
    return read.fold(page -> "served", Outcome.Refused::detail);
  }

  private static List<Long> seconds(FeedPage page) {
    return page.items().stream()
        .map(item -> Duration.between(BEGUN, item.change().at()).toSeconds())
        .toList();
  }

  private static final class ListStore implements FeedStore {
    final NavigableMap<String, FeedItem> items = new TreeMap<>();
    FeedCursor end = FeedCursor.first(BEGUN.toEpochMilli());

    void add(long... seconds) {
      for (long second : seconds) {
        Instant at = BEGUN.plusSeconds(second);
        String id = FeedCursor.positionOf(at) + "0".repeat(20);
        items.put(
            id,
            new FeedItem(
                new SubscriberId("a"),
                new EntityChange(id, at, Author.API, ChangeKind.ACTIVITY, null, null, null, null)));
      }
    }

    @Override
    public Optional<FeedCursor> end() {
      return Optional.of(end);
    }

    @Override
    public boolean wasEverOn() {
      return true;
    }

    @Override
    public List<FeedItem> read(FeedCursor after, FeedCursor before, int limit) {
      return items.subMap(after.position(), false, before.position(), false).values().stream()
          .limit(limit)
          .toList();
    }

    @Override
    public void remove(List<EntityChange> changes) {
      changes.forEach(change -> items.remove(change.id()));
    }
  }
}
