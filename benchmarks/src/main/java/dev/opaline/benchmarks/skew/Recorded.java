package dev.opaline.benchmarks.skew;

import dev.opaline.recorder.ForeignRecorder;
import dev.opaline.recorder.ForeignRecorder.Attempt;
import dev.opaline.recorder.ForeignRecorder.Variable;
import java.util.List;
import java.util.function.Consumer;

/**
 * Tells a recorder all that another STM does.
 *
 * <p>An STM that runs a block again has by then taken its new snapshot, too late for the recorded
 * attempt to contain the real one. So the retry is called off, and made from outside instead.
 */
final class Recorded implements Subject {
  private static final class Retry extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private record View(Registers real, Attempt attempt, List<Variable> variables)
      implements Registers {
    @Override
    public long get(int register) {
      long value = real.get(register);
      attempt.read(variables.get(register), value);
      return value;
    }

    @Override
    public void set(int register, long value) {
      real.set(register, value);
      attempt.write(variables.get(register), value);
    }
  }

  private final Subject stm;
  private final ForeignRecorder recorder;
  private final List<Variable> variables;

  Recorded(Subject stm, ForeignRecorder recorder) {
    this.stm = stm;
    this.recorder = recorder;
    this.variables = List.of(recorder.variable("x", 0), recorder.variable("y", 0));
  }

  @Override
  public void atomic(Consumer<Registers> block) {
    while (true) {
      Attempt attempt = recorder.begin();
      try {
        runOnce(block, attempt);
        attempt.commit();
        return;
      } catch (Retry conflict) {
        attempt.abort();
      } catch (RuntimeException thrown) {
        attempt.abort();
        throw thrown;
      }
    }
  }

  private void runOnce(Consumer<Registers> block, Attempt attempt) {
    boolean[] entered = {false};
    stm.atomic(real -> {
      if (entered[0]) {
        throw new Retry();
      }
      entered[0] = true;
      block.accept(new View(real, attempt, variables));
      attempt.requestCommit();
    });
  }
}
