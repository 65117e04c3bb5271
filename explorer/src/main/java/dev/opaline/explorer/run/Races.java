package dev.opaline.explorer.run;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the first race in a run's events, with vector clocks.
 *
 * <p>Between a plain and a transactional access, happens-before is the recorder's, after Khyzha,
 * Attiya, Gotsman and Rinetzky: a transaction publishes only what came before it, since its own
 * writes may land late. Two plain accesses need only Java's order, in which it also passes on what
 * it has learned. Unlike the recorder, this knows every fork and join.
 */
final class Races {
  /** The latest access of one kind by one task. */
  private record Use(Event event, Access access, int time) {}

  private record Kind(TaskId task, Access.Op op) {}

  private static final int[] NONE = {};

  private final boolean bothPlain;
  private final Map<TaskId, int[]> pasts = new HashMap<>();
  private final Map<Variable, int[]> published = new HashMap<>();
  private final Map<Variable, Map<Kind, Use>> uses = new HashMap<>();

  /** What happens before each transaction that begins from now on. */
  private int[] afterFence = NONE;

  /** What happens before each fence that ends from now on. */
  private int[] beforeFence = NONE;

  private int now;
  private Fault.@Nullable Race found;

  private Races(boolean bothPlain) {
    this.bothPlain = bothPlain;
  }

  static Fault.@Nullable Race first(List<Event> events) {
    if (!hasPlainAccess(events)) {
      return null;
    }
    List<Races> detectors = List.of(new Races(false), new Races(true));
    for (Event event : events) {
      for (Races detector : detectors) {
        detector.follow(event);
        if (detector.found != null) {
          return detector.found;
        }
      }
    }
    return null;
  }

  private static boolean hasPlainAccess(List<Event> events) {
    for (Event event : events) {
      for (Access access : event.accesses) {
        if (access.op().isPlain()) {
          return true;
        }
      }
    }
    return false;
  }

  private void follow(Event event) {
    int[] past = tick(pasts.getOrDefault(event.task, NONE), event.task);
    switch (event.kind) {
      case PLAIN -> check(event, event.accesses.get(0), past, now);
      case FENCE -> {
        afterFence = join(afterFence, past);
        past = join(past, beforeFence);
      }
      case FORK -> {
        for (TaskId child : event.children) {
          pasts.put(child, past);
        }
      }
      case JOIN -> {
        for (TaskId child : event.children) {
          past = join(past, pasts.getOrDefault(child, NONE));
        }
      }
      default -> past = followAttempt(event, past);
    }
    pasts.put(event.task, past);
  }

  private int[] followAttempt(Event event, int[] before) {
    // Plain accesses in the block take effect at once, so they bear the earlier time.
    int plainTime = now;
    int[] own = tick(join(before, afterFence), event.task);
    int[] past = own;
    for (Access access : event.accesses) {
      check(event, access, past, access.op().isPlain() ? plainTime : now);
      if (access.op() == Access.Op.READ) {
        past = join(past, published.getOrDefault(access.variable(), NONE));
      }
    }
    if (event.kind == Event.Kind.COMMITTED) {
      publish(event, bothPlain ? past : before);
    }
    beforeFence = join(beforeFence, past);
    // An attempt that is run again need not have happened, so nothing may rest on what it learned.
    return event.kind == Event.Kind.ROLLED_BACK || event.kind == Event.Kind.RETRIED ? own : past;
  }

  private void publish(Event event, int[] clock) {
    for (Access access : event.accesses) {
      if (access.op() == Access.Op.WRITE) {
        published.put(access.variable(), clock);
      } else if (access.op() == Access.Op.ADD) {
        published.merge(access.variable(), clock, Races::join);
      }
    }
  }

  private void check(Event event, Access access, int[] past, int time) {
    Map<Kind, Use> earlier = uses.computeIfAbsent(access.variable(), v -> new LinkedHashMap<>());
    for (Use use : earlier.values()) {
      int task = use.event.task.number();
      boolean ordered = task < past.length && past[task] >= use.time;
      if (found == null && !ordered && mayRace(use.access.op(), access.op())) {
        found = new Fault.Race(use.event, use.access, event, access);
      }
    }
    earlier.put(new Kind(event.task, access.op()), new Use(event, access, time));
    if (access.op() == Access.Op.PLAIN_WRITE) {
      published.remove(access.variable());
    }
  }

  private boolean mayRace(Access.Op one, Access.Op other) {
    return (one.writes() || other.writes())
        && (bothPlain ? one.isPlain() && other.isPlain() : one.isPlain() != other.isPlain());
  }

  private int[] tick(int[] clock, TaskId task) {
    int[] ticked = Arrays.copyOf(clock, Math.max(clock.length, task.number() + 1));
    ticked[task.number()] = ++now;
    return ticked;
  }

  private static int[] join(int[] one, int[] other) {
    int[] joined = Arrays.copyOf(one, Math.max(one.length, other.length));
    for (int i = 0; i < other.length; i++) {
      joined[i] = Math.max(joined[i], other[i]);
    }
    return joined;
  }
}
