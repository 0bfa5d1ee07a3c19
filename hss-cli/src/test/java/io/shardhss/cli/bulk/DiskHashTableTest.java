package io.shardhss.cli.bulk;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DiskHashTableTest {
  @Test
  void itAnswersLikeAMapWhileItGrows() throws IOException {
    Random random = new Random(3);
    Map<String, Long> model = new HashMap<>();
    try (DiskHashTable table = new DiskHashTable()) {
      for (long value = 1; value < 20_000; value++) {
        String name = "name" + random.nextInt(10_000);
        assertThat(table.get(name)).isEqualTo(model.getOrDefault(name, DiskHashTable.NONE));
        table.put(name, value);
        model.put(name, value);
      }
    }
  }
}
