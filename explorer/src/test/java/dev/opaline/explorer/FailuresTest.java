package dev.opaline.explorer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.opaline.LongRef;
import dev.opaline.Ref;
import dev.opaline.Stm;
import dev.opaline.Txn;
import dev.opaline.collections.TxnMap;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a failure says, and its replay. */
@Timeout(120)
class FailuresTest {
  private static final Explorer EXPLORER = Explorer.create().withoutPages();

  /** Also checks that the replay fails in the same words. Line numbers are left out. */
  private static String messageOf(Scenario scenario) {
    ScheduleFailure found = assertThrows(ScheduleFailure.class, () -> EXPLORER.run(scenario));
    ScheduleFailure again =
        assertThrows(ScheduleFailure.class, () -> EXPLORER.run(found.schedule(), scenario));
    assertThat(again.getMessage()).isEqualTo(found.getMessage());
    return found.getMessage().replaceAll("FailuresTest.java:\\d+ *", "HERE ").replaceAll(" +", " ");
  }

  private static void lostUpdate(Run run, String name) {
    LongRef hits = run.stm().longRef(name, 0);
    Task hit = () -> hits.set(hits.get() + 1);
    run.inParallel(hit, hit);
    assertEquals(2, hits.get());
  }

  @Test
  void theMessageIsATableOfTheSchedule() {
    assertThat(messageOf(run -> lostUpdate(run, "hits"))).isEqualTo("""
        main failed at HERE : expected: <2> but was: <1>

         thread line what it did
         1 task 1 HERE read hits = 0
         2 task 2 HERE read hits = 0
         3 task 2 HERE wrote hits = 1
         4 task 1 HERE wrote hits = 1
         5 main HERE read hits = 1

        Replay it with Explorer.replay("1,2x2,1", scenario).""");
  }

  @Test
  void stepsThatPlayNoPartAreLeftOut() {
    String message = messageOf(run -> {
      LongRef noise = run.stm().longRef("noise", 0);
      LongRef x = run.stm().longRef("x", 0);
      run.inParallel(
          () -> IntStream.range(0, 20).forEach(noise::set),
          () -> IntStream.range(1, 9).forEach(x::set),
          () -> assertTrue(x.get() < 2));
    });
    assertThat(message).contains("\"2x2,3\"").doesNotContain("noise");
  }

  @Test
  void whatATaskOrAHookThrowsIsTheCause() {
    IOException thrown = new IOException("disk full");
    assertThatThrownBy(() -> EXPLORER.run(run -> run.inParallel(() -> {}, () -> {
          throw thrown;
        })))
        .hasMessageStartingWith("task 2 failed")
        .cause()
        .isSameAs(thrown);
    // Thrown by hand, since compiled code may throw its own exceptions with no stack trace.
    Runnable hook = () -> {
      throw new IndexOutOfBoundsException(0);
    };
    assertThat(messageOf(run -> run.stm().atomic(tx -> tx.afterCommit(hook))))
        .contains("IndexOutOfBoundsException");
  }

  @Test
  void aDeadlockNamesEachSleeperAndWhatItWaitsFor() {
    assertThat(messageOf(run -> {
          LongRef left = run.stm().longRef("left", 0);
          LongRef right = run.stm().longRef("right", 0);
          run.inParallel(
              () -> run.stm().named("await left").atomic(tx -> tx.check(left.get(tx) == 1)),
              () -> run.stm().atomic(tx -> tx.check(right.get(tx) == 1)));
        }))
        .contains(
            "task 1 sleeps at HERE until a write to left",
            "task 2 sleeps at HERE until a write to right",
            "await left: read left = 0; retried");
  }

  @Test
  void anEffectShowsEvenIfItDependsOnAnotherTask() {
    String message = messageOf(run -> {
      LongRef paid = run.stm().longRef("paid", 0);
      AtomicInteger receipts = new AtomicInteger();
      run.inParallel(
          () -> paid.set(1), () -> run.stm().read(tx -> receipts.addAndGet((int) paid.get(tx))));
      assertTrue(receipts.get() <= 1);
    });
    assertThat(message).containsOnlyOnce("rolled back").contains("tx.afterCommit", "\"1,2/2#1\"");
  }

  @Test
  void rollbacksHideNoFailure() {
    assertThat(messageOf(run -> {
          AtomicInteger attempts = new AtomicInteger();
          run.stm().atomic(tx -> attempts.incrementAndGet());
          assertTrue(attempts.get() > 1);
        }))
        .contains("Explorer.replay(\"main\"");
  }

  @Test
  void aLeakedTxnIsRefusedHoweverMuchLater() {
    for (int later = 0; later <= 16; later++) {
      int between = later;
      assertThat(messageOf(run -> {
            LongRef x = run.stm().longRef(0);
            Txn leaked = run.stm().compute(tx -> tx);
            IntStream.range(0, between).forEach(x::set);
            run.stm().irrevocable().atomic(tx -> x.get(leaked));
          }))
          .contains("used after its block ended");
    }
  }

  @Test
  void twoPlainAccessesRaceUnlessSomethingOrdersThem() {
    assertThat(messageOf(run -> {
          LongRef x = run.stm().longRef("x", 0);
          run.inParallel(() -> x.setPlain(1), x::getPlain);
        }))
        .contains("Data race on x", "task 1 plainly wrote it at HERE", "task 2 plainly read it");
    Exploration relayed = EXPLORER.run(run -> {
      Stm stm = run.stm();
      LongRef x = stm.longRef(0);
      LongRef stage = stm.longRef(0);
      x.setPlain(1);
      run.inParallel(
          () -> {
            x.setPlain(2);
            stage.set(1);
          },
          () -> stm.atomic(tx -> tx.check(stage.getAndSet(tx, 2) == 1)),
          () -> stm.atomic(tx -> {
            tx.check(stage.get(tx) == 2);
            assertEquals(2, x.getPlain());
          }));
      x.setPlain(3);
    });
    assertThat(relayed.complete()).isTrue();
  }

  @Test
  void aFenceThatComesTooSoonIsFoundOut() {
    assertThat(messageOf(run -> {
          LongRef data = run.stm().longRef("data", 0);
          LongRef done = run.stm().longRef("done", 0);
          run.inParallel(
              () -> run.stm().atomic(tx -> {
                data.set(tx, 1);
                done.set(tx, 1);
              }),
              () -> {
                run.stm().fence();
                run.stm().atomic(tx -> tx.check(done.get(tx) == 1));
                data.getPlain();
              },
              () -> {});
        }))
        .contains("Data race on data", "task 1 wrote it in a transaction");
  }

  @Test
  void valuesAreShownAlikeInEveryRun() {
    assertThat(messageOf(run -> {
          Ref<Object> box = run.stm().ref(new Object());
          box.getAndSet(new Object() {
            @Override
            public String toString() {
              return "" + box.get();
            }
          });
          TxnMap.create(run.stm()).asMap().put("key", "value");
          throw new AssertionError();
        }))
        .contains("read ref#1 = Object#1; wrote ref#1 = dev.opaline", "key=value");
  }

  @Test
  void thePageHasATimelineAndKeepsNamesAsText(@TempDir Path folder) throws IOException {
    String message = assertThrows(
            ScheduleFailure.class,
            () -> EXPLORER.withPagesIn(folder).run(run -> lostUpdate(run, "<b>hits")))
        .getMessage();
    Path page = Path.of(URI.create(message.substring(message.indexOf("file:"))));
    assertThat(Files.readString(page))
        .contains("class=\"timeline\"", "task 2", "&lt;b&gt;hits")
        .doesNotContain("<b>hits");
    assertThatThrownBy(() -> EXPLORER.withPagesIn(page).run(run -> lostUpdate(run, "hits")))
        .isInstanceOf(ScheduleFailure.class)
        .hasMessageContaining("page could not be written");
  }

  @Test
  void aReplayRunsOnce() {
    AtomicInteger runs = new AtomicInteger();
    Explorer.replay(" 2x2, 1x2 ", run -> {
      runs.incrementAndGet();
      lostUpdate(run, "hits");
    });
    assertThat(runs).hasValue(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "1,,2", "0", "1x99999999999", "1/2", "1/", "3", "1x3", "1x2,2x2,1"})
  void aScheduleThatDoesNotFitIsRefused(String schedule) {
    assertThatThrownBy(() -> EXPLORER.run(schedule, run -> lostUpdate(run, "hits")))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining('"' + schedule + '"');
  }
}
