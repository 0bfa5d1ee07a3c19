package io.shardhss.it.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.cluster.store.Store;
import io.shardhss.it.fixture.EmbeddedNode;
import io.shardhss.it.fixture.Tables;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.FreePorts;
import io.shardhss.load.rig.LocalNode;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class WarmUpIT {
  @Test
  void aNodeWithSeedsWarmsUpInAKeyspaceOfItsOwn() {
    String keyspace = TestBed.unique("warm");
    int port = FreePorts.next();
    try (LocalNode node =
            TestBed.node(
                    keyspace,
                    List.of("--cluster-port", "" + port, "--seed", "127.0.0.1:" + port),
                    Map.of("HSS_JAVA_OPTS", "", "HSS_CLUSTER_WARM_UP", "15s"))
                .launch()
                .awaitReady();
        Store real = Store.open(EmbeddedNode.settings(keyspace, TestBed.cassandra()))) {
      assertThat(node.program().output()).contains("Warming up").doesNotContain("starts cold");
      assertThat(new Tables(real).holding(List.of("warm-up"))).isEmpty();
      assertThat(real.prepare("SELECT TTL(event) FROM $_warm_up.messages LIMIT 10").all().join())
          .isNotEmpty()
          .allMatch(row -> row.getInt(0) > 0);
      assertThat(node.api().metric("hss_requests_total{command=\"Sh-Pull\",result=\"2001\"}"))
          .hasValue(0);
    }
  }
}
