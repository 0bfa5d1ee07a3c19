package io.shardhss.cluster.entity;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HeapPassivationTest {
  private final HeapPassivation passivation = new HeapPassivation(10_000, 100);
  private final List<String> passivated = new ArrayList<>();

  @Test
  void newcomersDisplaceThoseThatWereBusyLongAgo() {
    List<HeapPassivation.Entry> old =
        IntStream.range(0, 100).mapToObj(n -> load("old", 1)).toList();
    IntStream.range(0, 10).forEach(round -> old.forEach(HeapPassivation.Entry::touch));

    IntStream.range(0, 40).forEach(n -> load("new", 1));

    assertThat(passivated).hasSize(40).containsOnly("old");
    assertThat(passivation.count()).isEqualTo(100);
  }

  @Test
  void oneThatStaysInUseOutlastsAStreamOfOthers() {
    IntStream.range(0, 99).forEach(n -> load("passing", 1));
    HeapPassivation.Entry busy = load("busy", 1);

    for (int n = 0; n < 1000; n++) {
      load("passing", 1);
      busy.touch();
    }

    assertThat(passivated).hasSize(1000).containsOnly("passing");
  }

  @Test
  void oneThatGrowsTakesTheRoomOfSeveral() {
    IntStream.range(0, 9).forEach(n -> load("small " + n, 1000));

    load("large", 1000).weigh(3500);

    assertThat(passivated).containsExactly("small 0", "small 1", "small 2");
  }

  @Test
  void oneThatHasLeftFreesItsRoom() {
    load("first", 6000).leave();
    load("second", 6000);

    assertThat(passivated).isEmpty();
    assertThat(passivation.count()).isOne();
  }

  @Test
  void aLastWriteOnTheWayOutDisplacesNobody() {
    HeapPassivation.Entry first = load("first", 6000);
    load("second", 6000);

    first.weigh(7000);
    first.leave();
    load("third", 4000);

    assertThat(passivated).containsExactly("first");
    assertThat(passivation.count()).isEqualTo(2);
  }

  private HeapPassivation.Entry load(String name, long bytes) {
    HeapPassivation.Entry entry = passivation.enter(() -> passivated.add(name));
    entry.touch();
    entry.weigh(bytes);
    return entry;
  }
}
