package dev.opaline.workloads.soak;

import dev.opaline.Stm;
import dev.opaline.Txn;
import dev.opaline.TxnInterruptedException;
import dev.opaline.TxnTimeoutException;
import dev.opaline.workloads.crew.Worker;
import dev.opaline.workloads.soak.Soak.Event;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;

/** All the exercises on one memory, and how often threads turn to each. */
final class Mix {
  final Helpdesk helpdesk;

  private final Stm stm;
  private final Logbook logbook;
  private final Meters meters;
  private final List<Exercise> exercises;

  /** Each step stands here as many times as its weight. */
  private final List<Consumer<RandomGenerator>> steps = new ArrayList<>();

  private final List<Thread> threads = new CopyOnWriteArrayList<>();

  Mix(Stm stm, Logbook logbook, Runnable disturbance) {
    this.stm = stm;
    this.logbook = logbook;
    meters = new Meters(stm, logbook);
    helpdesk = new Helpdesk(stm, logbook);
    Exercise ledger = new Ledger(stm, logbook);
    Exercise warehouse = new Warehouse(stm, logbook);
    Exercise scratchpad = new Scratchpad(stm, logbook);
    exercises = List.of(meters, helpdesk, ledger, warehouse, scratchpad);

    weigh(120, meters::step);
    weigh(40, ledger::step);
    weigh(16, warehouse::step);
    weigh(8, scratchpad::step);
    weigh(4, helpdesk::step);
    weigh(4, this::auditOne);
    weigh(2, random -> threads.get(random.nextInt(threads.size())).interrupt());
    weigh(4, random -> disturbance.run());
  }

  private void weigh(int weight, Consumer<RandomGenerator> step) {
    steps.addAll(Collections.nCopies(weight, step));
  }

  /** Takes one step, chosen at random. */
  void step() {
    RandomGenerator random = ThreadLocalRandom.current();
    steps.get(random.nextInt(steps.size())).accept(random);
  }

  /** Makes a worker that repeats some work until that returns false. */
  Worker member(BooleanSupplier work) {
    return new Member(work);
  }

  List<Thread> threads() {
    return threads;
  }

  private void auditOne(RandomGenerator random) {
    Exercise exercise = exercises.get(random.nextInt(exercises.size()));
    if (random.nextBoolean()) {
      stm.named("audit").atomic(exercise::audit);
      return;
    }
    AtomicInteger runs = new AtomicInteger();
    int lastRun = stm.named("snapshot").snapshot(tx -> {
      int run = runs.incrementAndGet();
      exercise.audit(tx);
      return run;
    });
    logbook.require(lastRun == 1, "a snapshot ran more than once");
    logbook.count(Event.SNAPSHOTS);
  }

  void auditAtRest(Txn tx) {
    exercises.forEach(exercise -> exercise.audit(tx));
    meters.auditAtRest(tx);
  }

  /** A thread that carries on after failures and timeouts, and that the others may interrupt. */
  private final class Member extends Worker {
    private final BooleanSupplier work;
    private boolean enrolled;

    Member(BooleanSupplier work) {
      this.work = work;
    }

    @Override
    protected boolean step() {
      if (!enrolled) {
        enrolled = threads.add(Thread.currentThread());
      }
      try {
        return work.getAsBoolean();
      } catch (PlannedFailure failure) {
        logbook.count(Event.FAILURES);
      } catch (TxnTimeoutException timeout) {
        logbook.count(Event.TIMEOUTS);
      } catch (TxnInterruptedException interrupt) {
        logbook.require(Thread.interrupted(), "an interrupted call cleared its thread's flag");
        logbook.count(Event.INTERRUPTS);
      } catch (RuntimeException thrown) {
        logbook.fault("a step failed with " + thrown + Logbook.where(thrown.getStackTrace()));
      }
      return true;
    }
  }
}
