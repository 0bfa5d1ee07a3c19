package io.shardhss.cluster.membership;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.junit.jupiter.api.Test;

class SecondClusterTest {
  @Test
  void theSmallerClusterGivesWay() {
    assertThat(SecondCluster.outranks(Set.of("a"), Set.of("a", "b", "c"))).isTrue();
    assertThat(SecondCluster.outranks(Set.of("b", "c"), Set.of("a", "b", "c"))).isFalse();
  }

  @Test
  void inATieOnlyOneGivesWayAndDeadMembersDoNotCount() {
    assertThat(SecondCluster.outranks(Set.of("a"), Set.of("a", "b"))).isFalse();
    assertThat(SecondCluster.outranks(Set.of("b", "dead"), Set.of("a", "b"))).isTrue();
  }

  @Test
  void theOnlyClusterStays() {
    assertThat(SecondCluster.outranks(Set.of("a", "b"), Set.of("a"))).isFalse();
    assertThat(SecondCluster.outranks(Set.of("a"), Set.of())).isFalse();
  }
}
