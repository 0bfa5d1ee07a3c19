package io.shardhss.it.durability;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.cluster.directory.CassandraSubscriberIndex;
import io.shardhss.cluster.store.Query;
import io.shardhss.cluster.store.Store;
import io.shardhss.core.locating.port.SubscriberIndex;
import io.shardhss.core.model.async.Futures;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.value.Page;
import io.shardhss.it.fixture.EmbeddedNode;
import io.shardhss.it.fixture.TestBed;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SubscriberIndexIT {
  @Test
  void rowsInTheBucketsOfSchema2AreListedOnceAndCanBeDeleted() {
    try (Store store =
        Store.open(EmbeddedNode.settings(TestBed.unique("index"), TestBed.cassandra()))) {
      SubscriberIndex index = new CassandraSubscriberIndex(store);
      List<SubscriberId> all =
          IntStream.range(1000, 1600).mapToObj(n -> new SubscriberId("user" + n)).toList();
      Query former =
          store.prepare(
              "INSERT INTO $.subscriber_lists (list, bucket, subscriber) VALUES ('', ?, ?) USING"
                  + " TIMESTAMP 1");
      Futures.all(all.subList(0, 500), id -> former.run(id.slot() % 32, id.name())).join();
      Futures.all(all.subList(400, 600), id -> index.list(id, 2, true)).join();
      Futures.all(all.subList(0, 50), id -> index.list(id, 3, false)).join();

      Page<SubscriberId> first = index.page("", 500).join();
      assertThat(first.items()).isEqualTo(all.subList(50, 550));
      assertThat(index.page(all.get(549).name(), 500).join().items())
          .isEqualTo(all.subList(550, 600));
    }
  }
}
