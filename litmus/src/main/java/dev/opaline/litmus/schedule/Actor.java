package dev.opaline.litmus.schedule;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One thread of an {@link Execution}. Its methods are for that thread to call.
 *
 * <p>Only the first round of a spin loop takes steps. Later rounds read what it read, so they run
 * at once, to the loop's bound or to a halt. The order in which a later round would have seen a
 * change is explored as the order in which the first does.
 */
public final class Actor {
  /** More rounds than any spin loop that has a bound. */
  private static final int ENDLESS_SPINS = 1_100;

  enum Status {
    NEW,
    READY,
    DONE,

    /** It cannot go on until one of the locations that it watches is written. */
    WAITING,

    /** As {@link #WAITING}, but it goes on all the same if nobody else can. */
    GIVING_WAY,

    /** Its program has stopped it. */
    HALTED
  }

  final Execution execution;
  final int index;
  Status status = Status.NEW;
  String waitingAt = "";

  /** The step that it will take when it is next chosen. */
  @Nullable
  Step next;

  /** Whether it is between two moves of its program, where a switch is no preemption. */
  boolean resting;

  /**
   * Whether a loop's compare-and-set has succeeded after it had failed, with nothing in between but
   * reads of that location. The execution in which its first try comes that late is as good.
   */
  boolean stuttered;

  /** Its own clock. */
  long nanos;

  /** While positive, its accesses are no steps. */
  int unseen;

  private final List<Location> watched = new ArrayList<>();

  /** What its spin loop writes and no other actor has touched, such as a buffer for a value. */
  private final Set<Location> scratch = new HashSet<>();

  private @Nullable Step failedSwap;
  private boolean followsFailedSwap;
  private String spinSite = "";
  private int spins;
  private boolean spinning;
  private boolean sawNews;
  private boolean wrote;
  private int time;
  private boolean clockStands;

  Actor(Execution execution, int index) {
    this.execution = execution;
    this.index = index;
  }

  static @Nullable Actor current() {
    return Thread.currentThread() instanceof Crew.Member member ? member.actor : null;
  }

  /** Runs code that takes no steps, such as that which makes the initial state. */
  public void prepare(Runnable code) {
    unseen++;
    code.run();
    unseen--;
  }

  /** From now on none of its timed waits runs out. */
  public void stopClock() {
    clockStands = true;
  }

  /** Takes a step that no other actor can notice, so that what follows need not happen yet. */
  public void pause(String site) {
    access(this, "", true, false, site);
  }

  /**
   * Says that it has ended a move of its program, such as a whole transaction.
   *
   * @param state that of the whole program, which a search need go on from only once
   */
  public void reach(Object state) {
    execution.state = state;
    execution.progress = execution.steps.size();
    spinSite = "";
    spins = 0;
    spinning = false;
    watched.clear();
  }

  /** Takes the step that begins a move. Until then any actor may go, at no cost in preemptions. */
  public void rest() {
    resting = true;
    pause("");
    resting = false;
  }

  /** Takes a step on a location of the caller's own making. */
  public void touch(Object owner, int part, boolean write, String site) {
    access(owner, part, true, write, site);
  }

  /** The number of steps, by all actors, up to this one's last volatile or atomic access. */
  public int time() {
    return time;
  }

  /** Makes {@link #time} the present. */
  public void catchUp() {
    time = execution.steps.size();
  }

  /**
   * Marks the start of another attempt. If the last one gave up on a spin, this one would only do
   * the same, so it first lets the others change something.
   */
  public void tryAgain(boolean givesWay) {
    if (givesWay && spins > 0) {
      waitAs(Status.GIVING_WAY);
    }
    spinSite = "";
    spins = 0;
    spinning = false;
  }

  /** Halts because of a bound on the exploration, and not because of the program. */
  public void cutShort() {
    execution.cutShort |= !execution.retraces;
    halt();
  }

  /** Stops this actor for good, while the others run on. */
  public void halt() {
    execution.requireRunning();
    status = Status.HALTED;
    execution.handOver(this);
  }

  Location access(Object owner, Object part, boolean synchronizes, boolean write, String site) {
    Location unchanged = spinning && !write ? unchangedAt(owner, part) : null;
    if (unchanged != null) {
      return unchanged;
    }
    Location location = execution.locate(owner, part);
    if (unseen > 0 || (write && isScratch(location))) {
      return location;
    }
    if (!spinning || write || hasChanged(location)) {
      next = new Step(index, location, write, synchronizes, site);
      status = Status.READY;
      execution.awaitTurn(this);
      took(location, write);
      noteAfterSwap(location, write, site);
      if (synchronizes) {
        catchUp();
      }
    }
    watched.add(location);
    return location;
  }

  /** Takes the result of its last step, which was a compare-and-set in a loop. */
  void swapped(boolean succeeded) {
    stuttered |= succeeded && followsFailedSwap;
    failedSwap = succeeded || unseen > 0 ? null : next;
  }

  void acquire(Object owner, String part, String site) {
    Location lock = access(owner, part, true, true, site);
    while (lock.count > 0 && lock.holder != index) {
      // A try that fails changes nothing, and must not wake others that wait here.
      lock.seen[index] = --lock.version;
      awaitChange(lock, site);
      access(owner, part, true, true, site);
    }
    lock.holder = index;
    lock.count++;
  }

  void release(Object owner, String part, String site) {
    access(owner, part, true, true, site).count--;
  }

  /** Ends a round of a polling loop. */
  void nap(long duration, String site) {
    if (clockStands) {
      awaitChange(site);
    } else {
      nanos += duration;
      spin(site);
    }
  }

  /** Ends a round of a spin loop. */
  void spin(String site) {
    boolean inVain = site.equals(spinSite) && !sawNews;
    spins = inVain ? spins + 1 : 0;
    // A round that shows a write cannot be skipped, but if it learned nothing it need not recur.
    if (inVain && (wrote || spins > ENDLESS_SPINS)) {
      awaitChange(site);
      return;
    }
    spinSite = site;
    spinning = true;
    sawNews = false;
    wrote = false;
    if (!inVain) {
      watched.clear();
      scratch.clear();
    }
  }

  void awaitChange(Location location, String site) {
    watched.clear();
    watched.add(location);
    awaitChange(site);
  }

  /** Waits for a write to anything that it has accessed since it last began to spin, or waited. */
  void awaitChange(String site) {
    waitingAt = site;
    waitAs(Status.WAITING);
    waitingAt = "";
  }

  private void waitAs(Status waiting) {
    next = new Step(index, execution.locate(this, ""), false, false, "");
    status = waiting;
    execution.awaitTurn(this);
    spinSite = "";
    spinning = false;
    watched.clear();
  }

  /** Whether it is waiting, and has been given reason to go on. */
  boolean isWoken() {
    return (status == Status.WAITING || status == Status.GIVING_WAY)
        && watched.stream().anyMatch(this::hasChanged);
  }

  private void noteAfterSwap(Location location, boolean write, String site) {
    followsFailedSwap = failedSwap != null
        && failedSwap.location() == location
        && (!write || failedSwap.site().equals(site));
    failedSwap = followsFailedSwap && !write ? failedSwap : null;
  }

  private @Nullable Location unchangedAt(Object owner, Object part) {
    for (int i = 0; i < watched.size(); i++) {
      if (watched.get(i).is(owner, part) && !hasChanged(watched.get(i))) {
        return watched.get(i);
      }
    }
    return null;
  }

  private boolean isScratch(Location location) {
    return spinning && isOwn(location) && scratch.contains(location);
  }

  private boolean isOwn(Location location) {
    return location.visitors == 1 << index;
  }

  private boolean hasChanged(Location location) {
    return location.seen[index] != location.version;
  }

  private void took(Location location, boolean write) {
    boolean news = location.version > 0 && hasChanged(location);
    sawNews |= news;

    spinning &= !news && !write;
    location.visitors |= 1 << index;
    wrote |= write && !isOwn(location);
    if (write && !spinSite.isEmpty() && isOwn(location)) {
      scratch.add(location);
    }
    location.version += write ? 1 : 0;
    location.seen[index] = location.version;
  }
}
