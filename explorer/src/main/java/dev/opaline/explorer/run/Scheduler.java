package dev.opaline.explorer.run;

import java.util.BitSet;
import java.util.List;

/** Chooses the steps of one run. */
@FunctionalInterface
public interface Scheduler {
  /** Returns the number of one of the ready tasks. It may keep the set, and must not change it. */
  int choose(List<Step> taken, BitSet ready);

  /** The simplest choice: the same task if it can go on, or else the next one. */
  static int onward(List<Step> taken, BitSet ready) {
    int next = ready.nextSetBit(last(taken));
    return next >= 0 ? next : ready.nextSetBit(0);
  }

  /** The opposite of {@link #onward}: the same task, or else the one before. */
  static int backward(List<Step> taken, BitSet ready) {
    int next = ready.previousSetBit(last(taken));
    return next >= 0 ? next : ready.length() - 1;
  }

  /** The number of the task that took the last step, or that of main. */
  static int last(List<Step> taken) {
    return taken.isEmpty() ? 0 : taken.get(taken.size() - 1).task().number();
  }

  /** Lets no task take more than so many steps in a row while another is ready. */
  default Scheduler fair(int mostInARow) {
    return (taken, ready) -> {
      int last = last(taken);
      BitSet allowed = (BitSet) ready.clone();
      if (ready.cardinality() > 1
          && taken.size() >= mostInARow
          && taken.subList(taken.size() - mostInARow, taken.size()).stream()
              .allMatch(step -> step.task().number() == last)) {
        allowed.clear(last);
      }
      return choose(taken, allowed);
    };
  }
}
