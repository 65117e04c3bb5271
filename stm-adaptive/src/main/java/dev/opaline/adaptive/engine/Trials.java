package dev.opaline.adaptive.engine;

/**
 * Decides when to change over. Conflicts and waits say little about which way would be faster, so
 * the other way now and then gets a <em>trial</em> of one window. A lost trial puts the next
 * further off, and a load that changes its pace brings it forward.
 */
final class Trials {
  /** Who has run in a window. */
  enum Load {
    /** One thread, which is best off in place. */
    ALONE,

    SHARED,

    /** Several threads that commit seldom. In place they gain nothing, and wait for long blocks. */
    SELDOM
  }

  private static final int SHORTEST_HOLD = 2;
  private static final int LONGEST_HOLD = 128;

  /** In place must be so much faster, since a long block there holds up all the rest. */
  private static final double MARGIN = 1.05;

  /** A pace that differs by this factor, for so many windows in a row, is that of another load. */
  private static final double DRIFT = 2;

  private static final int DRIFTING_WINDOWS = 2;

  private boolean onTrial;

  /** Whether it is running in place that is on trial. */
  private boolean challenger;

  /** Noise only ever slows a window down, so this follows faster ones more quickly. */
  private double usualPace;

  /** The number of windows from one trial to the next, and how many of those are left. */
  private int hold = SHORTEST_HOLD;

  private int windowsLeft;
  private int driftsInARow;

  /** Takes the result of a window, in commits per unit of time. */
  boolean wantChange(boolean inPlace, Load load, double pace) {
    if (onTrial) {
      onTrial = false;
      return endTrial(inPlace, load, pace);
    }
    windowsLeft = Math.max(windowsLeft - 1, 0);
    follow(pace);
    if (load == Load.SELDOM || (load == Load.ALONE && inPlace)) {
      return load == Load.SELDOM && inPlace;
    }
    onTrial = windowsLeft == 0;
    challenger = !inPlace;
    return onTrial;
  }

  private void follow(double pace) {
    boolean drifts = pace > usualPace * DRIFT || pace * DRIFT < usualPace;
    driftsInARow = drifts ? driftsInARow + 1 : 0;
    if (!drifts) {
      usualPace += (pace - usualPace) / (pace > usualPace ? 2 : 8);
    } else if (driftsInARow == DRIFTING_WINDOWS || usualPace == 0) {
      usualPace = pace;
      hold = Math.max(hold / 4, SHORTEST_HOLD);
      windowsLeft = 0;
      driftsInARow = 0;
    }
  }

  /** Returns whether to change back. The change that began the trial may have been given up. */
  private boolean endTrial(boolean inPlace, Load load, double pace) {
    boolean tried = inPlace == challenger;
    boolean won = tried
        && switch (load) {
          case ALONE -> inPlace || pace > usualPace;
          case SHARED -> inPlace ? pace > usualPace * MARGIN : pace * MARGIN > usualPace;
          case SELDOM -> !inPlace;
        };
    // The wider the gap, the more each trial costs.
    int growth = pace * DRIFT < usualPace ? 4 : 2;
    hold = won ? SHORTEST_HOLD : Math.min(growth * hold, LONGEST_HOLD);
    windowsLeft = hold;
    if (won) {
      usualPace = pace;
    }
    return tried && !won;
  }
}
