package dev.opaline.litmus.driver;

import static java.util.Objects.requireNonNull;

import dev.opaline.Access;
import dev.opaline.Atomic;
import dev.opaline.Computation;
import dev.opaline.Txn;
import dev.opaline.litmus.bounds.Unrolling;
import dev.opaline.litmus.engine.EngineName;
import dev.opaline.litmus.language.Interpreter;
import dev.opaline.litmus.language.Round;
import dev.opaline.litmus.language.Statement;
import dev.opaline.litmus.log.Log;
import dev.opaline.litmus.schedule.Actor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs one thread's statements on an engine, through the public API, and logs them.
 *
 * <p>No observer is attached, since one would change the engine's path. An access is instead logged
 * at the last synchronizing step of its call, which is where it takes effect.
 */
final class EngineWorld implements Interpreter.World {
  /** Keeps a loop that has no end from filling the heap. */
  private static final int MAX_STEPS = 100_000;

  private static final int NEVER = -1;

  private final Driver driver;
  private final Actor actor;
  private final int index;
  private final Log.Writer log;

  private @Nullable Txn tx;
  private int losses;
  private int rounds;

  /** When the block of an attempt returned, for as long as that attempt's fate is unknown. */
  private int leftAt = NEVER;

  /** What the running attempt has read, and what those before it that lost had. */
  private List<Long> seen = new ArrayList<>();

  private final Set<List<Long>> seenByLosers = new HashSet<>();
  private boolean retried;
  private boolean repeats;

  /** For each declared variable that SVA still holds, the accesses that the attempt has left. */
  private final Map<String, Long> held = new HashMap<>();

  private final Set<String> toHandOn = new LinkedHashSet<>();

  EngineWorld(Driver driver, Actor actor, int index) {
    this.driver = driver;
    this.actor = actor;
    this.index = index;
    this.log = driver.log.writer(
        driver.setting.program().threads().get(index).name(),
        () -> leftAt == NEVER ? actor.time() : leftAt);
  }

  @Override
  public long load(String variable) {
    actor.catchUp();
    long value =
        tx == null ? driver.ref(variable).getPlain() : driver.ref(variable).get(tx);
    timePlainAccess();
    log.read(variable, value);
    seen.add(value);
    spend(variable, 1);
    return value;
  }

  @Override
  public void store(String variable, long value) {
    actor.catchUp();
    if (tx == null) {
      driver.ref(variable).setPlain(value);
    } else {
      driver.ref(variable).set(tx, value);
    }
    timePlainAccess();
    log.write(variable, value);
    spend(variable, 1);
  }

  @Override
  public void add(String variable, long amount) {
    actor.catchUp();
    driver.ref(variable).add(requireNonNull(tx), amount);
    log.addition(variable, amount);
    spend(variable, 1);
  }

  @Override
  public void release(String variable) {
    actor.catchUp();
    requireNonNull(tx).release(driver.ref(variable));
    spend(variable, Long.MAX_VALUE);
  }

  @Override
  public void atomic(Statement.Atomic block, Runnable body) {
    if (tx == null) {
      runOutermost(block, body);
      return;
    }
    log.enter();
    try {
      call(block, false, inner -> {
        body.run();
        actor.catchUp();
        log.commit();
        logHandOvers();
      });
    } catch (Interpreter.Abort abort) {
      log.abort();
      throw abort;
    }
  }

  private void runOutermost(Statement.Atomic block, Runnable body) {
    losses = 0;
    seenByLosers.clear();
    repeats = false;
    begin(block);
    try {
      // A hook would take a block off the fast paths. A declared one has none to lose.
      if (block.uses().isEmpty()) {
        boolean readOnly = Statement.within(block.body()).allMatch(EngineWorld::onlyReads);
        call(block, readOnly, attempt -> runWithoutHook(block, attempt, body));
      } else {
        call(block, false, attempt -> runWithHook(block, attempt, body));
      }
      leftAt = NEVER;
      end(true);
    } catch (Interpreter.Abort abort) {
      if (block.uses().isEmpty()) {
        end(false);
      } else {
        log.forgetAttempt();
      }
      throw abort;
    } finally {
      tx = null;
    }
  }

  private void call(Statement.Atomic block, boolean readOnly, Consumer<Txn> attempt) {
    Computation<Boolean, RuntimeException> reading = txn -> {
      attempt.accept(txn);
      return true;
    };
    if (block.kind() == Statement.Kind.SNAPSHOT) {
      optionsOf(block).snapshot(reading);
    } else if (readOnly) {
      optionsOf(block).read(reading);
    } else {
      optionsOf(block).atomic(attempt::accept);
    }
  }

  private static boolean onlyReads(Statement statement) {
    return !(statement instanceof Statement.Store
            || statement instanceof Statement.Add
            || statement instanceof Statement.Atomic)
        && statement != Statement.Word.ABORT;
  }

  /**
   * That an attempt has lost at its commit shows only when the next has begun. Both are then logged
   * at the time when it left its block, so that the next one's interval contains the real one.
   */
  private void runWithoutHook(Statement.Atomic block, Txn attempt, Runnable body) {
    if (leftAt != NEVER) {
      startAgain(block);
      leftAt = NEVER;
    }
    try {
      run(attempt, body);
      leftAt = actor.time();
    } catch (Error signal) {
      startAgain(block);
      throw signal;
    }
  }

  private void runWithHook(Statement.Atomic block, Txn attempt, Runnable body) {
    attempt.afterAbort(() -> startAgain(block));
    run(attempt, body);
  }

  private void run(Txn attempt, Runnable body) {
    if (repeats) {
      driver.lostInVain = true;
      actor.halt();
    }
    tx = attempt;
    seen = new ArrayList<>();
    body.run();
    actor.catchUp();
    log.requestCommit();
  }

  private void startAgain(Statement.Atomic block) {
    end(false);
    // The attempt that follows a sleep has lost to nobody.
    if (!retried) {
      losses++;
      repeats = driver.setting.waits() && !seenByLosers.add(seen);
    }
    retried = false;
    actor.tryAgain(losses > 1 && !driver.setting.waits());
    begin(block);
  }

  private void begin(Statement.Atomic block) {
    actor.pause("");
    for (int other = 0;
        driver.setting.timed() && other < driver.setting.program().threads().size();
        other++) {
      actor.touch(driver, other, false, "");
    }
    log.enter();
    held.clear();
    toHandOn.clear();
    if (driver.setting.engine() == EngineName.SVA) {
      block
          .uses()
          .forEach((variable, bound) ->
              held.put(variable, bound.isPresent() ? bound.getAsInt() : Long.MAX_VALUE));
    }
  }

  private void end(boolean committed) {
    if (driver.setting.timed()) {
      actor.touch(driver, index, true, "");
    }
    actor.pause("");
    if (committed) {
      log.commit();
    }
    while (log.depth() > 0) {
      log.abort();
    }
  }

  private Atomic optionsOf(Statement.Atomic block) {
    Atomic atomic =
        block.kind() == Statement.Kind.IRREVOCABLE ? driver.stm().irrevocable() : driver.stm();
    Access access = null;
    for (Map.Entry<String, OptionalInt> use : block.uses().entrySet()) {
      var ref = driver.ref(use.getKey());
      int bound = use.getValue().orElse(Integer.MAX_VALUE);
      access = access == null ? Access.of(ref, bound) : access.and(ref, bound);
    }
    return access == null ? atomic : atomic.accessing(access);
  }

  private void timePlainAccess() {
    if (tx == null) {
      actor.catchUp();
    }
  }

  private void spend(String variable, long accesses) {
    Long left = held.get(variable);
    if (tx == null || left == null) {
      return;
    }
    if (left > accesses) {
      held.put(variable, left - accesses);
      return;
    }
    held.remove(variable);
    if (log.depth() == 1) {
      log.release(variable);
    } else {
      toHandOn.add(variable);
    }
  }

  private void logHandOvers() {
    if (log.depth() == 1) {
      toHandOn.forEach(log::release);
      toHandOn.clear();
    }
  }

  @Override
  public void fence() {
    driver.stm().fence();
    log.fence();
  }

  @Override
  public void retry() {
    retried = true;
    requireNonNull(tx).retry();
  }

  @Override
  public void fault() {
    driver.faulted = true;
    actor.catchUp();
    log.fault();
    actor.halt();
  }

  @Override
  public void drop() {
    actor.halt();
  }

  @Override
  public void spin() {
    actor.halt();
  }

  @Override
  public void goRound(Round round) {
    if (round.idle() > 0 && driver.setting.waits()) {
      actor.halt();
    }
    if (round.number() > driver.setting.rounds()
        || ++rounds > Unrolling.MAX
        || actor.time() > MAX_STEPS) {
      actor.cutShort();
    }
  }
}
