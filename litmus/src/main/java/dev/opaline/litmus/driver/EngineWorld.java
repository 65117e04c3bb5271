package dev.opaline.litmus.driver;

import static java.util.Objects.requireNonNull;

import dev.opaline.Access;
import dev.opaline.Atomic;
import dev.opaline.Txn;
import dev.opaline.litmus.engine.EngineName;
import dev.opaline.litmus.language.Interpreter;
import dev.opaline.litmus.language.Statement;
import dev.opaline.litmus.log.Log;
import dev.opaline.litmus.schedule.Actor;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Runs one thread's statements on an engine, through the public API, and logs them.
 *
 * <p>No observer is attached, since one would change the engine's path. An access is instead logged
 * at the last synchronizing step of its call, which is where it takes effect.
 */
final class EngineWorld implements Interpreter.World {
  private final Driver driver;
  private final Actor actor;
  private final int index;
  private final Log.Writer log;

  private @Nullable Txn tx;
  private int losses;

  /** For each declared variable that SVA still holds, the accesses that the attempt has left. */
  private final Map<String, Long> held = new HashMap<>();

  private final Set<String> toHandOn = new LinkedHashSet<>();

  EngineWorld(Driver driver, Actor actor, int index) {
    this.driver = driver;
    this.actor = actor;
    this.index = index;
    this.log = driver.log.writer(driver.setting.program().threads().get(index).name(), actor::time);
  }

  @Override
  public long load(String variable) {
    actor.catchUp();
    long value =
        tx == null ? driver.ref(variable).getPlain() : driver.ref(variable).get(tx);
    timePlainAccess();
    log.read(variable, value, 0);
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
    log.write(variable, value, 0);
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
      termsOf(block).atomic(inner -> {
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
    begin(block);
    try {
      // A hook would take away a read-only block's pass, and with it the path to be tested.
      if (block.uses().isEmpty()
          && Statement.within(block.body()).allMatch(EngineWorld::needsNoHook)) {
        termsOf(block).read(attempt -> runGlance(block, attempt, body));
      } else {
        termsOf(block).atomic(attempt -> runWithHook(block, attempt, body));
      }
      end(true);
    } catch (Interpreter.Abort abort) {
      log.forgetAttempt();
      throw abort;
    } finally {
      tx = null;
    }
  }

  private static boolean needsNoHook(Statement statement) {
    return !(statement instanceof Statement.Store || statement instanceof Statement.Atomic)
        && statement != Statement.Word.ABORT;
  }

  private boolean runGlance(Statement.Atomic block, Txn attempt, Runnable body) {
    try {
      run(attempt, body);
      return true;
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
    if (losses > driver.setting.setbacks()) {
      actor.cutShort();
    }
    tx = attempt;
    losses++;
    body.run();
    actor.catchUp();
    log.requestCommit();
  }

  private void startAgain(Statement.Atomic block) {
    end(false);
    actor.tryAgain(losses > 1 && losses <= driver.setting.setbacks());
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

  private Atomic termsOf(Statement.Atomic block) {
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
    // The attempt that follows a sleep has lost to nobody.
    losses--;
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
}
