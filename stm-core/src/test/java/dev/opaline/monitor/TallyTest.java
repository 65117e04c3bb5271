package dev.opaline.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TallyTest {
  @Test
  void countsAreExactWhileAllKeysFit() {
    Tally tally = new Tally(3);
    Stream.of("c", "b", "a", "c", "a", "c").forEach(tally::count);
    assertThat(tally.mostFrequentFirst().map(entry -> entry.key + entry.count))
        .containsExactly("c3", "a2", "b1");
  }

  @Test
  void frequentKeyGetsIntoAFullTableAndNoCountIsTooHigh() {
    Tally tally = new Tally(8);
    Map<String, Long> exact = new HashMap<>();
    Random random = new Random(1);
    for (int i = 0; i < 10_000; i++) {
      String key = i < 800 ? "early " + i % 8 : i % 5 == 0 ? "hot" : "cold " + random.nextInt(500);
      exact.merge(key, 1L, Long::sum);
      tally.count(key);
    }
    assertThat(tally.mostFrequentFirst())
        .hasSize(8)
        .allMatch(entry -> entry.count <= exact.get(entry.key))
        .first()
        .matches(entry -> entry.key.equals("hot"));
  }
}
