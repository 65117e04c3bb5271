package dev.opaline.workloads.mistakes;

import dev.opaline.LongArray;
import dev.opaline.LongRef;
import dev.opaline.Ref;
import dev.opaline.Stm;
import dev.opaline.collections.TxnMap;
import dev.opaline.collections.TxnQueue;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The program of each {@link Mistake}. */
record Programs(Stm stm, boolean mended, Consumer<List<Runnable>> parallel) {
  void checkThenAct() {
    LongRef seats = stm.longRef("seats", 1);
    Runnable book = oneBlockIfMended(() -> {
      if (seats.get() > 0) {
        seats.add(-1);
      }
    });
    inParallel(book, book);
    expect(seats.get() == 0, "the last seat was sold twice");
  }

  void lostUpdate() {
    LongRef hits = stm.longRef("hits", 0);
    Runnable hit = oneBlockIfMended(() -> hits.set(hits.get() + 1));
    inParallel(hit, hit, hit);
    expect(hits.get() == 3, "a hit was lost");
  }

  void splitTransfer() {
    LongRef checking = stm.longRef("checking", 100);
    LongRef savings = stm.longRef("savings", 0);
    inParallel(
        oneBlockIfMended(() -> {
          checking.add(-30);
          savings.add(30);
        }),
        () ->
            expect(stm.read(tx -> checking.get(tx) + savings.get(tx)) == 100, "money is missing"));
  }

  void splitAudit() {
    LongRef checking = stm.longRef("checking", 100);
    LongRef savings = stm.longRef("savings", 0);
    inParallel(
        () -> stm.atomic(tx -> savings.add(tx, checking.getAndSet(tx, 0))),
        oneBlockIfMended(
            () -> expect(checking.get() + savings.get() == 100, "the audit is wrong")));
  }

  void writeSkew() {
    Ref<Boolean> ann = stm.ref("ann on call", true);
    Ref<Boolean> bob = stm.ref("bob on call", true);
    inParallel(
        oneBlockIfMended(() -> ann.set(!bob.get())), oneBlockIfMended(() -> bob.set(!ann.get())));
    expect(ann.get() || bob.get(), "nobody is on call");
  }

  void putIfAbsent() {
    Map<String, Integer> owners = TxnMap.<String, Integer>create(stm, "owners").asMap();
    LongRef welcomed = stm.longRef("welcomed", 0);
    Runnable register = oneBlockIfMended(() -> {
      if (!owners.containsKey("admin")) {
        owners.put("admin", 1);
        welcomed.add(1);
      }
    });
    inParallel(register, register);
    expect(welcomed.get() == 1, "a name was given out twice");
  }

  void pollAfterPeek() {
    Queue<String> jobs = TxnQueue.<String>unbounded(stm, "jobs").asQueue();
    jobs.add("job");
    Runnable work = oneBlockIfMended(
        () -> expect(jobs.peek() == null || jobs.poll() != null, "the job is gone"));
    inParallel(work, work);
  }

  void effectInBlock() {
    LongRef orders = stm.longRef("orders", 0);
    AtomicInteger emails = new AtomicInteger();
    Runnable order = () -> stm.atomic(tx -> {
      orders.update(tx, n -> n + 1);
      if (mended) {
        tx.afterCommit(emails::incrementAndGet);
      } else {
        emails.incrementAndGet();
      }
    });
    inParallel(order, order);
    expect(emails.get() == 2, "an email was sent twice");
  }

  // An attempt that lost has left its answer in a variable, and the next does not take it back.
  void staleResult() {
    LongRef tickets = stm.longRef("tickets", 1);
    AtomicInteger winners = new AtomicInteger();
    Runnable draw = () -> {
      boolean[] won = {false};
      boolean result = stm.compute(tx -> {
        boolean wins = tickets.getAndSet(tx, 0) > 0;
        won[0] |= wins;
        return wins;
      });
      winners.addAndGet((mended ? result : won[0]) ? 1 : 0);
    };
    inParallel(draw, draw);
    expect(winners.get() == 1, "two have won one ticket");
  }

  void mutatedValue() {
    Ref<List<String>> guests = stm.ref("guests", new ArrayList<>());
    Runnable invite = () -> guests.update(list -> {
      List<String> longer = mended ? new ArrayList<>(list) : list;
      longer.add("guest");
      return longer;
    });
    inParallel(invite, invite);
    expect(guests.get().size() == 2, "the list is wrong");
  }

  // The consumer looks for the end of the work first, and then waits only for more work.
  void nobodyWakes() {
    LongRef jobs = stm.longRef("jobs", 0);
    Ref<Boolean> closed = stm.ref("closed", false);
    inParallel(
        () -> {
          jobs.add(1);
          closed.set(true);
        },
        () -> {
          while (!closed.get()) {
            stm.atomic(tx -> tx.check(jobs.getAndSet(tx, 0) > 0 || (mended && closed.get(tx))));
          }
        });
  }

  void missedSignal() {
    LongRef openings = stm.longRef("openings", 0);
    Ref<Boolean> open = stm.ref("open", false);
    inParallel(
        () -> stm.atomic(tx -> tx.check(mended ? openings.get(tx) > 0 : open.get(tx))), () -> {
          stm.atomic(tx -> {
            open.set(tx, true);
            openings.add(tx, 1);
          });
          open.set(false);
        });
  }

  void oneForkAtATime() {
    LongArray forks = stm.longArray("taken", 3);
    List<Runnable> philosophers = new ArrayList<>();
    for (int seat = 0; seat < forks.length(); seat++) {
      List<LongRef> mine = List.of(forks.at(seat), forks.at((seat + 1) % forks.length()));
      Runnable pickUp = oneBlockIfMended(() ->
          mine.forEach(fork -> stm.atomic(tx -> tx.check(fork.getAndSet(tx, 1) == 0))));
      philosophers.add(() -> {
        pickUp.run();
        stm.atomic(tx -> mine.forEach(fork -> fork.set(tx, 0)));
      });
    }
    parallel.accept(philosophers);
  }

  void ignoredTimeout() {
    LongRef price = stm.longRef("price", 0);
    inParallel(() -> price.set(42), () -> {
      long quoted = stm.compute(tx -> {
        if (price.get(tx) == 0) {
          tx.retryFor(Duration.ofMinutes(1));
          return mended ? -1 : price.get(tx);
        }
        return price.get(tx);
      });
      expect(quoted != 0, "it was sold for nothing");
    });
  }

  void missingFence() {
    Ref<Boolean> shared = stm.ref("shared", true);
    LongRef buffer = stm.longRef("buffer", 0);
    inParallel(
        () -> {
          shared.set(false);
          if (mended) {
            stm.fence();
          }
          buffer.setPlain(1);
        },
        () -> stm.atomic(tx -> {
          if (shared.get(tx)) {
            buffer.set(tx, 2);
          }
        }));
    expect(buffer.get() == 1, "a private write was lost");
  }

  // A stream is lazy, so this one reads after its block has ended.
  void leakedTxn() {
    LongArray scores = stm.longArray("scores", 2);
    inParallel(() -> scores.at(0).set(1), () -> {
      Stream<Long> all = stm.read(tx -> {
        Stream<Long> lazy = Stream.of(0, 1).map(index -> scores.get(tx, index));
        return mended ? lazy.toList().stream() : lazy;
      });
      expect(all.allMatch(score -> score <= 1), "a score is too high");
    });
  }

  // Inside a block, operations that would each be a transaction join that block's.
  private Runnable oneBlockIfMended(Runnable operations) {
    return mended ? () -> stm.atomic(tx -> operations.run()) : operations;
  }

  private void inParallel(Runnable... tasks) {
    parallel.accept(List.of(tasks));
  }

  private static void expect(boolean condition, String otherwise) {
    if (!condition) {
      throw new AssertionError(otherwise);
    }
  }
}
