package io.shardhss.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import java.util.TreeSet;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Runs a fixed set of seeds. {@code -Dseeds=FIRST..LAST} runs others, and {@code -Dseeds=N} replays
 * one and prints all that happens in it.
 */
class SimulationTest {
  private static final String SEEDS = System.getProperty("seeds", "1..2000");

  @Test
  void thePromisesHoldUnderEverySeed() {
    long[] range = Stream.of(SEEDS.split("\\.\\.")).mapToLong(Long::parseLong).toArray();
    for (long seed = range[0]; seed <= range[range.length - 1]; seed++) {
      RunReport report = Simulation.run(seed);
      if (range.length == 1) {
        System.out.println(report.trace());
      }
      assertThat(report.violations()).as("Replay this with -Dseeds=%d", seed).isEmpty();
    }
  }

  @Test
  void aSeedReplaysItsRun() {
    for (long seed = 1; seed <= 30; seed++) {
      assertThat(Simulation.run(seed).timeline()).isEqualTo(Simulation.run(seed).timeline());
    }
  }

  @Test
  void theWorkloadReachesEveryProcedureAndTheFaultsBite() {
    Set<String> seen = new TreeSet<>();
    LongStream.rangeClosed(1, 100)
        .forEach(seed -> seen.addAll(Simulation.run(seed).counts().keySet()));
    assertThat(seen)
        .containsAll(
            Stream.of(
                    "put,delete,erase,edit settings,pull,update,spanning update,subscribe,unsubscribe,MAR,SAR,AIR,ULR,PUR"
                        .split(","))
                .map(kind -> kind + " served")
                .toList())
        .contains("watcher of RepositoryData", "watcher of DSAI")
        .contains("SWx-MAR served", "SWx-SAR served", "Zh-MAR served")
        .contains("watcher of Cx-PPR", "watcher of S6a-IDR", "watcher of SWx-PPR")
        .contains("group erased", "node crashed", "notification FAILED");
  }
}
