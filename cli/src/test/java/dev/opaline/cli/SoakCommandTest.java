package dev.opaline.cli;

import static dev.opaline.cli.Invocation.opaline;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SoakCommandTest {
  @Test
  void everyEngineHoldsAndSoDoesOneThatIsForcedToChange() {
    Invocation soak = opaline("soak", "--seconds", 1.5, "--json");

    assertThat(soak.status()).as(soak.out() + soak.err()).isZero();
    List<Map<String, String>> runs = soak.out().lines().map(Invocation::fields).toList();
    assertThat(runs)
        .extracting(run -> run.get("engine"))
        .containsExactly("adaptive", "tl2", "sva", "lock", "adaptive-forced");
    assertThat(runs)
        .allSatisfy(run -> assertThat(run)
            .containsEntry("verdict", "holds")
            .containsEntry("verified", "true")
            .containsKeys("events", "changes", "hotSpots"));
  }

  @Test
  void theLastLineAddsUpTheRunsThatWereAskedFor() {
    Invocation soak =
        opaline("soak", "--seconds", 0.2, "--engine", "sva", "--engine", "tl2", "--no-check");

    assertThat(soak.status()).as(soak.out() + soak.err()).isZero();
    List<Long> commits = soak.out()
        .lines()
        .filter(line -> line.startsWith("  commits"))
        .map(line -> Long.parseLong(line.trim().split(" +")[1].replace(",", "")))
        .toList();
    assertThat(commits).hasSize(2);
    assertThat(soak.out().lines().toList())
        .last()
        .isEqualTo("In all: " + Words.number(commits.get(0) + commits.get(1))
            + " transactions committed, 0 attempts checked. No fault.");
  }
}
